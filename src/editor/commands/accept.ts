import * as vscode from 'vscode';
import { InputError } from '../../core/api/limits';
import type { Credential } from '../../core/api/model';
import {
  acceptanceKey,
  ACCEPTED_FILE,
  fingerprintOf,
  foldersOf,
  forgetGit,
  formatAccepted,
  groupCopies,
  nearestOwnList,
  notYetAccepted,
  otherCheckoutAround,
  pathFrom,
  takingTurns,
  type Acceptance,
  type Copies,
  type Project,
} from '../../core/api/project';
import { shortened, utf8Bytes } from '../../core/api/text';
import { notebookOf } from '../state/own-documents';
import { host } from '../host';
import type { Services } from '../services';
import { inform, offer, warn } from '../ui/notify';
import { isReadOnly } from '../edits/read-only';
import { isRow } from '../workspace/rows';
import { isLocation } from '../targets/location';
import { targetsOf } from '../targets/target';

interface Subject {
  uri: vscode.Uri;
  credential: Credential;
  /** The user pointed at it in its file, so the list of its submodule may be written. */
  isPointedAt?: boolean;
}

interface Line extends Acceptance {
  /** The list that it goes into, and that list's folder in its project. */
  list: vscode.Uri;
  project: Project;
  folder: string;
}

/** What was done to one list. */
interface ListChange {
  lines: Copies<Line>;
  isNewList: boolean;
}

const MAX_NAME = 60;

/** Two quick clicks must not both read the list before either has written it. */
const inTurn = takingTurns();

/** The list is committed, so nothing goes into it from a file that is not. */
export async function canAccept(uri: vscode.Uri, { projects }: Services): Promise<boolean> {
  const root = vscode.workspace.getWorkspaceFolder(uri);
  if (!root || uri.scheme === 'untitled' || !vscode.workspace.fs.isWritableFileSystem(uri.scheme))
    return false;
  const { project, path } = await projects.locate(uri);
  forgetGit(project.tree);
  return !(await project.isGitIgnored(path));
}

/** Adds to `.credlens-accepted` a row of the view with its copies, or the credential at a place in the text. */
export function accept(services: Services, argument: unknown): Promise<void> {
  const subjects = subjectsOf(services, argument);
  return changingLists(services, () => record(subjects, services));
}

/** Removes a row of the view, with its copies, from every list that accepts it. */
export function unaccept(services: Services, row: unknown): Promise<void> {
  if (!isRow(row) || !('copies' in row))
    throw new InputError('Choose Take Back on a row of the Accepted group in the CredLens view.');
  const subjects = subjectsOf(services, row);
  return changingLists(services, async () => {
    const lines: Line[] = [];
    for (const subject of subjects) lines.push(...(await linesAccepting(subject, services)));
    const changes = await changeLists(lines, 'remove');
    if (changes.length === 0) throw new InputError('No list accepts this any more.');
    offer(`Took back ${nameOf(subjects)}: it is removed from ${listNamesOf(changes)}.`, {
      Undo: () =>
        changingLists(services, () =>
          changeLists(
            changes.flatMap((change) => change.lines),
            'add',
          ),
        ),
    });
  });
}

function changingLists<T>({ projects }: Services, work: () => Promise<T>): Promise<T> {
  return inTurn(work).finally(() => projects.reload());
}

function subjectsOf(services: Services, argument: unknown): Subject[] {
  if (isRow(argument) && 'copies' in argument) {
    return argument.copies.map(({ uri, finding }) => ({ uri, credential: finding.credential }));
  }
  const [target] = targetsOf(services, isLocation(argument) ? argument : undefined, () => true);
  if (!target) throw new InputError('Put the cursor on a credential to accept it.');
  return [
    {
      uri: (notebookOf(target.document) ?? target.document).uri,
      credential: target.finding.credential,
      isPointedAt: true,
    },
  ];
}

async function record(subjects: Subject[], services: Services): Promise<void> {
  const lines: Line[] = [];
  let refusal: string | undefined;
  for (const copies of groupCopies(subjects, ({ uri }) => uri.toString())) {
    const [{ uri }] = copies;
    const root = vscode.workspace.getWorkspaceFolder(uri);
    if (root && (await canAccept(uri, services))) lines.push(await lineFor(copies[0], root, services));
    else
      refusal ??= `Not accepted in ${vscode.workspace.asRelativePath(uri)}: the file is git-ignored, read-only or outside the workspace.`;
  }
  if (refusal && lines.length === 0) throw new InputError(refusal);
  const changes = await changeLists(lines, 'add');
  if (refusal) warn(refusal);
  const [first] = changes;
  if (!first) return inform('This is already accepted.');
  const files = changes.flatMap((change) => change.lines);
  const place = files.length === 1 ? first.lines[0].path : `${files.length} files`;
  const advice = changes.some(({ isNewList }) => isNewList)
    ? ' Commit this new file, so that CI agrees.'
    : '';
  offer(`Accepted ${nameOf(subjects)} in ${place}. It is listed in ${listNamesOf(changes)}.${advice}`, {
    Undo: () => changingLists(services, () => undoAdding(changes)),
    Open: () => vscode.window.showTextDocument(first.lines[0].list),
  });
}

