import type * as vscode from 'vscode';
import type { JournalStore } from '../../core/project/renewal/journal';
import type { Swap, SwapOptions } from '../../core/project/renewal/swap';
import type { Spawner } from '../../worker/client';

export const WORKER_BUNDLE = 'dist/worker.js';

/** What the Node of a desktop or remote host does in one way, and a browser in another. */
export interface Host {
  journal: JournalStore;
  /** The roots that Node trusts, in PEM. A browser does not tell its own. */
  publicRoots(): readonly string[] | undefined;
  environmentValue(name: string): string | undefined;
  /** Undefined where VS Code's own reading, which is of whole files only, has to do. */
  readHead(uri: vscode.Uri, length: number): Promise<Uint8Array | undefined>;
  spawnerOf(extension: vscode.Uri): Promise<Spawner>;
  /** `current` is the document in which the command began: its submodule or worktree may be written. */
  obstacleToWriting(uri: vscode.Uri, current?: vscode.Uri): Promise<string | undefined>;
  /** Gives the files that were left, each with its error. */
  replaceAll<S extends Swap<vscode.Uri>>(
    swaps: readonly S[],
    options?: SwapOptions,
  ): Promise<Map<S, unknown>>;
  /** No other run writes the file between the start of `update` and the writing of its result. */
  updateFile(uri: vscode.Uri, update: () => Promise<Uint8Array | undefined>): Promise<void>;
}
