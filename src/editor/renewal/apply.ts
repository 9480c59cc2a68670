// Files that no editor is changing are replaced on disk. Through an editor they would be saved with VS Code's
// line ends and encoding, and reformatted.
import * as vscode from 'vscode';
import type { SurveyedFile } from '../../core/project/renewal/surveyed-file';
import { leave, type RenewalPlan } from '../../core/project/renewal/plan';
import type { Rewrite } from '../../core/project/renewal/rewrite';
import { CHANGED, READ_ONLY } from '../../core/project/renewal/swap';
import { decodeFile } from '../../core/text/decode';
import { openDocumentOf } from '../commands/find-key';
import { host } from '../host';
import { editInEditor, isCurrent, snapshotOf, type Snapshot } from '../ui/edit';
import type { Source } from './survey';
import { reasonOf, saveAsItIs, UndoStep, type EditedDocument } from './undo';

export interface Applied {
  step: UndoStep;
  /** The documents whose new text is not on disk yet. */
  unsaved: string[];
}

/** What cannot be changed is moved to the plan's `left`. `atHand` is the document in which the command began. */
export async function applyPlan(
  { renewals, rewrites }: RenewalPlan,
  sources: Map<SurveyedFile, Source>,
  atHand: Snapshot | undefined,
): Promise<Applied> {
  const sourceOf = (file: SurveyedFile): Source => sources.get(file) as Source;
  const snapshots = new Map(rewrites.map((each) => [each, sourceOf(each.file).snapshot]));
  if (![...snapshots.values()].some(Boolean)) await openOne(snapshots, sourceOf);

  const swaps = rewrites.flatMap((rewrite) => {
    const { file, bytes: next } = rewrite;
    const { uri } = sourceOf(file);
    if (snapshots.get(rewrite) || !file.bytes || !next) return [];
    if (!openDocumentOf(uri)?.isDirty) return [{ surveyed: file, file: uri, old: file.bytes, next }];
    leave(renewals, file, CHANGED);
    return [];
  });
  const left = await host.replaceAll(swaps);
  for (const [{ surveyed }, error] of left) leave(renewals, surveyed, reasonOf(error));

  const documents: EditedDocument[] = [];
  const unsaved: string[] = [];
  // One edit in the document at hand is left to the user to save, as any other.
  const isPlainEdit = rewrites.length === 1 && atHand !== undefined && [...snapshots.values()][0] === atHand;
  // The document at hand comes last, and so ends up in front.
  const isAtHand = ([, snapshot]: [Rewrite, Snapshot | undefined]): number => Number(snapshot === atHand);
  for (const [{ file, changes }, snapshot] of [...snapshots].sort((a, b) => isAtHand(a) - isAtHand(b))) {
    if (!snapshot) continue;
    const { document } = snapshot;
    const old = document.getText();
    const isSaved = !isPlainEdit && (await savesFaithfully(document));
    if (!(await editInEditor(snapshot, changes))) {
      leave(renewals, file, isCurrent(snapshot) ? READ_ONLY : CHANGED);
      continue;
    }
    documents.push({ document, old, next: document.getText(), isSaved });
    if (isSaved) await saveAsItIs(document);
    if (document.isDirty && !isPlainEdit) unsaved.push(file.path);
  }
  const written = swaps.filter((swap) => !left.has(swap));
  return { step: new UndoStep(written, documents), unsaved };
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

/** Not so with unsaved changes, mixed line ends, or bytes that the editor's encoding cannot read. */
async function savesFaithfully(document: vscode.TextDocument): Promise<boolean> {
  if (document.isDirty || document.isUntitled) return false;
  const text = await vscode.workspace.fs.readFile(document.uri).then(decodeFile, () => undefined);
  return text === document.getText() && !text.includes('\ufffd');
}
