import * as vscode from 'vscode';

/** Packaging puts the README's name in lower case. */
export async function openManual(extensionUri: vscode.Uri): Promise<void> {
  const names = (await vscode.workspace.fs.readDirectory(extensionUri)).map(([name]) => name);
  const readme = names.find((name) => name.toLowerCase() === 'readme.md') ?? 'README.md';
  await vscode.commands.executeCommand('markdown.showPreview', vscode.Uri.joinPath(extensionUri, readme));
}

/** As an untitled copy, which the user is free to change. */
export async function openSamplePaper(extensionUri: vscode.Uri): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'examples', 'sample-paper.tex'));
  const content = new TextDecoder().decode(bytes);
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'latex', content }));
}
