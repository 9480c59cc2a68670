import * as vscode from 'vscode';
import { webSpawner } from '../../worker/web-spawner';
import { obstacleInWorkspace, replaceInWorkspace } from '../workspace/replace-files';
import type { Host } from './contract';

export const WEB: Host = {
  environmentValue: () => undefined,
  readHead: () => Promise.resolve(undefined),
  spawnerOf: async (worker) => webSpawner(await vscode.workspace.fs.readFile(worker)),
  obstacleToWriting: obstacleInWorkspace,
  replaceAll: replaceInWorkspace,
};
