// What only a desktop or remote host can do. The web bundle has `host.web.ts` in this file's place.
/* eslint-disable no-restricted-imports, no-restricted-globals -- a browser never loads it */
import { open } from 'node:fs/promises';
import type * as vscode from 'vscode';

export function environmentValue(name: string): string | undefined {
  return process.env[name];
}

/** Undefined where VS Code's own reading, which is of whole files only, has to do. */
export async function readHead(uri: vscode.Uri, length: number): Promise<Uint8Array | undefined> {
  const file = uri.scheme === 'file' ? await open(uri.fsPath).catch(() => undefined) : undefined;
  if (!file) return undefined;
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(length), 0, length, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}
