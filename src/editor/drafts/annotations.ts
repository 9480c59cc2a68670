// What a draft shows besides its text: the line of links above it, its dates, and its first fault.
import * as vscode from 'vscode';
import { formatSpan, formatUtc, isOnCalendar, MOMENT_HELP, parseMoment, SECOND } from '../../core/api/time';
import { JsonError, readDraft, timesIn, type DraftTime } from '../../core/api/tokens';
import { askText } from '../ui/ask';
import { editInEditor, snapshotOf } from '../edits/edit';
import { plain } from '../ui/notify';
import type { Draft } from './draft';

const SIGN_COMMAND = 'credlens.signDraft';
const EXPIRY_COMMAND = 'credlens.setDraftExpiry';

export function lensesOf({ document, place, isSigned }: Draft): vscode.CodeLens[] {
  const lens = (title: string, command: string): vscode.CodeLens =>
    new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), { title, command, arguments: [document.uri] });
  const file = plain(place.fileName);
  const toDo = `Save to sign and ${place.holdsToken ? 'replace the token in' : 'insert into'} ${file}`;
  return [
    lens(isSigned ? `$(check) Signed, and put into ${file}` : toDo, SIGN_COMMAND),
    ...(expiryIn(document) ? [lens('Set Expiry…', EXPIRY_COMMAND)] : []),
  ];
}

/** By the real time, whatever View As Of shows: the token is made for today. */
export function dateHints(document: vscode.TextDocument): vscode.InlayHint[] {
  return timesOf(document).map(({ end, ms }) => {
    const { range } = document.lineAt(document.positionAt(end).line);
    const hint = new vscode.InlayHint(range.end, dateOf(ms, Date.now()));
    hint.paddingLeft = true;
    return hint;
  });
}

export function faultsOf(document: vscode.TextDocument): vscode.Diagnostic[] {
  const error = faultIn(document.getText());
  if (!error) return [];
  const start = document.positionAt(error.offset);
  return [new vscode.Diagnostic(new vscode.Range(start, start.translate(0, 1)), error.fault)];
}

export async function setExpiry(document: vscode.TextDocument): Promise<void> {
  const answer = await askText({
    title: 'Set Expiry',
    prompt: 'A date, or an offset from now: +1h, or -1d for a token that has expired.',
    value: '+10y',
    validateInput: (text) =>
      parseMoment(text, Date.now()) === undefined ? `Give ${MOMENT_HELP}.` : undefined,
  });
  const [expiry, ms] = [expiryIn(document), parseMoment(answer, Date.now())];
  if (!expiry || ms === undefined) return;
  await editInEditor(snapshotOf(document), [{ ...expiry, text: String(Math.floor(ms / SECOND)) }]);
}

function expiryIn(document: vscode.TextDocument): DraftTime | undefined {
  return timesOf(document).findLast(({ name }) => name === 'exp');
}

function timesOf(document: vscode.TextDocument): DraftTime[] {
  const text = document.getText();
  return faultIn(text) ? [] : timesIn(text);
}

function faultIn(text: string): JsonError | undefined {
  try {
    readDraft(text);
    return undefined;
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
}

function dateOf(ms: number | undefined, now: number): string {
  if (ms === undefined || !isOnCalendar(ms)) return 'not a time: write seconds since 1970';
  const span = formatSpan(Math.abs(ms - now));
  // A count of seconds would be stale at once.
  const relative = Math.abs(ms - now) < 60 * SECOND ? 'about now' : ms > now ? `in ${span}` : `${span} ago`;
  return `${formatUtc(ms)}, ${relative}`;
}
