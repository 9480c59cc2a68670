import * as vscode from 'vscode';
import { remembering, type FileTree } from '../../core/project/file-tree';
import { isPicked, walkFiles } from '../../core/project/walk';
import type { Services } from '../services';
import { relativePath } from '../state/configuration';
import { folderTree } from './folder-tree';
import { readSavedFile, reasonOf } from './saved-file';
import type { SavedProblems } from './saved-problems';

/** Enough to hide the latency of a remote file system. */
const READERS = 32;

/** Reads every file that the CLI would, and forgets the others. */
export async function readAll(
  saved: SavedProblems,
  { configuration, stores }: Services,
  signal: AbortSignal,
  report: (message: string) => void,
): Promise<void> {
  const seen = new Set<string>();
  for (const folder of vscode.workspace.workspaceFolders ?? []) {
    const walk = walkFiles(folderTree(folder.uri), { isExcluded: configuration.of(folder).isExcluded });
    const reader = async (): Promise<void> => {
      for await (const item of walk) {
        signal.throwIfAborted();
        const uri = vscode.Uri.joinPath(folder.uri, item.path);
        // A root inside another root goes by its own rules.
        if (vscode.workspace.getWorkspaceFolder(uri)?.index !== folder.index) continue;
        seen.add(uri.toString());
        if (seen.size % 100 === 0) report(`${seen.size} files`);
        const isFile = item.kind === 'file';
        await saved.set(
          isFile ? await readSavedFile(uri, stores) : { uri, pages: [], skipped: reasonOf(item.error) },
        );
      }
    };
    await Promise.all(Array.from({ length: READERS }, reader));
  }
  signal.throwIfAborted();
  saved.forget((key) => !seen.has(key));
}

/** Brings some files and folders up to date. */
export async function readChanged(
  saved: SavedProblems,
  { configuration, stores }: Services,
  uris: vscode.Uri[],
): Promise<void> {
  const trees = new Map<number, FileTree>();
  const gone = new Set<string>();
  for (const uri of uris) {
    const folder = vscode.workspace.getWorkspaceFolder(uri);
    if (!folder) continue;
    const tree = trees.get(folder.index) ?? remembering(folderTree(folder.uri));
    trees.set(folder.index, tree);
    const { isExcluded } = configuration.of(folder);
    const path = relativePath(uri, folder);

    const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
    if (stat?.type === vscode.FileType.Directory && (await isListed(tree, path))) {
      // A folder that is moved in is reported alone, without its files.
      for await (const item of walkFiles(tree, { isExcluded, start: path })) {
        const file = vscode.Uri.joinPath(folder.uri, item.path);
        if (saved.has(file.toString()) || !(await isPicked(tree, item.path, { isExcluded }))) continue;
        await saved.set(await readSavedFile(file, stores));
      }
    } else if (stat && (await isPicked(tree, path, { isExcluded })))
      await saved.set(await readSavedFile(uri, stores));
    else gone.add(uri.toString());
  }
  if (gone.size > 0) saved.forget((key) => isWithin(key, gone));
}

/** Where the disk ignores case, the old name of a renamed folder still answers. */
async function isListed(tree: FileTree, path: string): Promise<boolean> {
  const slash = path.lastIndexOf('/');
  const entries = await tree.list(path.slice(0, Math.max(slash, 0))).catch(() => []);
  return path === '' || entries.some(({ name }) => name === path.slice(slash + 1));
}

function isWithin(key: string, places: Set<string>): boolean {
  for (let end = key.length; end > 0; end = key.lastIndexOf('/', end - 1)) {
    if (places.has(key.slice(0, end))) return true;
  }
  return false;
}
