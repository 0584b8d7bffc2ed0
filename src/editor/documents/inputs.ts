/** Reads the files that a LaTeX document inputs. */
import * as vscode from 'vscode';

const LARGEST_FILE_BYTES = 2_000_000;

async function read(uri: vscode.Uri): Promise<string | undefined> {
  const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  if (open) return open.getText();
  try {
    const { type, size } = await vscode.workspace.fs.stat(uri);
    if (!(type & vscode.FileType.File) || size > LARGEST_FILE_BYTES) return undefined;
    return new TextDecoder().decode(await vscode.workspace.fs.readFile(uri));
  } catch {
    return undefined;
  }
}

/** A symbolic link on the way could lead out of the workspace, so none is followed. */
async function isInsideWorkspace(uri: vscode.Uri): Promise<boolean> {
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  if (!folder) return false;
  try {
    for (let step = uri; step.path.length > folder.uri.path.length; step = vscode.Uri.joinPath(step, '..')) {
      if ((await vscode.workspace.fs.stat(step)).type & vscode.FileType.SymbolicLink) return false;
    }
    return true;
  } catch {
    return false;
  }
}

/** Looks beside the document, then at the top of its workspace folder. A file that cannot be read counts as empty. */
export async function readInput(name: string, document: vscode.Uri): Promise<string> {
  const folders = [
    vscode.Uri.joinPath(document, '..'),
    vscode.workspace.getWorkspaceFolder(document)?.uri ?? [],
  ].flat();
  const names = /\.(tex|sty)$/.test(name) ? [name] : [`${name}.tex`, name];
  for (const folder of folders) {
    for (const each of names) {
      const uri = vscode.Uri.joinPath(each.startsWith('/') ? folder.with({ path: '/' }) : folder, each);
      const text = vscode.workspace.isTrusted || (await isInsideWorkspace(uri)) ? await read(uri) : undefined;
      if (text !== undefined) return text;
    }
  }
  return '';
}
