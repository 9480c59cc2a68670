import * as vscode from 'vscode';
import {
  folderOfPath,
  forgetGit,
  pathFrom,
  type FileTree,
  type PrescannedFile,
  type Walked,
} from '../../core/api/project';
import { host } from '../host';
import type { Services } from '../services';
import { pace } from '../state/pace';
import type { WorkspaceProjects } from '../state/projects';
import { reasonOf } from '../state/read-file';
import { uriIn } from '../state/folder-tree';
import { readSavedFile, type SavedFile } from '../saved/saved-file';
import type { SavedProblems } from '../saved/saved-problems';

/** Enough to hide the latency of a remote file system. */
const READERS = 32;

interface Reading {
  signal: AbortSignal;
  report?: (message: string) => void;
  onlyNew?: boolean;
}

/** Visits the files of a root folder that the CLI would, and the folders that cannot be listed, several at once. */
export async function forEachInRoot(
  folder: vscode.WorkspaceFolder,
  projects: WorkspaceProjects,
  visit: (item: Walked & { uri: vscode.Uri }) => Promise<void>,
): Promise<void> {
  const { project, top, start } = await projects.of(folder);
  forgetGit(project.tree);
  const walk = project.walk({ start });
  const reader = async (): Promise<void> => {
    for await (const walked of walk) {
      const uri = uriIn(top, walked.path);
      if (isOwn(uri, folder)) await visit({ ...walked, uri });
    }
  };
  await Promise.all(Array.from({ length: READERS }, reader));
}

/** Reads every file that the CLI would, and forgets the others. With `onlyNew`, none is read a second time. */
export async function readAll(
  saved: SavedProblems,
  { projects, extensionUri }: Services,
  { signal, report, onlyNew = false }: Reading,
): Promise<void> {
  const seen = new Set<string>();

  async function take(
    uri: vscode.Uri,
    skipped: string | undefined,
    read: () => Promise<SavedFile> | SavedFile,
  ): Promise<void> {
    await pace();
    signal.throwIfAborted();
    const key = uri.toString();
    if (seen.add(key).size % 100 === 0) report?.(`${seen.size} files`);
    if (skipped) await saved.set({ uri, pages: [], skipped });
    else if (!onlyNew || !saved.has(key)) await saved.set(await read());
  }

  for (const folder of vscode.workspace.workspaceFolders ?? []) {
    const { project, top, start } = await projects.of(folder);
    forgetGit(project.tree);
    const { defaults, settingsByFolder } = project.host;
    const namePrefix = top.path.replace(/\/?$/, '/');
    const request = { top, start, defaults, settingsByFolder, namePrefix, listsOnly: onlyNew };
    const takePrescanned = async ({ path, bytes, skipped }: PrescannedFile): Promise<void> => {
      const uri = uriIn(top, path);
      if (!isOwn(uri, folder)) return;
      await take(uri, skipped, () =>
        bytes || onlyNew ? readSavedFile(uri, projects, bytes, signal) : { uri, pages: [] },
      );
    };
    if (await host.prescan(extensionUri, request, takePrescanned, signal)) continue;
    signal.throwIfAborted();
    await forEachInRoot(folder, projects, ({ uri, ...item }) =>
      take(uri, 'error' in item ? reasonOf(item.error) : undefined, () =>
        readSavedFile(uri, projects, undefined, signal),
      ),
    );
  }
  signal.throwIfAborted();
  saved.forget((key) => !seen.has(key));
}

/** A root inside another root goes by its own rules. */
function isOwn(uri: vscode.Uri, folder: vscode.WorkspaceFolder): boolean {
  const hasOthers = vscode.workspace.workspaceFolders?.length !== 1;
  return !hasOthers || vscode.workspace.getWorkspaceFolder(uri)?.index === folder.index;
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
        const file = uriIn(top, item.path);
        if (saved.has(file.toString()) || !(await isPicked(item.path))) continue;
        await saved.set(await readSavedFile(file, projects));
      }
    } else if (stat && (await isPicked(path))) await saved.set(await readSavedFile(uri, projects));
    // VS Code cannot see a file whose name is not UTF-8, so only the next scan can tell that it is gone.
    else if (stat || !uri.path.includes('\ufffd')) gone.add(uri.toString());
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
