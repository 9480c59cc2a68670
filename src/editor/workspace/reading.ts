import * as vscode from 'vscode';
import { folderOfPath, pathFrom, type FileTree } from '../../core/project/file-tree';
import { forgetGit } from '../../core/project/git/state';
import { isPicked, type Walked } from '../../core/project/walk';
import type { Services } from '../services';
import type { Projects } from '../state/projects';
import { reasonOf } from '../state/read-file';
import { readSavedFile } from './saved-file';
import type { SavedProblems } from './saved-problems';

/** Enough to hide the latency of a remote file system. */
const READERS = 32;

/** Visits the files of a root folder that the CLI would, and the folders that cannot be listed, several at once. */
export async function forEachInRoot(
  folder: vscode.WorkspaceFolder,
  projects: Projects,
  visit: (item: Walked & { uri: vscode.Uri }) => Promise<void>,
): Promise<void> {
  const { project, top, start } = await projects.of(folder);
  forgetGit(project.tree);
  const walk = project.walk({ start });
  const reader = async (): Promise<void> => {
    for await (const walked of walk) {
      const uri = vscode.Uri.joinPath(top, walked.path);
      // A root inside another root goes by its own rules.
      if (vscode.workspace.getWorkspaceFolder(uri)?.index === folder.index) await visit({ ...walked, uri });
    }
  };
  await Promise.all(Array.from({ length: READERS }, reader));
}

/** Reads every file that the CLI would, and forgets the others. */
export async function readAll(
  saved: SavedProblems,
  { projects }: Services,
  signal: AbortSignal,
  report: (message: string) => void,
): Promise<void> {
  const seen = new Set<string>();
  for (const folder of vscode.workspace.workspaceFolders ?? []) {
    await forEachInRoot(folder, projects, async (item) => {
      signal.throwIfAborted();
      const { uri } = item;
      if (seen.add(uri.toString()).size % 100 === 0) report(`${seen.size} files`);
      const isFile = item.kind === 'file';
      await saved.set(
        isFile ? await readSavedFile(uri, projects) : { uri, pages: [], skipped: reasonOf(item.error) },
      );
    });
  }
  signal.throwIfAborted();
  saved.forget((key) => !seen.has(key));
}

/** Brings some files and folders up to date. */
export async function readChanged(
  saved: SavedProblems,
  { projects }: Services,
  uris: vscode.Uri[],
): Promise<void> {
  const pickers = new Map<number, (path: string) => Promise<boolean>>();
  const gone = new Set<string>();
  for (const uri of uris) {
    const folder = vscode.workspace.getWorkspaceFolder(uri);
    if (!folder) continue;
    const { project, top, start } = await projects.of(folder);
    const isPicked = pickers.get(folder.index) ?? project.picker(start);
    pickers.set(folder.index, isPicked);
    const { path } = await projects.locate(uri);

    const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
    if (
      stat?.type === vscode.FileType.Directory &&
      (path === start || (await isListed(project.tree, path)))
    ) {
      // A folder that is moved in is reported alone, without its files.
      for await (const item of project.walk({ start: path })) {
        const file = vscode.Uri.joinPath(top, item.path);
        if (saved.has(file.toString()) || !(await isPicked(item.path))) continue;
        await saved.set(await readSavedFile(file, projects));
      }
    } else if (stat && (await isPicked(path))) await saved.set(await readSavedFile(uri, projects));
    else gone.add(uri.toString());
  }
  if (gone.size > 0) saved.forget((key) => isWithin(key, gone));
}

/** Where the disk ignores case, the old name of a renamed folder still answers. */
async function isListed(tree: FileTree, path: string): Promise<boolean> {
  const folder = folderOfPath(path);
  return (await tree.list(folder).catch(() => [])).some(({ name }) => name === pathFrom(folder, path));
}

function isWithin(key: string, places: Set<string>): boolean {
  for (let end = key.length; end > 0; end = key.lastIndexOf('/', end - 1)) {
    if (places.has(key.slice(0, end))) return true;
  }
  return false;
}
