import * as vscode from 'vscode';
import { describe, scanForCards } from '../../core/api/engine';
import { InputError, MAX_FILE_BYTES } from '../../core/api/limits';
import type { Finding, Scan } from '../../core/api/model';
import { openStores } from '../../core/api/project';
import { renderDocument } from '../../core/api/render';
import { inert } from '../../core/api/text';
import { formatUtc } from '../../core/api/time';
import { withTokensJoined, wrappedTokensIn } from '../../core/api/tokens';
import type { Services } from '../services';
import { wholeSecond } from '../state/clock';
import { offsetsOf, sourceOf } from '../state/documents';
import { isFocusInEditor } from '../targets/focus';
import { shownPath } from '../keys/find-key';
import { isLocation } from '../targets/location';
import { targetsOf, type Target } from '../targets/target';

const MAX_CARDS = 200;
const WRAP_REACH = 16 * 1024;

interface Subject {
  findings: Finding[];
  /** `auth.py:3`, or `the clipboard`. */
  source: string;
  uri?: vscode.Uri;
}

export async function openDecoded(services: Services, argument: unknown): Promise<void> {
  const { findings, source, uri } = await subjectOf(services, argument);
  const view = { now: services.clock.now(), settings: services.configuration.settingsFor(uri) };
  const cards = findings.slice(0, MAX_CARDS).map((finding) => describe(finding, view));
  const more = findings.length > MAX_CARDS ? ` These are the first ${MAX_CARDS} of ${findings.length}.` : '';
  const moment = formatUtc(services.clock.asOf ?? wholeSecond(view.now));
  // The hover whose link was clicked would stay, and cover the new document.
  await vscode.commands.executeCommand('editor.action.hideHover');
  await services.decoded.show(renderDocument(cards, `Decoded from ${source} as of ${moment}.${more}`));
}

async function subjectOf(services: Services, argument: unknown): Promise<Subject> {
  const targets = targetsOf(services, argument, () => true);
  const atCursor = (isLocation(argument) ? undefined : wrappedAtCursor()) ?? inEditor(targets);
  // A link or a menu passes an argument, and then the editor is what the user pointed at.
  if (atCursor && (argument !== undefined || (await isFocusInEditor()))) return atCursor;

  const { findings, unread } = await onClipboard(services);
  if (findings.length > 0) return { findings, source: 'the clipboard' };
  if (atCursor) return atCursor;
  if (unread[0]) throw new InputError(`The clipboard was not decoded: ${unread[0].reason}.`);
  throw new InputError('No credential is under the cursor or on the clipboard.');
}

function inEditor(targets: Target[]): Subject | undefined {
  const [first] = targets;
  return (
    first &&
    inDocument(
      first.document,
      first.finding.start,
      targets.map(({ finding }) => finding),
    )
  );
}

function inDocument(document: vscode.TextDocument, offset: number, findings: Finding[]): Subject {
  const source = inert(`${shownPath(document.uri)}:${document.positionAt(offset).line + 1}`);
  return { findings, source, uri: document.uri };
}

/** A scan does not join lines, which would be a guess. Here the user has pointed at the token. */
function wrappedAtCursor(): Subject | undefined {
  const editor = vscode.window.activeTextEditor;
  if (!editor || editor.selections.length > 1) return undefined;
  const { document, selection } = editor;
  const { start, end } = offsetsOf(document, selection);
  const from = Math.max(0, start - WRAP_REACH);
  const [token, second] = wrappedTokensIn(sourceOf(document).slice(from, start + WRAP_REACH)).filter(
    (each) => from + each.start <= end && start <= from + each.end,
  );
  if (!token || second || end - start > 2 * (token.end - token.start)) return undefined;
  const { findings } = scanForCards(token.text, '');
  return findings.length > 0 ? inDocument(document, from + token.start, findings) : undefined;
}

async function onClipboard({ stores }: Services): Promise<Scan> {
  const text = withTokensJoined((await vscode.env.clipboard.readText()).slice(0, MAX_FILE_BYTES));
  return openStores(scanForCards(text, ''), text, stores.access);
}
