import * as vscode from 'vscode';
import { InputError } from '../../core/input-error';
import type { Credential } from '../../core/model/credential';
import {
  ACCEPTED_FILE,
  formatAccepted,
  notYetAccepted,
  type Acceptance,
} from '../../core/project/accepted-list';
import { fingerprintOf, groupCopies } from '../../core/project/copies';
import { pathFrom } from '../../core/project/file-tree';
import { forgetGit } from '../../core/project/git/state';
import { nearestOwnList } from '../../core/project/own-lists';
import type { Project } from '../../core/project/project';
import { takingTurns } from '../../core/project/turns';
import { utf8Bytes } from '../../core/text/bytes';
import { notebookOf } from '../features/own-documents';
import { host } from '../host';
import type { Services } from '../services';
import { offer, warn } from '../ui/notify';
import { isReadOnly } from '../ui/read-only';
import { isRow } from '../workspace/rows';
import { isLocation } from './location';
import { targetsOf } from './target';

const STATUS_MS = 5000;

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
  return inTurn(() => record(subjects, services)).finally(() => services.projects.reload());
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
  for (const ofList of groupCopies(lines, ({ list }) => list.toString())) await addTo(ofList[0], ofList);
  if (refusal) warn(refusal);
}

/** For the nearest list above the file, or else a new one at the root. */
async function lineFor(
  { uri, credential, isPointedAt = false }: Subject,
  root: vscode.WorkspaceFolder,
  { projects }: Services,
): Promise<Line> {
  const { project, top, start } = await projects.of(root);
  const { path } = await projects.locate(uri);
  const isNamed = (checkout: string): boolean => isPointedAt || `${start}/`.startsWith(`${checkout}/`);
  const folder = (await nearestOwnList(project, path, isNamed)) ?? start;
  const list = vscode.Uri.joinPath(top, folder, ACCEPTED_FILE);
  return { list, project, folder, path: pathFrom(folder, path), fingerprint: fingerprintOf(credential) };
}

async function addTo({ list, project, folder }: Line, lines: Line[]): Promise<void> {
  const name = vscode.workspace.asRelativePath(list);
  if (
    vscode.workspace.textDocuments.some(({ uri, isDirty }) => isDirty && uri.toString() === list.toString())
  ) {
    throw new InputError(`${name} has unsaved changes. Save it, and accept again.`);
  }
  if (await isReadOnly(list)) throw new InputError(`${name} is read-only.`);
  // It throws for a list that is damaged, with the line.
  const before = await project.acceptedListIn(folder);
  const update = async (): Promise<Uint8Array> => {
    const { text, entries = [] } = (await project.acceptedListIn(folder)) ?? {};
    return utf8Bytes(formatAccepted([...entries, ...notYetAccepted(entries, lines)], text));
  };
  await host.updateFile(list, update).catch((error: unknown) => {
    throw new InputError(
      `Cannot write ${name}${error instanceof InputError ? `: ${error.message.replace(/\.$/, '')}` : ''}.`,
    );
  });
  if (before) vscode.window.setStatusBarMessage(`Accepted in ${ACCEPTED_FILE}`, STATUS_MS);
  else
    offer(`Accepted in the new file ${name}. Commit it, so that CI agrees.`, {
      Open: () => vscode.window.showTextDocument(list),
    });
}
