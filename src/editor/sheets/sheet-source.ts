import type { Disposable, Uri } from 'vscode';

/** The sheet that a panel shows and edits. */
export interface SheetSource {
  /** Absent for the scratch sheet. */
  readonly uri?: Uri;
  readonly label: string;
  readonly text: string;
  readonly canUndo: boolean;
  /**
   * Takes the user's typing. `author` is passed on to listeners, so that a panel knows its own edits. `file` is the
   * address of the file that was typed in, and is absent for the scratch sheet.
   */
  edit(text: string, author: unknown, file?: string): void;
  /** Puts another sheet in place of this one, in a way that `undoReplacement` reverses. */
  replace(text: string): void;
  undoReplacement(): void;
  onDidChange(listener: (author?: unknown) => void): Disposable;
}
