import * as vscode from 'vscode';
import type { Origin } from '../../core/model/credential';
import { byStart, overlapTest, type TextRange } from '../../core/text/range';
import { writeValue, type PlacedValue } from '../../core/values/value';
import { offsetsOf, originOf, rangeOf, sourceOf } from '../state/documents';
import { envLoaderAt } from '../state/env-loaders';
import { offer } from './notify';
import { isMisread } from './saving';

/** A document as it was when a command began. */
export interface Snapshot {
  document: vscode.TextDocument;
  version: number;
}

export interface Change extends TextRange {
  /** As it is written there, wrappings included. */
  text: string;
}

export interface Replacement extends Change {
  /** The result alone, for the clipboard. */
  bare: string;
}

const misread = new WeakSet<Snapshot>();

export function snapshotOf(document: vscode.TextDocument): Snapshot {
  return { document, version: document.version };
}

export function isCurrent({ document, version }: Snapshot): boolean {
  return !document.isClosed && document.version === version;
}

/**
 * One undo step. Gives the editor, or undefined if the text has changed, is read-only, or would be damaged by a save.
 * Only an editor knows every way of being read-only. It reports success even so, but leaves the version as it was.
 */
export async function editInEditor(
  snapshot: Snapshot,
  changes: Change[],
): Promise<vscode.TextEditor | undefined> {
  const { document, version } = snapshot;
  if (await isMisread(document)) misread.add(snapshot);
  if (!isCurrent(snapshot) || misread.has(snapshot)) return undefined;
  const editor = visibleEditorOf(document) ?? (await vscode.window.showTextDocument(document));
  if (editor.document !== document || !isCurrent(snapshot)) return undefined;
  const isAccepted = await editor.edit((builder) => {
    for (const each of changes) builder.replace(rangeOf(document, each), each.text);
  });
  return isAccepted && document.version !== version ? editor : undefined;
}

/** Why `editInEditor` gave no editor, as the start of a sentence. */
export function causeOfRefusal(snapshot: Snapshot): string {
  if (misread.has(snapshot)) return 'This document is open in the wrong encoding, and a save would damage it';
  return isCurrent(snapshot) ? 'This document is read-only' : 'The text changed meanwhile';
}

/** Who reads a document, with the loader of a `.env` file as it is now. */
export async function readersOf(document: vscode.TextDocument): Promise<Origin> {
  return { ...originOf(document), envLoader: await envLoaderAt(document.uri) };
}

/** Each value in the form that the file's reader gets whole. Undefined if some place cannot hold its value. */
export function changesFor(
  document: vscode.TextDocument,
  origin: Origin,
  values: PlacedValue[],
): Change[] | undefined {
  const source = sourceOf(document);
  const changes = values.map((placed) => {
    const change = writeValue(source, placed, origin);
    const overlaps = ({ start, end }: TextRange): boolean =>
      change !== undefined && start < change.end && end > change.start;
    // Quotes around several values stay as they are, since edits must not overlap.
    return values.some((other) => other !== placed && overlaps(other))
      ? writeValue(source, placed, origin, false)
      : change;
  });
  return changes.every((change) => change !== undefined) ? changes : undefined;
}

/** Writes values so that the file's reader gets them whole, or else offers them to copy. `what` names them: `new hash`. */
export async function putValues(snapshot: Snapshot, what: string, values: PlacedValue[]): Promise<boolean> {
  const { document } = snapshot;
  const origin = await readersOf(document);
  const changes = changesFor(document, origin, values);
  if (changes)
    return replaceOrOffer(
      snapshot,
      what,
      changes.map((change, index) => ({ ...change, bare: values[index]?.value ?? '' })),
    );
  const cause = isCurrent(snapshot) ? `This place cannot hold the ${what} whole` : causeOfRefusal(snapshot);
  offerToCopy(
    `${cause}, so nothing was overwritten. The ${what} is ready to copy.`,
    values.map(({ value }) => value).join('\n'),
  );
  return false;
}

/**
 * Edits, or else offers the result to copy. What is inserted or replaces selected text ends up selected,
 * whole, so that it can be copied.
 */
export async function replaceOrOffer(
  snapshot: Snapshot,
  what: string,
  replacements: Replacement[],
): Promise<boolean> {
  const { document } = snapshot;
  const selected = (visibleEditorOf(document)?.selections ?? [])
    .filter(({ isEmpty }) => !isEmpty)
    .map((each) => offsetsOf(document, each));
  const editor = await editInEditor(snapshot, replacements);
  if (!editor) {
    offerToCopy(
      `${causeOfRefusal(snapshot)}, so nothing was overwritten. The ${what} is ready to copy.`,
      replacements.map(({ bare }) => bare).join('\n'),
    );
    return false;
  }
  const isSelected = overlapTest(selected);
  const shouldSelect = replacements.some((each) => each.start === each.end || isSelected(each));
  if (shouldSelect && document.version === snapshot.version + 1) {
    editor.selections = selectionsAfter(document, replacements);
  }
  return true;
}

function visibleEditorOf(document: vscode.TextDocument): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find((editor) => editor?.document === document);
}

function selectionsAfter(document: vscode.TextDocument, changes: Change[]): vscode.Selection[] {
  const lineEnd = document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n';
  let growth = 0;
  return changes.toSorted(byStart).map(({ start, end, text }) => {
    const { length } = text.replace(/\r?\n/g, lineEnd);
    const from = start + growth;
    growth += length - (end - start);
    return new vscode.Selection(document.positionAt(from), document.positionAt(from + length));
  });
}

export function offerToCopy(message: string, result: string): void {
  offer(message, { Copy: () => vscode.env.clipboard.writeText(result) });
}
