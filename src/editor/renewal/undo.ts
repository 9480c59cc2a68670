import * as vscode from 'vscode';
import { InputError } from '../../core/api/limits';
import { takingTurns } from '../../core/api/project';
import { CHANGED, HELD_BACK, type Swap } from '../../core/api/renewal';
import { counted, sameBytes, someOf, withPlainLineEnds } from '../../core/api/text';
import { openDocumentOf, shownPath } from '../keys/find-key';
import { host } from '../host';
import { rangeOf } from '../state/documents';
import { inform, offer, warn } from '../ui/notify';
import { bytesOnDisk, reload, saveAsItIs, textIn, whenSaved } from '../edits/saving';

export interface EditedDocument {
  document: vscode.TextDocument;
  old: string;
  next: string;
  /** The renewal saved it, and so does its undoing. */
  isSaved: boolean;
}

type Side = 'old' | 'next';
type ReplacedFile = Swap<vscode.Uri>;
type Member = ReplacedFile | EditedDocument;

const MAX_NAMED = 6;
const UNSAVED = 'has unsaved changes';

const opposite = (side: Side): Side => (side === 'old' ? 'next' : 'old');
const uriOf = (member: Member): vscode.Uri => ('file' in member ? member.file : member.document.uri);
const nameOf = (member: Member): string => shownPath(uriOf(member));

/**
 * Ties the files of a renewal together. An Undo or a Redo of it in any of them is carried to all the others, or is
 * taken back. A file that was replaced on disk counts too: VS Code makes its reloading a step that can be undone.
 */
export class UndoStep {
  private side: Side = 'next';
  private readonly inTurn = takingTurns();
  private readonly members: Member[];

  constructor(
    private readonly files: ReplacedFile[],
    private readonly documents: EditedDocument[],
  ) {
    this.members = [...files, ...documents];
    const byUri = new Map(this.members.map((member) => [uriOf(member).toString(), member]));
    const isAnyOpen = (): boolean =>
      vscode.workspace.textDocuments.some(({ uri, isClosed }) => !isClosed && byUri.has(uri.toString()));
    const isPlainEdit = this.members.length === 1 && documents[0]?.isSaved === false;
    if (isPlainEdit || !isAnyOpen()) return;
    const listening = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument(({ document, reason }) => {
        const member = reason === undefined ? undefined : byUri.get(document.uri.toString());
        if (member) this.follow(member, document);
      }),
      // An Undo waits for a save, which first empties the file and then writes the text from before that Undo.
      vscode.workspace.onWillSaveTextDocument(({ document }) => {
        if (!files.some(({ file }) => file.toString() === document.uri.toString())) return;
        const saved = whenSaved(document);
        void this.inTurn(() => saved);
      }),
      vscode.workspace.onDidCloseTextDocument(() => {
        if (!isAnyOpen()) listening.dispose();
      }),
    );
  }

  undo(): Promise<void> {
    return this.inTurn(() => this.turn('old'));
  }

  private follow(member: Member, document: vscode.TextDocument): void {
    const text = document.getText();
    void this.inTurn(async () => {
      const to = opposite(this.side);
      if (await isTextOf(member, to, document, text)) await this.turn(to, member);
    });
  }

  /** `origin` is where the user pressed Undo or Redo. */
  private async turn(to: Side, origin?: Member, allOrNone = true): Promise<void> {
    if (to === this.side) return;
    const left = new Map<Member, string>();
    for (const member of this.members) {
      const obstacle = member === origin ? undefined : await obstacleIn(member, to);
      if (obstacle) left.set(member, obstacle);
    }
    if (allOrNone && left.size > 0) return this.refuse(to, left, origin);

    const swaps = [];
    for (const member of this.files.filter((each) => !left.has(each))) {
      const { file, [to]: next, [this.side]: old } = member;
      // It may be there already, as after a `git restore`.
      if (!sameBytes((await bytesOnDisk(file)) ?? old, next)) swaps.push({ member, file, old, next });
    }
    const failed = await host.replaceAll(swaps, { allOrNone });
    for (const [{ member }, error] of failed) left.set(member, reasonOf(error));
    if (allOrNone && failed.size > 0 && failed.size === swaps.length) return this.refuse(to, left, origin);

    this.side = to;
    const unsaved: string[] = [];
    // The origin comes last, and so stays in front.
    for (const member of this.members.toSorted((a, b) => Number(a === origin) - Number(b === origin))) {
      if (left.has(member)) continue;
      if ('file' in member) await reloadIfItShows(member, to, member === origin);
      else if (!(await turnDocument(member, to, member === origin).catch(() => false)))
        left.set(member, CHANGED);
      else if (await isStillSavedAs(member, opposite(to))) unsaved.push(nameOf(member));
    }
    this.report(left, unsaved);
  }

  private report(left: Map<Member, string>, unsaved: string[]): void {
    const names = this.members.filter((member) => !left.has(member)).map(nameOf);
    const count = counted(names.length, 'file');
    const which = names.length > 0 ? `: ${someOf(names.sort(), ', ', MAX_NAMED)}` : '';
    const sentences = [
      `The renewal is ${this.side === 'old' ? 'undone' : 'made again'} in ${count}${which}.`,
      unsaved.length > 0 && `Not yet saved: ${someOf(unsaved, ', ', MAX_NAMED)}.`,
      left.size > 0 && `Left: ${listOf(left)}.`,
    ];
    (left.size + unsaved.length > 0 ? warn : inform)(sentences.filter(Boolean).join(' '));
  }

  private async refuse(to: Side, left: Map<Member, string>, origin: Member | undefined): Promise<void> {
    if (origin && 'file' in origin) await reloadIfItShows(origin, to, true);
    else if (origin) await turnDocument(origin, this.side, false).catch(() => false);
    const causes = new Map([...left].filter(([, reason]) => reason !== HELD_BACK));
    const [verb, done] = to === 'old' ? ['Undo', 'undone'] : ['Redo', 'made again'];
    const others = (): Promise<void> => this.inTurn(() => this.turn(to, undefined, false));
    offer(
      `The renewal was not ${done} in any file, because of ${listOf(causes)}.`,
      causes.size < this.members.length
        ? { [`${verb} the Others`]: others }
        : { OK: () => Promise.resolve() },
      'warning',
    );
  }
}

