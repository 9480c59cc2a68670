import * as vscode from 'vscode';
import { foldersOf, type FileTree, type TreeEntry } from '../../core/project/file-tree';
import { readFile } from '../state/read-file';

const { File, Directory } = vscode.FileType;

/** A root folder as the CLI's walk sees one, on any file system that VS Code has. */
export function folderTree(root: vscode.Uri): FileTree {
  return {
    async list(folder): Promise<TreeEntry[]> {
      const entries = await vscode.workspace.fs.readDirectory(vscode.Uri.joinPath(root, folder));
      return entries
        .filter(([, type]) => type === Directory || (type & File) !== 0)
        .map(([name, type]) => ({ name, isFolder: type === Directory }));
    },
    exists: (path) => exists(vscode.Uri.joinPath(root, path)),
    read: async (path, isEnough) => {
      const uri = vscode.Uri.joinPath(root, path);
      return isEnough ? readFile(uri, isEnough) : vscode.workspace.fs.readFile(uri);
    },
  };
}

/** Some file systems have no code for a missing file, so one that cannot be seen counts as missing. */
export async function exists(uri: vscode.Uri): Promise<boolean> {
  return vscode.workspace.fs.stat(uri).then(Boolean, () => false);
}

/** Where a project begins, and the path from there to a root folder of the workspace. */
export interface Top {
  top: vscode.Uri;
  start: string;
}

/** Outside a repository, and on a virtual file system, the root folder is the top. */
export async function repositoryAround(root: vscode.Uri): Promise<Top> {
  const path = root.path.replace(/\/$/, '');
  const isOnDisk = root.scheme === 'file' || root.scheme === 'vscode-remote';
  for (const folder of isOnDisk ? foldersOf(`${path}/`).reverse() : []) {
    const top = root.with({ path: `${folder}/` });
    if (await exists(vscode.Uri.joinPath(top, '.git'))) return { top, start: path.slice(folder.length + 1) };
  }
  return { top: root, start: '' };
}
