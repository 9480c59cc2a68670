// Files that no editor is changing are replaced on disk. Through an editor they would be saved with VS Code's
// line ends and encoding, and reformatted. So is the current document, if a save would change its other bytes.
import * as vscode from 'vscode';
import {
  CHANGED,
  leave,
  READ_ONLY,
  type RenewalPlan,
  type Rewrite,
  type SurveyedFile,
  type Swap,
} from '../../core/api/renewal';
import { carriedChanges, decodeText, splicedFile } from '../../core/api/text';
import { openDocumentOf } from '../keys/find-key';
import { host } from '../host';
import { editInEditor, isCurrent, snapshotOf, type Snapshot } from '../edits/edit';
import { warn } from '../ui/notify';
import { bytesOnDisk, isMisread, protectFromSave, reload, saveAsItIs, savesAs } from '../edits/saving';
import type { Source } from './survey';
import { reasonOf, UndoStep, type EditedDocument } from './undo';

const MISREAD = 'open in the wrong encoding, so a save would damage it';

interface Applied {
  step: UndoStep;
  /** The documents whose new text is not on disk yet. */
  unsaved: string[];
}

interface DiskChange extends Swap<vscode.Uri> {
  surveyed: SurveyedFile;
}

interface DocumentChange extends Rewrite {
  snapshot: Snapshot;
  /** It has no unsaved changes, and a save changes only what was edited. */
  canSave: boolean;
}

/** What cannot be changed is moved to the plan's `left`. `current` is the document in which the command began. */
export async function applyPlan(
  { renewals, rewrites }: RenewalPlan,
  sources: Map<SurveyedFile, Source>,
  current: Snapshot | undefined,
): Promise<Applied> {
  const sourceOf = (file: SurveyedFile): Source => sources.get(file) as Source;
  const snapshots = new Map(rewrites.map((each) => [each, sourceOf(each.file).snapshot]));
  if (![...snapshots.values()].some(Boolean)) await openOne(snapshots, sourceOf);

  const swaps: DiskChange[] = [];
  const edits: DocumentChange[] = [];
  for (const [rewrite, snapshot] of snapshots) {
    const change = await changeFor(rewrite, sourceOf(rewrite.file).uri, snapshot);
    if (typeof change === 'string') leave(renewals, rewrite.file, change);
    else if ('snapshot' in change) edits.push(change);
    else swaps.push(change);
  }
  const own = swaps.find(({ surveyed }) => current && sourceOf(surveyed).snapshot === current);
  // Before the write, so that an Undo of it leads to text that is read well.
  const remark = current && own && (await protectFromSave(current.document));
  if (remark) warn(remark);
  const left = await host.replaceAll(swaps);
  for (const [{ surveyed }, error] of left) leave(renewals, surveyed, reasonOf(error));
  const written = swaps.filter((swap) => !left.has(swap));

  const documents: EditedDocument[] = [];
  const unsaved: string[] = [];
  // One edit in the current document is left to the user to save, as any other.
  const isPlainEdit = rewrites.length === 1 && edits[0]?.snapshot === current;
  // The current document comes last, and so ends up in front.
  edits.sort((a, b) => Number(a.snapshot === current) - Number(b.snapshot === current));
  for (const { file, changes, snapshot, canSave } of edits) {
    const { document } = snapshot;
    const old = document.getText();
    const isSaved = canSave && !isPlainEdit;
    if (!(await editInEditor(snapshot, changes))) {
      leave(renewals, file, isCurrent(snapshot) ? READ_ONLY : CHANGED);
      continue;
    }
    documents.push({ document, old, next: document.getText(), isSaved });
    if (isSaved) await saveAsItIs(document);
    if (document.isDirty && !isPlainEdit) unsaved.push(file.path);
  }
  if (current && own && !left.has(own) && !current.document.isDirty) await reload(current.document);
  return { step: new UndoStep(written, documents), unsaved };
}

/** Why the current document did not get the new credential. `isAll` if there is nothing else to report. */
export function refusalAt(
  current: Snapshot,
  { renewals }: RenewalPlan,
  sources: Map<SurveyedFile, Source>,
): { sentence: string; isAll: boolean } | undefined {
  const [own] = [...sources].find(([, { snapshot }]) => snapshot === current) ?? [];
  const replaced = renewals.flatMap((renewal) => renewal.replaced);
  const left = renewals.flatMap((renewal) => renewal.left).filter(({ isMeant }) => !isMeant);
  const reason = left.find(({ path }) => path === own?.path)?.reason;
  if (!reason || !renewals[0]?.successor || replaced.some(({ file }) => file === own)) return undefined;
  const isAll = replaced.length === 0 && left.every(({ path }) => path === own?.path);
  const sentence =
    reason === READ_ONLY
      ? `This document is read-only, so ${isAll ? 'nothing was overwritten' : 'it was not changed'}.`
      : `This document was not changed (${reason}).`;
  return { sentence, isAll };
}

/** How a file is to be changed, or why it cannot be. */
async function changeFor(
  rewrite: Rewrite,
  uri: vscode.Uri,
  snapshot: Snapshot | undefined,
): Promise<DiskChange | DocumentChange | string> {
  const { file: surveyed, bytes, changes } = rewrite;
  const onDisk = (old: Uint8Array | undefined, next: Uint8Array | undefined): DiskChange | string =>
    old && next && !openDocumentOf(uri)?.isDirty ? { surveyed, file: uri, old, next } : CHANGED;
  if (!snapshot) return onDisk(surveyed.bytes, bytes);

  const { document } = snapshot;
  // A notebook's cell has no file either.
  const saved = document.isDirty || document.isUntitled ? undefined : await bytesOnDisk(document.uri);
  if (!saved) return (await isMisread(document)) ? MISREAD : { ...rewrite, snapshot, canSave: false };
  if (await savesAs(document, document.getText(), saved)) return { ...rewrite, snapshot, canSave: true };
  const text = decodeText(saved);
  const carried = isCurrent(snapshot) ? carriedChanges(changes, document.getText(), text) : undefined;
  return onDisk(saved, carried && splicedFile(saved, text, carried));
}

/** From the view, one file is changed in an editor, so that Undo has a place to be pressed. */
async function openOne(
  snapshots: Map<Rewrite, Snapshot | undefined>,
  sourceOf: (file: SurveyedFile) => Source,
): Promise<void> {
  const rewrite = [...snapshots.keys()].find(({ file }) => file.text !== undefined);
  if (!rewrite) return;
  const document = await vscode.workspace
    .openTextDocument(sourceOf(rewrite.file).uri)
    .then(undefined, () => undefined);
  if (document && !document.isDirty && document.getText() === rewrite.file.text) {
    snapshots.set(rewrite, snapshotOf(document));
  }
}
