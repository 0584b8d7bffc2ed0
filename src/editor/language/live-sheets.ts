import * as vscode from 'vscode';
import type { Services } from '../services';
import { LANGUAGE } from '../sheets/documents';
import { type Answers, LiveSheet } from './live-sheet';

/** Evaluates the sheets that are in sight. */
export class LiveSheets implements vscode.Disposable {
  private readonly sheets = new Map<vscode.TextDocument, LiveSheet>();
  private readonly changes = new vscode.EventEmitter<vscode.TextDocument>();
  readonly onDidChange = this.changes.event;
  private readonly subscriptions = vscode.Disposable.from(
    this.changes,
    vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
    vscode.workspace.onDidOpenTextDocument(() => this.update()),
    vscode.workspace.onDidChangeTextDocument(({ document }) => this.sheets.get(document)?.update()),
    vscode.workspace.onDidCloseTextDocument((document) => this.forget(document)),
  );
  private readonly dataListener: vscode.Disposable;

  constructor(private readonly services: Services) {
    this.dataListener = services.files.onDidChange(() => this.update());
    this.update();
  }

  of(document: vscode.TextDocument): LiveSheet | undefined {
    return this.sheets.get(document);
  }

  /** The answers to the present text, if they come within this time. */
  async answersWithin(milliseconds: number, document: vscode.TextDocument): Promise<Answers | undefined> {
    if (!this.of(document)?.answers) {
      let listener: vscode.Disposable | undefined;
      await new Promise<void>((resolve) => {
        setTimeout(resolve, milliseconds);
        listener = this.onDidChange(() => this.of(document)?.answers && resolve());
      });
      listener?.dispose();
    }
    return this.of(document)?.answers;
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.dataListener.dispose();
    for (const sheet of this.sheets.values()) sheet.suspend();
  }

  private update(): void {
    const visible = new Set(vscode.window.visibleTextEditors.map(({ document }) => document));
    for (const document of visible) {
      if (document.languageId !== LANGUAGE || this.sheets.has(document)) continue;
      this.sheets.set(document, new LiveSheet(document, this.services, () => this.changes.fire(document)));
    }
    for (const [document, sheet] of this.sheets) {
      if (visible.has(document)) sheet.update();
      else sheet.suspend();
    }
  }

  private forget(document: vscode.TextDocument): void {
    this.of(document)?.suspend();
    if (this.sheets.delete(document)) this.changes.fire(document);
  }
}
