import * as vscode from 'vscode';
import type { Services } from '../services';
import { LANGUAGE } from '../sheets/documents';
import { completionProvider, signatureProvider } from './completion';
import { hoverProvider } from './hover';
import { showInlineResults } from './inline-results';
import { LiveSheets } from './live-sheets';
import { fixProvider, publishDiagnostics } from './problems';

/** Everything that a `.queue` file gets in the editor. */
export function registerSheetLanguage(services: Services): vscode.Disposable[] {
  const sheets = new LiveSheets(services);
  return [
    sheets,
    publishDiagnostics(sheets),
    showInlineResults(sheets),
    vscode.languages.registerCompletionItemProvider(LANGUAGE, completionProvider(services)),
    vscode.languages.registerSignatureHelpProvider(LANGUAGE, signatureProvider(services), '(', ','),
    vscode.languages.registerHoverProvider(LANGUAGE, hoverProvider(services, sheets)),
    vscode.languages.registerCodeActionsProvider(LANGUAGE, fixProvider(sheets), {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
  ];
}
