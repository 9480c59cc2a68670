import * as vscode from 'vscode';
import type { FileTree, TreeEntry } from '../../core/project/file-tree';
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
    read: async (path, isEnough) => {
      const uri = vscode.Uri.joinPath(root, path);
      return isEnough ? readFile(uri, isEnough) : vscode.workspace.fs.readFile(uri);
    },
  };
}
