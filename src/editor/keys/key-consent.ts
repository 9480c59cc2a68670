import * as vscode from 'vscode';
import {
  findKeys,
  ignoredKeyFiles,
  isAnyShared,
  isGitIgnored,
  memoized,
  pathIn,
  type KeySearch,
  type Sought,
  type Unlocker,
} from '../../core/api/project';
import { folderOf, relativePath } from '../state/configuration';
import { askChoice, PICK_BELOW } from '../ui/ask';
import { folderTree, repositoryAround } from '../state/folder-tree';
import { keyFiles, searchWorkspace, shownPath, urisShownAs, withSearchTime } from './find-key';

export interface SigningSearch extends KeySearch {
  /** For each key that stands only in files that Git ignores, the file. It signs only with `KeyConsent`. */
  ignoredFiles: Map<Sought, string>;
}

export async function searchToSign(
  sought: Sought[],
  ownFiles: vscode.Uri[],
  unlocker?: Unlocker,
): Promise<SigningSearch> {
  const search = await searchWorkspace(sought, ownFiles, true, unlocker);
  const isIgnored = ignoreTest();
  const ignoredFiles = await ignoredKeyFiles(search, {
    isIgnored: memoized(async (path) => (await Promise.all(urisShownAs(path).map(isIgnored))).includes(true)),
    searchAgain: (rest, select) =>
      withSearchTime('Looking for the key in your files', false, (keepGoing) =>
        findKeys(rest, select(keyFiles(ownFiles, keepGoing)), { toSign: true, keepGoing, unlocker }),
      ),
  });
  return { ...search, ignoredFiles };
}

/** Asks once for each key file. It lives as long as one renewal or one draft. */
export class KeyConsent {
  private readonly answers = new Map<string, boolean>();

  /** Whether a key from a file that Git ignores, if it is one, may sign into these files. */
  async allows(keyFile: string | undefined, targets: vscode.Uri[]): Promise<boolean> {
    if (keyFile === undefined) return true;
    const isIgnored = ignoreTest();
    const saved = targets.filter(({ scheme }) => scheme !== 'untitled');
    const answer = this.answers.get(keyFile);
    if (answer || !(await isAnyShared(saved, isIgnored))) return true;
    if (answer === false) return false;
    const [only, other] = new Set(saved.map(shownPath));
    const isAllowed = await askChoice(`The key is in ${keyFile}, which Git ignores`, PICK_BELOW, [
      { label: 'Do not use it', detail: 'It may be a real key', value: false },
      {
        label: `Sign with the key in ${keyFile}`,
        detail: `What it signs goes into ${other ? 'files' : only}, and so into Git`,
        value: true,
      },
    ]);
    this.answers.set(keyFile, isAllowed);
    return isAllowed;
  }
}

/** Git's rules are read again for each command, since they may just have changed. */
function ignoreTest(): (uri: vscode.Uri) => Promise<boolean> {
  const repositoryOf = memoized(async (root) => {
    const { top, start } = await repositoryAround(vscode.Uri.parse(root));
    return { tree: folderTree(top), start };
  });
  return async (uri) => {
    const folder = folderOf(uri);
    if (!folder) return false;
    const { tree, start } = await repositoryOf(folder.uri.toString());
    return isGitIgnored(tree, pathIn(start, relativePath(uri, folder)));
  };
}
