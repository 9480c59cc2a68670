import * as vscode from 'vscode';
import { InputError } from '../../core/input-error';
import { CHANGED, type Swap } from '../../core/project/renewal/swap';
import { openDocumentOf, shownPath } from '../commands/find-key';
import { host } from '../host';
import { rangeOf } from '../state/documents';
import { inform, warn } from '../ui/notify';

export interface EditedDocument {
  document: vscode.TextDocument;
  old: string;
  next: string;
  /** The renewal saved it, and so does its undoing. */
  isSaved: boolean;
}

type State = 'old' | 'next';

/** Ties the files of a renewal together: an Undo or a Redo of it in one document is carried to all the others. */
export class UndoStep {
  private state: State = 'next';
  private turning = Promise.resolve();

  constructor(
    private readonly files: Swap<vscode.Uri>[],
    private readonly documents: EditedDocument[],
  ) {
    if (documents.length === 0 || (files.length + documents.length === 1 && !documents[0]?.isSaved)) return;
    const listening = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument((event) => this.follow(event)),
      vscode.workspace.onDidCloseTextDocument(() => {
        if (documents.every(({ document }) => document.isClosed)) listening.dispose();
      }),
    );
  }

  undo(): Promise<void> {
    return this.turnTo('old');
  }

  private follow({ document, reason }: vscode.TextDocumentChangeEvent): void {
    const edited =
      reason === undefined ? undefined : this.documents.find((each) => each.document === document);
    const other = this.state === 'old' ? 'next' : 'old';
    if (edited?.[other] === document.getText()) void this.turnTo(other);
  }

  private turnTo(state: State): Promise<void> {
    if (state === this.state) return this.turning;
    this.state = state;
    return (this.turning = this.turning.then(() => this.turn(state === 'old' ? 'next' : 'old', state)));
  }

  private async turn(from: State, to: State): Promise<void> {
    const left: string[] = [];
    const isUnsaved = ({ file }: Swap<vscode.Uri>): boolean => openDocumentOf(file)?.isDirty === true;
    const leave = (uri: vscode.Uri, reason: string): number => left.push(`${shownPath(uri)} (${reason})`);
    for (const { file } of this.files.filter(isUnsaved)) leave(file, CHANGED);
    const swaps = this.files
      .filter((each) => !isUnsaved(each))
      .map((each) => ({ ...each, old: each[from], next: each[to] }));
    for (const [{ file }, error] of await host.replaceAll(swaps)) leave(file, reasonOf(error));
    for (const edited of this.documents) {
      if (!(await turnDocument(edited, from, to).catch(() => false))) leave(edited.document.uri, CHANGED);
    }
    const count = this.files.length + this.documents.length - left.length;
    const message = `The renewal is ${to === 'old' ? 'undone' : 'made again'} in ${count} ${count === 1 ? 'file' : 'files'}.`;
    if (left.length > 0) warn(`${message} Left: ${left.join('; ')}.`);
    else inform(message);
  }
}

/** With no formatter and no trimming, which would change other bytes. Only the active editor can be saved so. */
export async function saveAsItIs(document: vscode.TextDocument): Promise<void> {
  const { visibleTextEditors } = vscode.window;
  await vscode.window.showTextDocument(
    document,
    visibleTextEditors.find((each) => each.document === document)?.viewColumn,
  );
  await vscode.commands.executeCommand('workbench.action.files.saveWithoutFormatting');
}

export function reasonOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const { code = 'Unknown' } = error as { code?: string };
  return code === 'ENOSPC' ? 'the disk is full' : `cannot be written: ${code}`;
}

async function turnDocument(edited: EditedDocument, from: State, to: State): Promise<boolean> {
  const document = edited.document.isClosed
    ? await vscode.workspace.openTextDocument(edited.document.uri)
    : edited.document;
  const [text, wanted] = [document.getText(), edited[to]];
  if (text !== wanted) {
    if (text !== edited[from]) return false;
    let start = 0;
    while (text[start] === wanted[start]) start++;
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, rangeOf(document, { start, end: text.length }), wanted.slice(start));
    if (!(await vscode.workspace.applyEdit(edit))) return false;
  }
  if (edited.isSaved) await saveAsItIs(document);
  return true;
}
