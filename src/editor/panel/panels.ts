import * as vscode from 'vscode';
import type { PictureOrder } from '../../protocol/export';
import type { Tab } from '../../protocol/panel';
import { exportResults } from '../export';
import { PanelConnection } from './panel-connection';
import { panelHtml } from './panel-html';
import type { Services } from '../services';

export const VIEW_ID = 'sojourn.calculator';
export const EDITOR_ID = 'sojourn.calculatorEditor';

/** The calculator's two homes: a view in the side bar and a tab among the editors. Both show the same sheet. */
export class Panels implements vscode.WebviewViewProvider, vscode.WebviewPanelSerializer {
  private editor: vscode.WebviewPanel | undefined;
  private view: vscode.WebviewView | undefined;
  private readonly connections = new WeakMap<object, PanelConnection>();
  /** What was asked of the view before it existed. */
  private owed: ((connection: PanelConnection) => void) | undefined;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly services: Services,
  ) {}

  async openView(): Promise<void> {
    await vscode.commands.executeCommand(`${VIEW_ID}.focus`);
  }

  openEditor(): void {
    if (this.editor) this.editor.reveal();
    else this.adoptEditor(vscode.window.createWebviewPanel(EDITOR_ID, 'Sojourn', vscode.ViewColumn.Active));
  }

  /** Shows the calculator where the user is already looking at it, or else in the side bar. */
  async reveal(): Promise<void> {
    if (this.editor?.visible) this.editor.reveal();
    else await this.openView();
  }

  revealTab(tab: Tab): Promise<void> {
    return this.revealFor((connection) => connection.openTab(tab));
  }

  verify(): Promise<void> {
    return this.revealFor((connection) => {
      connection.openTab('compare');
      connection.verify();
    });
  }

  /** The ids of the optional columns that the calculator shows. */
  get columns(): string[] {
    return this.current?.columnsInSight ?? [];
  }

  /** Reveals the calculator, since only its webview can draw. */
  async drawPicture(order: PictureOrder, signal: AbortSignal): Promise<string> {
    const connection = await new Promise<PanelConnection>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      this.reveal()
        .then(() => this.revealFor(resolve))
        .catch(reject);
    });
    return connection.pictures.place(order, signal);
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    this.view = view;
    view.onDidDispose(() => {
      if (this.view === view) this.view = undefined;
    });
    this.connect(view, view.onDidChangeVisibility);
    this.owed?.(this.connections.get(view)!);
    this.owed = undefined;
  }

  async deserializeWebviewPanel(panel: vscode.WebviewPanel): Promise<void> {
    // A tab is restored only when first shown, by which time another may have been opened.
    this.editor?.dispose();
    this.adoptEditor(panel);
  }

  private get current(): PanelConnection | undefined {
    const home = this.editor?.visible ? this.editor : (this.view ?? this.editor);
    return home && this.connections.get(home);
  }

  private async revealFor(action: (connection: PanelConnection) => void): Promise<void> {
    const home = this.editor?.visible ? this.editor : this.view;
    if (home) action(this.connections.get(home)!);
    else this.owed = action;
    await this.reveal();
  }

  private adoptEditor(panel: vscode.WebviewPanel): void {
    this.editor = panel;
    panel.onDidDispose(() => {
      if (this.editor === panel) this.editor = undefined;
    });
    this.connect(panel, panel.onDidChangeViewState);
  }

  private connect(home: vscode.WebviewView | vscode.WebviewPanel, onDidChangeState: vscode.Event<unknown>): void {
    const { webview } = home;
    let { visible } = home;
    const connection: PanelConnection = new PanelConnection(
      {
        post: (message) => void webview.postMessage(message),
        visible: () => visible,
        export: (request) =>
          exportResults(request, this.services, (order, signal) => connection.pictures.place(order, signal)),
        useDataFile: () => void vscode.commands.executeCommand('sojourn.useDataFile'),
      },
      this.services,
    );
    this.connections.set(home, connection);
    const parts = vscode.Disposable.from(
      connection,
      webview.onDidReceiveMessage((data: unknown) => connection.receive(data)),
      onDidChangeState(() => {
        if (visible === home.visible) return;
        visible = home.visible;
        connection.refresh();
      }),
    );
    home.onDidDispose(() => parts.dispose());

    this.services.worker.warmUp();
    webview.options = {
      enableScripts: true,
      localResourceRoots: ['dist', 'media'].map((folder) => vscode.Uri.joinPath(this.extensionUri, folder)),
    };
    webview.html = panelHtml(webview, this.extensionUri);
  }
}
