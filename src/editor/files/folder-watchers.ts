import type { Disposable, Uri } from 'vscode';
import type { Disk } from './disk';
import { parentOf, stepsDown } from './paths';

/** A file also comes and goes with the folders above it, of which so many are watched. */
const LEVELS = 3;

/** One watcher for each folder around a changing set of files. */
export class FolderWatchers {
  private readonly watchers = new Map<string, Disposable>();

  constructor(
    private readonly disk: Disk,
    private readonly onChange: () => void,
  ) {}

  /** Watches these files, and no others. */
  cover(files: Uri[]): void {
    const wanted = new Map(
      files.flatMap((file) => this.foldersAbove(file)).map((folder) => [folder.toString(), folder]),
    );
    for (const [address, watcher] of this.watchers) {
      if (wanted.delete(address)) continue;
      watcher.dispose();
      this.watchers.delete(address);
    }
    for (const [address, folder] of wanted) this.watchers.set(address, this.disk.watch(folder, this.onChange));
  }

  /** Never climbs out of the workspace. */
  private foldersAbove(place: Uri, levels = LEVELS): Uri[] {
    const isTop = this.disk.workspaceFolders.some((folder) => stepsDown(folder, place)?.length === 0);
    return isTop || levels === 0 ? [] : [parentOf(place), ...this.foldersAbove(parentOf(place), levels - 1)];
  }
}
