/* eslint-disable no-restricted-imports, no-restricted-globals -- a browser never loads it */
import { open } from 'node:fs/promises';
import * as vscode from 'vscode';
import { JOURNAL_FILE } from '../../disk/journal-file';
import { obstacleOnDisk } from '../../disk/obstacles';
import { replaceFiles } from '../../disk/replace-files';
import { nodeSpawner } from '../../worker/node-spawner';
import { obstacleInWorkspace, replaceInWorkspace } from '../workspace/replace-files';
import { WORKER_BUNDLE, type Host } from './contract';

/** Local files are written with Node: VS Code's own API can neither see a file's mode nor replace one atomically. */
export const NODE: Host = {
  journal: JOURNAL_FILE,
  environmentValue: (name) => process.env[name],

  async readHead(uri, length) {
    const file = uri.scheme === 'file' ? await open(uri.fsPath).catch(() => undefined) : undefined;
    if (!file) return undefined;
    try {
      const { buffer, bytesRead } = await file.read(new Uint8Array(length), 0, length, 0);
      return buffer.subarray(0, bytesRead);
    } finally {
      await file.close();
    }
  },

  spawnerOf: (extension) =>
    Promise.resolve(nodeSpawner(vscode.Uri.joinPath(extension, WORKER_BUNDLE).fsPath)),

  async obstacleToWriting(uri) {
    if (uri.scheme !== 'file') return obstacleInWorkspace(uri);
    const roots = vscode.workspace.getWorkspaceFolder(uri)
      ? (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri)
      : [vscode.Uri.joinPath(uri, '..')];
    return obstacleOnDisk(
      uri.fsPath,
      roots.filter(({ scheme }) => scheme === 'file').map(({ fsPath }) => fsPath),
    );
  },

  async replaceAll(swaps) {
    const local = swaps.filter(({ file }) => file.scheme === 'file');
    const left = await replaceFiles(local.map((swap) => ({ ...swap, file: swap.file.fsPath, swap })));
    return new Map([
      ...[...left].map(([{ swap }, error]) => [swap, error] as const),
      ...(await replaceInWorkspace(swaps.filter(({ file }) => file.scheme !== 'file'))),
    ]);
  },
};
