import type { Disposable } from 'vscode';

/** The sheet that a panel shows and edits. */
export interface SheetSource {
  readonly label: string;
  readonly text: string;
  readonly canUndo: boolean;
  /** Takes the user's typing. `author` is passed on to listeners, so that a panel knows its own edits. */
  edit(text: string, author: unknown): void;
  /** Puts another sheet in place of this one, in a way that `undoReplacement` reverses. */
  replace(text: string): void;
  undoReplacement(): void;
  onDidChange(listener: (author?: unknown) => void): Disposable;
}
