import type * as vscode from 'vscode';
import type { PrescannedFile, PrescanRequest } from '../../core/api/project';
import type { JournalStore, Swap, SwapOptions } from '../../core/api/renewal';
import type { Spawner } from '../../worker/client';

export const EXTENSION_BUNDLE = 'dist/extension.js';
export const WORKER_BUNDLE = 'dist/worker.js';

/** What the Node of a desktop or remote host does in one way, and a browser in another. */
export interface Host {
  journal: JournalStore;
  /** The roots that Node trusts, in PEM. A browser does not tell its own. */
  publicRoots(): readonly string[] | undefined;
  environmentValue(name: string): string | undefined;
  /** Undefined where VS Code's own reading, which is of whole files only, has to do. */
  readHead(uri: vscode.Uri, length: number): Promise<Uint8Array | undefined>;
  /** Reads a folder in other threads. False if it is not on this host's disk, or if no thread can run. */
  prescan(
    extension: vscode.Uri,
    request: PrescanRequest & { top: vscode.Uri },
    take: (file: PrescannedFile) => Promise<void>,
    signal: AbortSignal,
  ): Promise<boolean>;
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
