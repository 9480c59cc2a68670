import * as vscode from 'vscode';
import { foldersOf, isAbsolutePath, type FileTree, type TreeEntry } from '../../core/api/project';
import { wellFormed } from '../../core/api/text';
import { readFile } from './read-file';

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
    exists: (path) => exists(uriIn(root, path)),
    read: async (path, isEnough, limit) => {
      const uri = uriIn(root, path);
      return isEnough ? readFile(uri, isEnough, limit) : vscode.workspace.fs.readFile(uri);
    },
  };
}

export function uriIn(root: vscode.Uri, path: string): vscode.Uri {
  const name = wellFormed(path);
  return isAbsolutePath(name)
    ? root.with({ path: name.replace(/^\/?/, '/') })
    : vscode.Uri.joinPath(root, name);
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
