import * as vscode from 'vscode';
import { registerCommands } from './commands';
import { registerDocuments } from './documents';
import { registerSheetLanguage } from './language';
import { ActiveSheet } from './sheets/active-sheet';
import { followEditors } from './sheets/documents';
import { readExamples } from './sheets/examples';
import { EDITOR_ID, Panels, VIEW_ID } from './panel/panels';
import { ScratchSheet } from './sheets/scratch-sheet';
import { ScratchStore } from './sheets/scratch-store';
import type { Services } from './services';
import { SharedWorkerClient } from './work/shared-work';
import { WorkerClient } from './worker-client';

/** Only registers: the core loads in the worker, when something first needs it. */
export function activate(context: vscode.ExtensionContext): void {
  const warn = (message: string): void => void vscode.window.showWarningMessage(message);
  const store = new ScratchStore(context.globalState, warn);
  const scratch = new ScratchSheet(store);
  const sheet = new ActiveSheet(scratch, warn);
  const worker = new WorkerClient(context.asAbsolutePath('dist/worker.js'));
  const slowWorker = new SharedWorkerClient(context.asAbsolutePath('dist/worker.js'));
  const simulationWorker = new WorkerClient(context.asAbsolutePath('dist/worker.js'));
  const services: Services = {
    sheet,
    worker,
    slowWorker,
    simulationWorker,
    examples: () => readExamples(context.extensionUri),
  };
  const panels = new Panels(context.extensionUri, services);

  context.subscriptions.push(
    worker,
    slowWorker,
    simulationWorker,
    vscode.window.registerWebviewViewProvider(VIEW_ID, panels),
    vscode.window.registerWebviewPanelSerializer(EDITOR_ID, panels),
    vscode.window.onDidChangeWindowState(({ focused }) => focused && scratch.reload()),
    ...followEditors(sheet),
    ...registerSheetLanguage(services),
    ...registerDocuments(context, services),
    ...registerCommands(panels, services, scratch),
  );
}
