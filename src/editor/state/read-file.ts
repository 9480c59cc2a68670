import * as vscode from 'vscode';
import { InputError, MAX_FILE_BYTES } from '../../core/api/limits';
import { HEAD_BYTES } from '../../core/api/text';
import { host } from '../host';

/** Up to here, one reading costs less than two. */
const SMALL_BYTES = 64 * 1024;

/** Only the start of a long file, if `isEnough` says so of it. Past the limit it throws the reason alone. */
export async function readFile(
  uri: vscode.Uri,
  isEnough?: (head: Uint8Array) => boolean,
  limit = MAX_FILE_BYTES,
): Promise<Uint8Array> {
  const { size } = await vscode.workspace.fs.stat(uri);
  if (size > limit) throw new InputError(`larger than ${limit / 2 ** 20} MB`);
  const head = isEnough && size > SMALL_BYTES ? await host.readHead(uri, HEAD_BYTES) : undefined;
  return head && isEnough?.(head) ? head : vscode.workspace.fs.readFile(uri);
}

export function reasonOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return `cannot be read${error instanceof vscode.FileSystemError ? ` (${error.code})` : ''}`;
}
