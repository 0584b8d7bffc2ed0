/** The one rule for every file that a sheet or document names: an untrusted workspace sees nothing outside itself. */
import type { Uri } from 'vscode';
import type { Disk } from './disk';
import { joined, stepsDown } from './paths';

const ADVICE = 'Trust the workspace, or copy the file into it.';

/** Why a file may not be looked at, to follow its name in a sentence; or nothing, if it may. */
export async function objectionTo(file: Uri, disk: Disk): Promise<string | undefined> {
  if (disk.isTrusted) return undefined;
  const folder = disk.workspaceFolders.find((each) => stepsDown(each, file));
  if (!folder) return `is outside the workspace, and so is not read in Restricted Mode. ${ADVICE}`;
  // From the top down, so that nothing beyond a link is touched.
  let place = folder;
  for (const step of stepsDown(folder, file)!) {
    place = joined(place, step);
    if (await disk.isLink(place))
      return `goes through a symbolic link, which is not followed in Restricted Mode. ${ADVICE}`;
  }
  return undefined;
}
