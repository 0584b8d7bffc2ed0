import * as vscode from 'vscode';

/** A package has the README again as MANUAL.md, since VS Code lints a README that it opens. A checkout has no such copy. */
export async function openManual(extensionUri: vscode.Uri): Promise<void> {
  const isPackaged = (await vscode.workspace.fs.readDirectory(extensionUri)).some(([name]) => name === 'MANUAL.md');
  const page = vscode.Uri.joinPath(extensionUri, isPackaged ? 'MANUAL.md' : 'README.md');
  await vscode.commands.executeCommand('markdown.showPreview', page);
}

/** As an untitled copy, which the user is free to change. */
export async function openSamplePaper(extensionUri: vscode.Uri): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'examples', 'sample-paper.tex'));
  const content = new TextDecoder().decode(bytes);
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'latex', content }));
}
