import * as vscode from 'vscode';
import type { Swap } from '../core/project/renewal/swap';
import { obstacleOnDisk, replaceFiles } from '../disk/replace-files';
import { obstacleInWorkspace, replaceInWorkspace } from './workspace/replace-files';

// The web bundle has `disk.web.ts` in this file's place. VS Code's own API can neither see a file's mode nor
// replace a file atomically.

export async function obstacleToWriting(uri: vscode.Uri): Promise<string | undefined> {
  if (uri.scheme !== 'file') return obstacleInWorkspace(uri);
  const roots = vscode.workspace.getWorkspaceFolder(uri)
    ? (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri)
    : [vscode.Uri.joinPath(uri, '..')];
  return obstacleOnDisk(
    uri.fsPath,
    roots.filter(({ scheme }) => scheme === 'file').map(({ fsPath }) => fsPath),
  );
}

/** Gives the files that were left, each with its error. */
export async function replaceAll<S extends Swap<vscode.Uri>>(swaps: readonly S[]): Promise<Map<S, unknown>> {
  const local = swaps.filter(({ file }) => file.scheme === 'file');
  const left = replaceFiles(local.map((swap) => ({ ...swap, file: swap.file.fsPath, swap })));
  return new Map([
    ...[...left].map(([{ swap }, error]) => [swap, error] as const),
    ...(await replaceInWorkspace(swaps.filter(({ file }) => file.scheme !== 'file'))),
  ]);
}
