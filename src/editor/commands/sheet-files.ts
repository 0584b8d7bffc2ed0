import * as vscode from 'vscode';
import { LANGUAGE } from '../sheets/documents';
import type { SheetSource } from '../sheets/sheet-source';

const NEW_SHEET = 'X ~ Exponential(mean = 1)\nload = 0.8\n\nE[T(SRPT)]\n';

export async function newSheet(): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ language: LANGUAGE, content: NEW_SHEET });
  const end = document.positionAt(NEW_SHEET.length);
  await vscode.window.showTextDocument(document, { selection: new vscode.Range(end, end) });
}

/** Saves the calculator's sheet as a file and opens it. The scratch sheet stays as it is. */
export async function saveSheetAs({ uri, text }: SheetSource): Promise<void> {
  if (uri) return void (await vscode.workspace.saveAs(uri));
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const target = await vscode.window.showSaveDialog({
    title: 'Save Sheet As',
    defaultUri: folder && vscode.Uri.joinPath(folder, 'sheet.queue'),
    filters: { 'Queue sheet': ['queue'] },
  });
  if (!target) return;
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(text));
  await vscode.window.showTextDocument(target, { preview: false });
}
