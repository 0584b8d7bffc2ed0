/** A sheet that goes to another folder takes its data files along. */
import type { Uri } from 'vscode';
import type { Services } from '../services';

export interface Moved {
  text: string;
  /** A sentence for each name that had to stay as it was, and so may now mean another file. */
  warnings: string[];
}

/** Rewrites the relative paths in a sheet, so that from `to` they lead where they did from `from`. */
export async function moveSheet(
  text: string,
  from: Uri | undefined,
  to: Uri | undefined,
  { files, worker }: Pick<Services, 'files' | 'worker'>,
): Promise<Moved> {
  const [oldHome, newHome] = [from?.toString(), to?.toString()];
  const warnings: string[] = [];
  if (String(files.locator.foldersOf(oldHome)) === String(files.locator.foldersOf(newHome))) return { text, warnings };
  const names: [string, string][] = [];
  for (const name of await worker.first('fileNames', { text })) {
    await files.locator.rename(name, oldHome, newHome).then(
      (renamed) => names.push([name, renamed]),
      (error: Error) =>
        warnings.push(`The path ${name} was left as it is, and may now mean another file. ${error.message}`),
    );
  }
  return { text: names.length > 0 ? await worker.first('renameFiles', { text, names }) : text, warnings };
}
