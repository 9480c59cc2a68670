/* eslint-disable no-restricted-imports, no-restricted-globals -- a browser never loads it */
import { open } from 'node:fs/promises';
import { rootCertificates } from 'node:tls';
import * as vscode from 'vscode';
import { JOURNAL_FILE } from '../../disk/journal-file';
import { InputError } from '../../core/api/limits';
import { HELD_BACK } from '../../core/api/renewal';
import { obstacleOnDisk } from '../../disk/obstacles';
import { prescan } from '../../disk/prescan';
import { replaceFiles, updateFile } from '../../disk/replace-files';
import { nodeSpawner } from '../../worker/node-spawner';
import { obstacleInWorkspace, replaceInWorkspace, updateInWorkspace } from './replace-files';
import { EXTENSION_BUNDLE, WORKER_BUNDLE, type Host } from './contract';

/** Local files are written with Node: VS Code's own API can neither see a file's mode nor replace one atomically. */
export const NODE: Host = {
  journal: JOURNAL_FILE,
  publicRoots: () => rootCertificates,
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

  async prescan(extension, request, take, signal) {
    if (request.top.scheme !== 'file') return false;
    const bundle = vscode.Uri.joinPath(extension, EXTENSION_BUNDLE).fsPath;
    return prescan(bundle, { ...request, top: request.top.fsPath }, take, signal).then(
      () => true,
      () => false,
    );
  },

  spawnerOf: (extension) =>
    Promise.resolve(nodeSpawner(vscode.Uri.joinPath(extension, WORKER_BUNDLE).fsPath)),

  async obstacleToWriting(uri, current) {
    if (uri.scheme !== 'file') return obstacleInWorkspace(uri);
    const roots = vscode.workspace.getWorkspaceFolder(uri)
      ? (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri)
      : [vscode.Uri.joinPath(uri, '..')];
    return obstacleOnDisk(uri.fsPath, localPaths(roots), localPaths(current ? [current] : []));
  },

  async replaceAll(swaps, options) {
    const local = swaps.filter(({ file }) => file.scheme === 'file');
    if (local.length === 0) return replaceInWorkspace(swaps, options);
    const others = swaps.filter(({ file }) => file.scheme !== 'file');
    const onDisk = local.map((swap) => ({ ...swap, file: swap.file.fsPath, swap }));
    const left = [...(await replaceFiles(onDisk, options))].map(
      ([{ swap }, error]) => [swap, error] as const,
    );
    const othersLeft =
      options?.allOrNone && left.length > 0
        ? others.map((swap) => [swap, new InputError(HELD_BACK)] as const)
        : await replaceInWorkspace(others, options);
    return new Map([...left, ...othersLeft]);
  },

  updateFile: (uri, update) =>
    uri.scheme === 'file' ? updateFile(uri.fsPath, update) : updateInWorkspace(uri, update),
};

function localPaths(uris: vscode.Uri[]): string[] {
  return uris.filter(({ scheme }) => scheme === 'file').map(({ fsPath }) => fsPath);
}
