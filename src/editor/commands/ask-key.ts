import * as vscode from 'vscode';
import type { KeyInput } from '../../core/formats/tokens/verify';
import { InputError } from '../../core/input-error';
import { MAX_CREDENTIAL_BYTES } from '../../core/limits';
import { utf8Bytes } from '../../core/text/bytes';
import { askChoice, askFile, askSecret, type Choice } from '../ui/ask';

export type KeySource = 'secret' | 'file' | 'clipboard';

export function typedKey(secret: string): KeyInput {
  return { from: 'typed', bytes: utf8Bytes(secret) };
}

/** The ways to give a key for this algorithm, the usual one first. */
export function keySources(algorithm: string): Choice<KeySource>[] {
  const formats = 'PEM, certificate, JWK or JWKS';
  return algorithm.startsWith('HS')
    ? [
        { label: 'Type the secret…', value: 'secret' },
        { label: 'Choose a key file…', description: 'The secret itself, JWK or JWKS', value: 'file' },
      ]
    : [
        { label: 'Choose a key file…', description: formats, value: 'file' },
        { label: 'Use the key on the clipboard', description: formats, value: 'clipboard' },
      ];
}

/** A secret is asked for at once, with a button for a file. */
export async function askKey(
  title: string,
  algorithm: string,
  beside: vscode.Uri | undefined,
): Promise<KeyInput> {
  if (!algorithm.startsWith('HS')) {
    return keyFrom(await askChoice(title, 'Where is the key?', keySources(algorithm)), title, beside);
  }
  const button = { iconPath: new vscode.ThemeIcon('folder-opened'), tooltip: 'Choose a key file' };
  const secret = await askSecret(title, 'The secret. For a key file, press the folder button.', button);
  return secret === null ? keyFrom('file', title, beside) : typedKey(secret);
}

export async function keyFrom(
  source: KeySource,
  title: string,
  beside: vscode.Uri | undefined,
): Promise<KeyInput> {
  if (source === 'secret') return typedKey(await askSecret(title, 'The secret that signed the token.'));
  if (source === 'clipboard')
    return { from: 'file', bytes: utf8Bytes(await vscode.env.clipboard.readText()) };
  const uri = await askFile(title, beside);
  try {
    if ((await vscode.workspace.fs.stat(uri)).size > MAX_CREDENTIAL_BYTES) {
      throw new InputError('This file is larger than 1 MB, so it is no key.');
    }
    return { from: 'file', bytes: new Uint8Array(await vscode.workspace.fs.readFile(uri)) };
  } catch (error) {
    throw error instanceof vscode.FileSystemError
      ? new InputError(`Cannot read the key file: ${error.code}.`)
      : error;
  }
}
