import * as vscode from 'vscode';
import { webSpawner } from '../../worker/web-spawner';
import { obstacleInWorkspace, replaceInWorkspace, updateInWorkspace } from './replace-files';
import { WORKER_BUNDLE, type Host } from './contract';

let journal = '';

export const WEB: Host = {
  journal: { read: () => journal, append: (lines) => void (journal += lines) },
  publicRoots: () => undefined,
  environmentValue: () => undefined,
  readHead: () => Promise.resolve(undefined),
  prescan: () => Promise.resolve(false),
  spawnerOf: async (extension) =>
    webSpawner(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, WORKER_BUNDLE))),
  obstacleToWriting: obstacleInWorkspace,
  replaceAll: replaceInWorkspace,
  updateFile: updateInWorkspace,
};
