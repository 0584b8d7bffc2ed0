/** Between the editor's positions, which count from 0, and the core's, which count from 1. */
import * as vscode from 'vscode';
import type { TaskOutput } from '../../protocol/worker';
import type { Services } from '../services';

export function rangeOf(line: number, { column, endColumn }: { column: number; endColumn: number }): vscode.Range {
  return new vscode.Range(line - 1, column - 1, line - 1, endColumn - 1);
}

/** A task's answer for a position; or nothing, if the editor loses interest first. */
export async function askAt<K extends 'completion' | 'signatureHelp' | 'sheetHover'>(
  { files, worker }: Services,
  task: K,
  document: vscode.TextDocument,
  { line, character }: vscode.Position,
  token: vscode.CancellationToken,
): Promise<TaskOutput<K> | undefined> {
  const controller = new AbortController();
  const listener = token.onCancellationRequested(() => controller.abort());
  try {
    return await worker.first(
      task,
      { ...files.snapshot(document.getText(), document.uri), line: line + 1, column: character + 1 },
      controller.signal,
    );
  } catch (error) {
    if (controller.signal.aborted) return undefined;
    throw error;
  } finally {
    listener.dispose();
  }
}
