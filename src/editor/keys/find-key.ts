import * as vscode from 'vscode';
import { provenKey, type KeyInput, type KeyTest } from '../../core/api/keys';
import { InputError, MAX_CREDENTIAL_BYTES } from '../../core/api/limits';
import {
  findKeys,
  keyFilesOf,
  whereFound,
  type KeepGoing,
  type KeyFile,
  type KeySearch,
  type Sought,
  type Unlocker,
} from '../../core/api/project';
import { decodeFile, fileNameOf, utf8Bytes, type TextRange } from '../../core/api/text';
import { folderOf, relativePath } from '../state/configuration';
import { pacedFor } from '../state/pace';
import { withCancel } from '../ui/progress';
import { folderTree } from '../state/folder-tree';

/** Short, since the question that follows a fruitless search has to wait for it. */
const TO_VERIFY_MS = 4000;
const TO_SIGN_MS = 10_000;

export interface KeyInProject {
  key: KeyInput;
  /** `.env:2`. A message may name this, and never the key. */
  where: string;
}

/** The key of one credential, which stands at `place` in the file `uri`. A pasted one has no file. */
export async function findKeyOf(
  keyTest: KeyTest,
  { uri, place }: { uri?: vscode.Uri; place?: TextRange },
  toSign: boolean,
): Promise<{ found?: KeyInProject; isCutShort: boolean }> {
  const sought = { keyTest, places: uri && place ? [{ ...place, path: shownPath(uri) }] : [] };
  const { found, isCutShort } = await searchWorkspace([sought], uri ? [uri] : [], toSign);
  const key = found.get(sought);
  return { found: key && { key: provenKey(key.jwk), where: whereFound(key) }, isCutShort };
}

/** `ownFiles` are the files of the credentials, whose places go by `shownPath`. */
export function searchWorkspace(
  sought: Sought[],
  ownFiles: vscode.Uri[],
  toSign: boolean,
  unlocker?: Unlocker,
): Promise<KeySearch> {
  return withSearchTime('Looking for the key in your files', toSign, (keepGoing) =>
    findKeys(sought, keyFiles(ownFiles, keepGoing), { toSign, keepGoing, unlocker }),
  );
}

/** Gives a search its time limit and a Cancel button. */
export function withSearchTime<T>(
  title: string,
  toSign: boolean,
  search: (keepGoing: KeepGoing) => Promise<T>,
  limitMs = toSign ? TO_SIGN_MS : TO_VERIFY_MS,
): Promise<T> {
  return withCancel(title, (signal) => search(pacedFor(limitMs, signal)));
}

/** With its root's name where there are several. */
export function shownPath(uri: vscode.Uri): string {
  return vscode.workspace.getWorkspaceFolder(uri)
    ? vscode.workspace.asRelativePath(uri)
    : fileNameOf(uri.path);
}

/** The files of the workspace that `shownPath` gives this path for. Two roots may have one name. */
export function urisShownAs(path: string): vscode.Uri[] {
  return (vscode.workspace.workspaceFolders ?? [])
    .flatMap(({ uri, name }) =>
      [path, path.slice(name.length + 1)].map((each) => vscode.Uri.joinPath(uri, each)),
    )
    .filter((uri) => shownPath(uri) === path);
}

export function openDocumentOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  const key = uri.toString();
  return vscode.workspace.textDocuments.find((each) => each.uri.toString() === key);
}

export async function* keyFiles(ownFiles: vscode.Uri[], keepGoing: KeepGoing): AsyncGenerator<KeyFile> {
  for (const uri of ownFiles) yield { path: shownPath(uri), read: () => contentOf(uri, true) };
  const home = ownFiles[0] && folderOf(ownFiles[0]);
  const isHome = (folder: vscode.WorkspaceFolder): number => Number(folder.index === home?.index);
  for (const folder of (vscode.workspace.workspaceFolders ?? []).toSorted((a, b) => isHome(b) - isHome(a))) {
    const own = ownFiles
      .filter((uri) => folderOf(uri)?.index === folder.index)
      .map((uri) => relativePath(uri, folder));
    for await (const { path } of keyFilesOf(folderTree(folder.uri), own, keepGoing)) {
      const uri = vscode.Uri.joinPath(folder.uri, path);
      if (!own.includes(path)) yield { path: shownPath(uri), read: () => contentOf(uri, false) };
    }
  }
}

/** The text of each of the `keyFiles`, for as long as the search may go on. Empty where there is none to read. */
export async function* keyFileTexts(
  ownFiles: vscode.Uri[],
  keepGoing: KeepGoing,
): AsyncGenerator<{ path: string; text: string }> {
  for await (const file of keyFiles(ownFiles, keepGoing)) {
    yield { path: file.path, text: (await file.read().then(decodeFile, () => undefined)) ?? '' };
    if (!(await keepGoing())) return;
  }
}

/** What the editor shows counts, saved or not. A link may lead out of the user's own files. */
async function contentOf(uri: vscode.Uri, isOwnFile: boolean): Promise<Uint8Array> {
  const document = openDocumentOf(uri);
  if (document && (isOwnFile || document.isDirty)) return utf8Bytes(document.getText());
  const { type, size } = await vscode.workspace.fs.stat(uri);
  if (!isOwnFile && (type !== vscode.FileType.File || size > MAX_CREDENTIAL_BYTES)) {
    throw new InputError('This file is no key.');
  }
  return vscode.workspace.fs.readFile(uri);
}
