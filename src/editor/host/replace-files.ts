// For a file system that only VS Code can reach. Whether a write is atomic is up to its provider.
import * as vscode from 'vscode';
import { InputError } from '../../core/api/limits';
import { CHANGED, HELD_BACK, type Swap, type SwapOptions } from '../../core/api/renewal';
import { sameBytes } from '../../core/api/text';

export async function obstacleInWorkspace(uri: vscode.Uri): Promise<string | undefined> {
  const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
  return stat && stat.type & vscode.FileType.SymbolicLink
    ? 'a link that may lead out of the project'
    : undefined;
}

export async function replaceInWorkspace<S extends Swap<vscode.Uri>>(
  swaps: readonly S[],
  { allOrNone = false }: SwapOptions = {},
): Promise<Map<S, unknown>> {
  const left = new Map<S, unknown>();
  for (const swap of swaps) await replace(swap).catch((error: unknown) => left.set(swap, error));
  if (!allOrNone || left.size === 0) return left;
  for (const swap of swaps.filter((each) => !left.has(each))) {
    await replace({ ...swap, old: swap.next, next: swap.old }).then(
      () => left.set(swap, new InputError(HELD_BACK)),
      () => undefined,
    );
  }
  return left;
}

export async function updateInWorkspace(
  uri: vscode.Uri,
  update: () => Promise<Uint8Array | undefined>,
): Promise<void> {
  const next = await update();
  if (next) await vscode.workspace.fs.writeFile(uri, next);
}

async function replace({ file, old, next }: Swap<vscode.Uri>): Promise<void> {
  if (!sameBytes(await vscode.workspace.fs.readFile(file), old)) throw new InputError(CHANGED);
  await vscode.workspace.fs.writeFile(file, next);
}
