/** Reads the files that a LaTeX document inputs. */
import * as vscode from 'vscode';
import type { Locator } from '../files/locator';

const LARGEST_FILE_BYTES = 2_000_000;

async function read(uri: vscode.Uri): Promise<string> {
  const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  return (
    open?.getText() ??
    vscode.workspace.fs.readFile(uri).then(
      (bytes) => new TextDecoder().decode(bytes),
      () => '',
    )
  );
}

/** Looks beside the document, then at the top of its workspace folder. A file that cannot be read counts as empty. */
export async function readInput(name: string, document: vscode.Uri, locator: Locator): Promise<string> {
  const top = vscode.workspace.getWorkspaceFolder(document)?.uri ?? [];
  const names = /\.(tex|sty)$/.test(name) ? [name] : [`${name}.tex`, name];
  for (const folder of [locator.foldersOf(document.toString()), top].flat()) {
    for (const each of names) {
      const search = await locator.searchFrom(each, [folder]);
      if ('found' in search && search.found.size <= LARGEST_FILE_BYTES) return read(search.found.uri);
    }
  }
  return '';
}
