import * as vscode from 'vscode';

export interface Example {
  /** The file's name. */
  id: string;
  /** The first and second comment lines. */
  title: string;
  description: string;
  text: string;
}

/** The sheets that ship in `examples/`, in the order of their file names. */
export async function readExamples(extensionUri: vscode.Uri): Promise<Example[]> {
  const folder = vscode.Uri.joinPath(extensionUri, 'examples');
  const names = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
  return Promise.all(
    names
      .filter((name) => name.endsWith('.queue'))
      .sort()
      .map(async (id) => {
        const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, id)));
        const [title = id, description = ''] = Array.from(text.matchAll(/^#(.*)/gm), (match) => match[1].trim());
        return { id, title, description, text };
      }),
  );
}
