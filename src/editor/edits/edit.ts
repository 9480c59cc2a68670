import * as vscode from 'vscode';
import type { Origin } from '../../core/api/model';
import { byStart, overlapTest, type TextChange, type TextRange, type TextSource } from '../../core/api/text';
import { writeValue, type PlacedValue, type ValueChange } from '../../core/api/values';
import { offsetsOf, originOf, rangeOf, sourceOf } from '../state/documents';
import { envLoaderAt } from '../state/env-loaders';
import { offer } from '../ui/notify';
import { isMisread } from './saving';

/** A document as it was when a command began. */
export interface Snapshot {
  document: vscode.TextDocument;
  version: number;
  /** Unless it is long. */
  text?: string;
}

/** A document's text, and who reads it. */
export interface Content {
  source: TextSource;
  origin: Origin;
}

const MAX_KEPT_TEXT = 1024 * 1024;

const misread = new WeakSet<Snapshot>();

export function snapshotOf(document: vscode.TextDocument): Snapshot {
  const text = sourceOf(document).length <= MAX_KEPT_TEXT ? document.getText() : undefined;
  return { document, version: document.version, text };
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
  changes: TextChange[],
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

/** As it was at the snapshot. Undefined if that is lost. */
export async function contentOf(snapshot: Snapshot): Promise<Content | undefined> {
  const { document, text } = snapshot;
  const envLoader = await envLoaderAt(document.uri);
  const source = text ?? (isCurrent(snapshot) ? sourceOf(document) : undefined);
  return source === undefined ? undefined : { source, origin: { ...originOf(document), envLoader } };
}

/** Each value in the form that the file's reader gets whole. Undefined if some place cannot hold its value. */
export function changesFor({ source, origin }: Content, values: PlacedValue[]): ValueChange[] | undefined {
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
  const content = await contentOf(snapshot);
  const changes = content && changesFor(content, values);
  if (changes && (await editAndSelect(snapshot, changes))) return true;

  const cause = content && !changes ? `This place cannot hold the ${what} whole` : causeOfRefusal(snapshot);
  // It will be pasted over the old text alone, so the quotes around that should not have to change.
  const forms = values.map(
    (placed, index) =>
      ((content && writeValue(content.source, placed, content.origin, false)) ?? changes?.[index])?.text ??
      placed.value,
  );
  offerToCopy(
    `${cause}, so nothing was overwritten. The ${what} is ready to copy.`,
    forms.join('\n'),
    values.map(({ value }) => value).join('\n'),
  );
  return false;
}

/** What is inserted or replaces selected text ends up selected, whole, so that it can be copied. */
async function editAndSelect(snapshot: Snapshot, changes: ValueChange[]): Promise<boolean> {
  const { document } = snapshot;
  const selected = (visibleEditorOf(document)?.selections ?? [])
    .filter(({ isEmpty }) => !isEmpty)
    .map((each) => offsetsOf(document, each));
  const editor = await editInEditor(snapshot, changes);
  if (!editor) return false;
  const isSelected = overlapTest(selected);
  const shouldSelect = changes.some((each) => each.start === each.end || isSelected(each));
  if (shouldSelect && document.version === snapshot.version + 1)
    editor.selections = selectionsAfter(document, changes);
  return true;
}

function visibleEditorOf(document: vscode.TextDocument): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find((editor) => editor?.document === document);
}

function selectionsAfter(document: vscode.TextDocument, changes: ValueChange[]): vscode.Selection[] {
  const lineEnd = document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n';
  let growth = 0;
  const lengthOf = (text: string): number => text.replace(/\r?\n/g, lineEnd).length;
  return changes.toSorted(byStart).map(({ start, end, text, inner }) => {
    const from = start + growth;
    growth += lengthOf(text) - (end - start);
    const positionAfter = (count: number): vscode.Position =>
      document.positionAt(from + lengthOf(text.slice(0, count)));
    return new vscode.Selection(positionAfter(inner.start), positionAfter(inner.end));
  });
}

export function offerToCopy(message: string, written: string, plain = written): void {
  offer(message, copyButtons(written, plain));
}

/** Copy gives the form that suits the file. */
export function copyButtons(written: string, plain: string): Record<string, () => Thenable<void>> {
  const copying = (text: string) => (): Thenable<void> => vscode.env.clipboard.writeText(text);
  return { Copy: copying(written), ...(written !== plain && { 'Copy Plain Value': copying(plain) }) };
}