/** What others have added meanwhile stays. A list that was made for these lines alone goes with them. */
async function undoAdding(changes: ListChange[]): Promise<void> {
  for (const { lines, isNewList } of changes) {
    await changeList(lines, 'remove');
    const [{ list, project, folder }] = lines;
    if (isNewList && (await project.acceptedListIn(folder))?.entries.length === 0)
      await vscode.workspace.fs.delete(list);
  }
}

function nameOf([first]: Subject[]): string {
  const label = first?.credential.label?.();
  return `the ${first?.credential.kind.name ?? 'credential'}${label ? ` "${shortened(label, MAX_NAME)}"` : ''}`;
}

function listNamesOf(changes: ListChange[]): string {
  return changes.map(({ lines }) => vscode.workspace.asRelativePath(lines[0].list)).join(' and ');
}

/** For the nearest list above the file, or else a new one at the root. */
async function lineFor(
  { uri, credential, isPointedAt = false }: Subject,
  root: vscode.WorkspaceFolder,
  { projects }: Services,
): Promise<Line> {
  const { project, top, start } = await projects.of(root);
  const { path } = await projects.locate(uri);
  const isNamed = (checkout: string): boolean => isPointedAt || isWithin(start, checkout);
  const folder = (await nearestOwnList(project, path, isNamed)) ?? start;
  const list = vscode.Uri.joinPath(top, folder, ACCEPTED_FILE);
  return { list, project, folder, path: pathFrom(folder, path), fingerprint: fingerprintOf(credential) };
}

/** The lines for it in all the lists above its file, each with its reason. */
async function linesAccepting({ uri, credential }: Subject, { projects }: Services): Promise<Line[]> {
  const root = vscode.workspace.getWorkspaceFolder(uri);
  if (!root) return [];
  const { project, top, start } = await projects.of(root);
  const { path } = await projects.locate(uri);
  const lines: Line[] = [];
  for (const folder of foldersOf(path)) {
    const key = acceptanceKey({ path: pathFrom(folder, path), fingerprint: fingerprintOf(credential) });
    const found = (await project.acceptedListIn(folder))?.entries.filter(
      (each) => acceptanceKey(each) === key,
    );
    if (!found?.length) continue;
    const list = vscode.Uri.joinPath(top, folder, ACCEPTED_FILE);
    if ((await otherCheckoutAround(project, folder, (checkout) => isWithin(start, checkout))) !== undefined) {
      throw new InputError(
        `${vscode.workspace.asRelativePath(list)} belongs to another repository. Remove the line there.`,
      );
    }
    lines.push(...found.map((each) => ({ ...each, list, project, folder })));
  }
  return lines;
}

function isWithin(path: string, folder: string): boolean {
  return `${path}/`.startsWith(`${folder}/`);
}

/** Gives only the lines that made a difference, so that Undo takes back no more than those. */
async function changeLists(lines: Line[], action: 'add' | 'remove'): Promise<ListChange[]> {
  const changes: ListChange[] = [];
  for (const ofList of groupCopies(lines, ({ list }) => list.toString())) {
    const change = await changeList(ofList, action);
    if (change) changes.push(change);
  }
  return changes;
}

async function changeList(lines: Copies<Line>, action: 'add' | 'remove'): Promise<ListChange | undefined> {
  const [{ list, project, folder }] = lines;
  const name = vscode.workspace.asRelativePath(list);
  if (
    vscode.workspace.textDocuments.some(({ uri, isDirty }) => isDirty && uri.toString() === list.toString())
  ) {
    throw new InputError(`${name} has unsaved changes. Save it, and try again.`);
  }
  if (await isReadOnly(list)) throw new InputError(`${name} is read-only.`);
  // It throws for a list that is damaged, with the line.
  await project.acceptedListIn(folder);
  let change: ListChange | undefined;
  const update = async (): Promise<Uint8Array | undefined> => {
    const { text, entries = [] } = (await project.acceptedListIn(folder)) ?? {};
    const listed = new Set(entries.map(acceptanceKey));
    const [first, ...others] =
      action === 'add'
        ? notYetAccepted(entries, lines)
        : lines.filter((line) => listed.has(acceptanceKey(line)));
    if (!first) return undefined;
    change = { lines: [first, ...others], isNewList: text === undefined };
    const keys = new Set(lines.map(acceptanceKey));
    const next =
      action === 'add'
        ? [...entries, ...change.lines]
        : entries.filter((each) => !keys.has(acceptanceKey(each)));
    return utf8Bytes(formatAccepted(next, text));
  };
  await host.updateFile(list, update).catch((error: unknown) => {
    throw new InputError(
      `Cannot write ${name}${error instanceof InputError ? `: ${error.message.replace(/\.$/, '')}` : ''}.`,
    );
  });
  return change;
}