export function reasonOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const { code = 'Unknown' } = error as { code?: string };
  return code === 'ENOSPC' ? 'the disk is full' : `cannot be written: ${code}`;
}

function listOf(left: Map<Member, string>): string {
  const items = [...left].map(([member, reason]) => `${nameOf(member)} (${reason})`);
  return someOf(items, '; ', MAX_NAMED);
}

async function isTextOf(
  member: Member,
  side: Side,
  document: vscode.TextDocument,
  text = document.getText(),
): Promise<boolean> {
  const expected = 'file' in member ? await textIn(document, member[side]) : member[side];
  return expected !== undefined && withPlainLineEnds(expected) === withPlainLineEnds(text);
}

/** What the editor knows of. Whether a file on disk has changed is seen when it is replaced. */
async function obstacleIn(member: Member, to: Side): Promise<string | undefined> {
  if ('file' in member) {
    const document = openDocumentOf(member.file);
    return document?.isDirty && !(await isTextOf(member, to, document)) ? UNSAVED : undefined;
  }
  if (isDiscarded(member)) return undefined;
  const text = await reopened(member).then(
    (document) => document.getText(),
    () => undefined,
  );
  return text === member.old || text === member.next ? undefined : CHANGED;
}

/** An Undo in a file that was replaced on disk leaves unsaved text, which a save might damage. */
async function reloadIfItShows(member: ReplacedFile, side: Side, isOrigin: boolean): Promise<void> {
  const document = openDocumentOf(member.file);
  // A save that ends just after the Undo leaves `isDirty` false, though the text is unsaved.
  if (!document || !(isOrigin || document.isDirty)) return;
  const { version } = document;
  if ((await isTextOf(member, side, document)) && document.version === version) await reload(document);
}

/** The origin has been turned by VS Code, and the user may have undone more in it since. */
async function turnDocument(edited: EditedDocument, to: Side, isOrigin: boolean): Promise<boolean> {
  if (isDiscarded(edited)) return true;
  const document = await reopened(edited);
  const [text, wanted] = [document.getText(), edited[to]];
  if (text !== wanted) {
    if (isOrigin || text !== edited[opposite(to)]) return isOrigin;
    let start = 0;
    while (text[start] === wanted[start]) start++;
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, rangeOf(document, { start, end: text.length }), wanted.slice(start));
    if (!(await vscode.workspace.applyEdit(edit))) return false;
  }
  if (edited.isSaved) await saveAsItIs(document);
  return true;
}

async function isStillSavedAs(edited: EditedDocument, side: Side): Promise<boolean> {
  const bytes = await bytesOnDisk(edited.document.uri);
  const text = bytes && (await textIn(edited.document, bytes));
  return text !== undefined && isTextOf(edited, side, edited.document, text);
}

function isDiscarded({ document }: EditedDocument): boolean {
  return document.isClosed && document.isUntitled;
}

async function reopened({ document }: EditedDocument): Promise<vscode.TextDocument> {
  return document.isClosed ? vscode.workspace.openTextDocument(document.uri) : document;
}
