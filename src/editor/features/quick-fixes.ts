import * as vscode from 'vscode';
import type { Finding } from '../../core/model/finding';
import { IGNORE_MARKER } from '../../core/engine/find/silence';
import { headLineCount } from '../../core/text/statement';
import type { ProblemCode } from '../../core/model/problem';
import { wrapped } from '../../core/text/wrapping';
import { isRenewableToken, locationOf } from '../commands/target';
import type { Services } from '../services';
import { rangeOf } from '../state/documents';
import { SOURCE } from '../state/problem-board';
import { commentOf } from './comment-syntax';

const MAX_FIXED = 8;

type Fix = Pick<vscode.CodeAction, 'title' | 'edit' | 'command' | 'isPreferred'>;

export function registerQuickFixes({ documents }: Services): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    provideCodeActions(document, _range, context) {
      const actions = new Map<string, vscode.CodeAction>();
      for (const diagnostic of context.diagnostics
        .filter(({ source }) => source === SOURCE)
        .slice(0, MAX_FIXED)) {
        const start = document.offsetAt(diagnostic.range.start);
        const among = documents
          .touching(document, diagnostic.range)
          .findings.filter((each) => each.start === start);
        const [first] = among;
        if (!first) continue;
        const remedies = among.flatMap(
          (each) => remedy(diagnostic.code as ProblemCode, document, each, among) ?? [],
        );
        for (const fix of [...remedies, silencer(document, first)]) {
          const key = `${start} ${fix.title}`;
          const action = actions.get(key) ?? new vscode.CodeAction(fix.title, vscode.CodeActionKind.QuickFix);
          actions.set(
            key,
            Object.assign(action, fix, { diagnostics: [...(action.diagnostics ?? []), diagnostic] }),
          );
        }
      }
      return [...actions.values()];
    },
  };
  const metadata = { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] };
  return vscode.languages.registerCodeActionsProvider('*', provider, metadata);
}

function remedy(
  code: ProblemCode,
  document: vscode.TextDocument,
  finding: Finding,
  among: Finding[],
): Fix | undefined {
  const running = (title: string, command: string): Fix => ({
    title,
    command: { title, command, arguments: [locationOf(document, finding, among)] },
  });
  switch (code) {
    case 'expired':
    case 'expiring':
      return isRenewableToken(finding) ? running('Renew Test Token…', 'credlens.renew') : undefined;
    case 'weak-hash':
    case 'outdated-hash':
      return running('Rehash…', 'credlens.rehash');
    case 'dollar-expansion': {
      const { credential, wrappings, site } = finding;
      const edit = new vscode.WorkspaceEdit();
      edit.replace(
        document.uri,
        rangeOf(document, finding),
        wrapped(credential.text, wrappings, site.dollarEscape),
      );
      return { title: `Escape each $ as ${site.dollarEscape ?? '$'}`, edit, isPreferred: true };
    }
    default:
      return undefined;
  }
}

/** The comment goes above the whole statement: inside it, it would break a command or become part of a string. */
function silencer(document: vscode.TextDocument, finding: Finding): Fix {
  const comment = commentOf(IGNORE_MARKER, document);
  if (comment === undefined && vscode.workspace.getWorkspaceFolder(document.uri)) {
    const title = 'Exclude this file from CredLens problems';
    return { title, command: { title, command: 'credlens.excludeFile', arguments: [document.uri] } };
  }
  const { line, character } = document.positionAt(finding.start);
  const lineAbove = (count: number): string | undefined =>
    count <= line ? document.lineAt(line - count).text : undefined;
  const head = document.lineAt(
    line - headLineCount(document.lineAt(line).text.slice(0, character), lineAbove),
  );
  const indent = head.text.slice(0, head.firstNonWhitespaceCharacterIndex);
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, head.range.start, `${indent}${comment ?? `# ${IGNORE_MARKER}`}\n`);
  return { title: `Ignore with a ${IGNORE_MARKER} comment`, edit };
}
