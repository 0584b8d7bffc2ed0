import { parseWebviewMessage, type HostMessage, type WebviewMessage } from '../protocol/panel';
import type { Disposable } from 'vscode';
import type { Report } from '../report/types';
import { LatestWork } from './latest-work';
import type { Services } from './services';

export interface PanelPort {
  post(message: HostMessage): void;
  visible(): boolean;
}

/** The host's side of the conversation with one webview. */
export class PanelConnection {
  private readonly evaluation = new LatestWork();
  private readonly subscription: Disposable;
  private ready = false;
  private disposed = false;
  private revision = 0;
  private plot: string | null = null;
  /** As the webview last heard it. */
  private canUndo = false;

  constructor(
    private readonly port: PanelPort,
    private readonly services: Services,
  ) {
    this.subscription = services.sheet.onDidChange((author) => {
      if (author === this && this.canUndo === services.sheet.canUndo) this.evaluate();
      else this.refresh();
    });
  }

  async receive(data: unknown): Promise<void> {
    try {
      await this.handle(parseWebviewMessage(data));
    } catch (error) {
      this.fail(error);
    }
  }

  /** Brings the webview up to date; or, if it is hidden, stops working for it. */
  refresh(): void {
    const { text, label, canUndo } = this.services.sheet;
    this.canUndo = canUndo;
    this.post({ type: 'sheet', text, label, canUndo, revision: this.revision });
    this.evaluate();
  }

  dispose(): void {
    this.disposed = true;
    this.evaluation.abort();
    this.subscription.dispose();
  }

  private async handle(message: WebviewMessage): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.ready = true;
        this.revision = 0;
        this.plot = message.plot;
        this.refresh();
        return this.sendCatalogue();
      case 'edit':
        this.revision = message.revision;
        return this.services.sheet.edit(message.text, this);
      case 'showPlot':
        this.plot = message.plot;
        return this.evaluate();
      case 'loadExample':
        return this.loadExample(message.id);
      case 'undoReplacement':
        return this.services.sheet.undoReplacement();
    }
  }

  private async sendCatalogue(): Promise<void> {
    const { worker, examples } = this.services;
    const [catalogue, sheets] = await Promise.all([worker.first('catalogue', null), examples()]);
    this.post({ type: 'catalogue', catalogue, examples: sheets.map(({ id, title }) => ({ id, title })) });
  }

  private async loadExample(id: string): Promise<void> {
    const example = (await this.services.examples()).find((candidate) => candidate.id === id);
    if (!example) throw new Error(`There is no example named ${id}.`);
    this.services.sheet.replace(example.text);
  }

  private evaluate(): void {
    if (!this.ready || !this.port.visible()) return this.evaluation.abort();
    const { text } = this.services.sheet;
    const request = { text, plot: this.plot ?? undefined };
    const show = (report: Partial<Report>): void => this.post({ type: 'report', text, report });
    this.evaluation.run((signal) =>
      this.services.worker.stream('report', request, show, signal).catch((error: unknown) => {
        if (!signal.aborted) this.fail(error);
      }),
    );
  }

  private fail(error: unknown): void {
    this.post({ type: 'error', message: error instanceof Error ? error.message : String(error) });
  }

  private post(message: HostMessage): void {
    if (!this.disposed) this.port.post(message);
  }
}
