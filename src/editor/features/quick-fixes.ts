import * as vscode from 'vscode';
import { CRL } from '../../core/api/certificates';
import { IGNORE_MARKER } from '../../core/api/engine';
import { renewActionOf } from '../../core/api/expiry';
import { canHashAgain, isPasswordHash } from '../../core/api/hashes';
import type { Action, Finding, ProblemCode } from '../../core/api/model';
import { ACCEPTED_FILE } from '../../core/api/project';
import { isUnlockable } from '../../core/api/stores';
import { canAccept } from '../commands/accept';
import { canExclude } from '../commands/exclude-file';
import { ignoreCommentFor } from '../commands/fix-edits';
import { remnantIn } from '../hashes/hash-again';
import { locationAt, locationOf, type FindingLocation } from '../targets/location';
import type { Services } from '../services';
import { isReadOnly } from '../edits/read-only';
import { notebookOf } from '../state/own-documents';
import { SOURCE } from '../state/problem-board';

const MAX_FIXED = 8;

const RENEW_TITLES: Partial<Record<Action, string>> = {
  renew: 'Renew Test Token…',
  renewCertificate: 'Renew Test Certificate…',
  moveDate: 'Move Date…',
};

/** A finding that has a problem. */
interface Subject {
  document: vscode.TextDocument;
  finding: Finding;
  location: FindingLocation;
  isWritable: boolean;
  isAcceptable: boolean;
}

export function registerQuickFixes(services: Services): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    provideCodeActions(document, { start }, context) {
      const diagnostics = context.diagnostics.filter(({ source }) => source === SOURCE).slice(0, MAX_FIXED);
      if (diagnostics.length > 0) return fixesFor(document, diagnostics, services);
      return [remnantFix(document, start), endedDateFix(document, start, services)].filter((fix) => !!fix);
    },
  };
  const metadata = { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] };
  return vscode.languages.registerCodeActionsProvider('*', provider, metadata);
}

async function fixesFor(
  document: vscode.TextDocument,
  diagnostics: vscode.Diagnostic[],
  services: Services,
): Promise<vscode.CodeAction[]> {
  const { uri } = notebookOf(document) ?? document;
  const [isWritable, isAcceptable] = [!(await isReadOnly(uri)), await canAccept(uri, services)];
  const actions = new Map<string, vscode.CodeAction>();
  for (const diagnostic of diagnostics) {
    const start = document.offsetAt(diagnostic.range.start);
    const among = services.documents
      .touching(document, diagnostic.range)
      .findings.filter((each) => each.start === start);
    const subjects = among.map((finding) => ({
      document,
      finding,
      location: locationOf(document, finding, among),
      isWritable,
      isAcceptable,
    }));
    const [first] = subjects;
    if (!first) continue;
    const remedies = subjects.flatMap((each) => remedy(diagnostic.code as ProblemCode, each) ?? []);
    for (const fix of [...remedies, ...silencers(first)]) {
      const key = `${start} ${fix.title}`;
      fix.diagnostics = [...(actions.get(key)?.diagnostics ?? []), diagnostic];
      actions.set(key, fix);
    }
  }
  return [...actions.values()];
}

/** A remnant is no problem of its own, so its fix is offered at the cursor. */
function remnantFix(document: vscode.TextDocument, position: vscode.Position): vscode.CodeAction | undefined {
  const remnant = remnantIn(document, position);
  return remnant && hashingAgain(locationAt(document, remnant.start));
}

/** A field or a cookie that has ended is no problem either, since most are recorded. */
function endedDateFix(
  document: vscode.TextDocument,
  position: vscode.Position,
  { documents, clock }: Services,
): vscode.CodeAction | undefined {
  const { findings } = documents.touching(document, new vscode.Range(position, position));
  const ended = findings.find(
    ({ credential }) =>
      renewActionOf(credential) === 'moveDate' && Number(credential.window?.end) <= clock.now(),
  );
  return ended && running('Move Date…', 'credlens.moveDate', locationOf(document, ended, findings));
}

function hashingAgain(location: FindingLocation): vscode.CodeAction {
  return running('Hash the password again…', 'credlens.hashAgain', location);
}

function running(title: string, command: string, argument: unknown): vscode.CodeAction {
  const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
  action.command = { title, command, arguments: [argument] };
  return action;
}

/** In a read-only document each of these offers its result to copy. */
function remedy(code: ProblemCode, { finding, location }: Subject): vscode.CodeAction | undefined {
  switch (code) {
    case 'expired':
    case 'expiring': {
      const action = renewActionOf(finding.credential);
      const title =
        finding.credential.kind === CRL ? 'Renew Revocation List…' : action && RENEW_TITLES[action];
      return title ? running(title, `credlens.${action}`, location) : undefined;
    }
    case 'locked-store':
      return isUnlockable(finding.credential)
        ? running('Unlock Keystore…', 'credlens.unlock', location)
        : undefined;
    case 'damaged-hash':
      return isPasswordHash(finding.credential) && canHashAgain(finding.credential)
        ? hashingAgain(location)
        : undefined;
    case 'weak-hash':
    case 'outdated-hash':
      return running('Rehash…', 'credlens.rehash', location);
    case 'dollar-expansion':
    case 'over-escaped':
      return Object.assign(running(escapingTitle(finding), 'credlens.escapeDollars', location), {
        isPreferred: true,
      });
    default:
      return undefined;
  }
}

/** One edit mends both the signs and the quotes. */
function escapingTitle({ context: { dollars, dollarEscape = '$', escapes, quotes } }: Finding): string {
  if (dollars?.betterQuote === "'") return 'Put the value in single quotes';
  if (dollars?.betterQuote) return `Escape each $ as ${dollarEscape}, in double quotes`;
  const signs = dollars
    ? `Escape each $ as ${dollarEscape}`
    : escapes?.certainly && `Write each ${escapes.written} as ${escapes.written.slice(-1)}`;
  if (!signs) return 'Remove the quotes around the hash';
  return quotes ? `${signs}, and remove the quotes` : signs;
}

/** The ways to be rid of a problem without mending it, narrowest first. */
function silencers({ document, finding, location, isWritable, isAcceptable }: Subject): vscode.CodeAction[] {
  const accepting = isAcceptable ? [running(`Accept in ${ACCEPTED_FILE}`, 'credlens.accept', location)] : [];
  if (isWritable && ignoreCommentFor(document, finding)) {
    return [
      running(`Ignore with a ${IGNORE_MARKER} comment`, 'credlens.ignoreWithComment', location),
      ...accepting,
    ];
  }
  const { uri } = notebookOf(document) ?? document;
  return canExclude(uri)
    ? [...accepting, running('Exclude this file from CredLens problems', 'credlens.excludeFile', uri)]
    : [];
}
