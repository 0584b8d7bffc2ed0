/** Insert Results at Cursor. */
import * as vscode from 'vscode';
import { languageOf, readPaper } from '../documents/paper';
import type { Services } from '../services';
import { formFor } from './forms';
import { gather, patiently } from './gather';

const PROBE = 'E[X]';

/** The sheet that a hover would use: it is read off the hover of a formula put at that place. */
async function sheetAt(
  document: vscode.TextDocument,
  place: vscode.Position,
  { sheet, worker }: Services,
  signal: AbortSignal,
): Promise<string> {
  if (!languageOf(document)) return sheet.text;
  const { request, preamble } = await readPaper(document, sheet.text, worker, signal);
  const text = `${request.text.slice(0, preamble.length + document.offsetAt(place))}\n\n${PROBE}`;
  const probe = { ...request, text, start: text.length - PROBE.length, end: text.length, seconds: 1 };
  const hover = await worker.first('hover', probe, signal);
  if (!hover) throw new Error('The queue at the cursor could not be read.');
  // A blank line parts the definitions from the formula.
  return hover.sheet.split('\n\n')[0];
}

/** Puts the comparison on lines of its own: at the cursor's if that is blank, or else below it. */
export async function insertResults(services: Services, columns: string[]): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) throw new Error('Put the cursor in a document first.');
  const { document, selection } = editor;
  const { languageId, fileName, version } = document;
  const form = formFor(languageId, fileName);
  if (!form) throw new Error(`Results have no form in ${languageId} files. Run Sojourn: Export… to copy them.`);
  const line = document.lineAt(selection.active.line);

  const material = await patiently(async (signal) => {
    const sheet = await sheetAt(document, line.range.end, services, signal);
    return gather({ kind: 'comparison', columns }, sheet, services.slowWorker, signal);
  });
  if (!material || !('table' in material)) return;
  if (document.version !== version) throw new Error('The document changed meanwhile. Run the command again.');

  const block = form(material.table, material.sheet);
  const edit = new vscode.WorkspaceEdit();
  if (line.isEmptyOrWhitespace) edit.insert(document.uri, line.range.start, block);
  else edit.insert(document.uri, line.range.end, `\n${block}`);
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error('The document cannot be edited.');
}
