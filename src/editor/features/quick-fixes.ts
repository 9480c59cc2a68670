import * as vscode from 'vscode';
import type { Services } from '../services';
import { SOURCE } from '../state/problem-board';
import { endedDateFixes, fixesFor, remnantFixes } from './fixes';

const MAX_FIXED = 8;

export function registerQuickFixes(services: Services): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    provideCodeActions(document, range, context) {
      const diagnostics = context.diagnostics.filter(({ source }) => source === SOURCE).slice(0, MAX_FIXED);
      if (diagnostics.length === 0)
        return [
          ...remnantFixes(document, range.start),
          ...endedDateFixes(document, new vscode.Range(range.start, range.start), services),
        ];
      return fixesFor(document, diagnostics, services);
    },
  };
  const metadata = { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] };
  return vscode.languages.registerCodeActionsProvider('*', provider, metadata);
}
