// For a file system that only VS Code can reach. Whether a write is atomic is up to its provider.
import * as vscode from 'vscode';
import { InputError } from '../../core/input-error';
import { CHANGED, type Swap } from '../../core/project/renewal/swap';

export async function obstacleInWorkspace(uri: vscode.Uri): Promise<string | undefined> {
  const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
  return stat && stat.type & vscode.FileType.SymbolicLink
    ? 'a link that may lead out of the project'
    : undefined;
}

export async function replaceInWorkspace<S extends Swap<vscode.Uri>>(
  swaps: readonly S[],
): Promise<Map<S, unknown>> {
  const left = new Map<S, unknown>();
  for (const swap of swaps) {
    const { file, old, next } = swap;
    try {
      const current = await vscode.workspace.fs.readFile(file);
      if (current.length !== old.length || current.some((byte, index) => byte !== old[index])) {
        throw new InputError(CHANGED);
      }
      await vscode.workspace.fs.writeFile(file, next);
    } catch (error) {
      left.set(swap, error);
    }
  }
  return left;
}
