import * as vscode from 'vscode';
import type { KeyInput } from '../../core/api/keys';
import { InputError, MAX_CREDENTIAL_BYTES } from '../../core/api/limits';
import { utf8Bytes } from '../../core/api/text';
import { askChoice, askFile, askSecret, PICK_BELOW, type Button, type Choice } from '../ui/ask';

export interface KeyQuestion<T> {
  title: string;
  algorithm: string;
  /** By default, if the algorithm is HMAC. */
  takesSecret?: boolean;
  /** Where the file dialog starts. */
  beside: vscode.Uri | undefined;
  /** For the masked box, if it is not to ask for the secret that signed the token. */
  prompt?: string;
  /** Why the last key was not accepted. */
  refusal?: string;
  /** A way to go on without a key: a row of the list, or a button of the masked box. */
  otherwise?: Choice<T> & { icon: string };
  /** Further rows, where the question is a list. */
  more?: Choice<T>[];
}

type KeyReader<T> = () => Promise<KeyInput> | T;

const KEY_FORMATS = 'PEM, certificate, JWK or JWKS';

export const KEEP_SIGNATURE = {
  label: 'Keep the old signature',
  description: 'For tests that check no signature: the token will not verify',
  icon: 'debug-step-over',
  value: undefined,
};

export function typedKey(secret: string): KeyInput {
  return { from: 'typed', bytes: utf8Bytes(secret) };
}

/** A secret is asked for at once, in a masked box. Any other key comes from a file or the clipboard. */
export async function askKey<T = never>(question: KeyQuestion<T>): Promise<KeyInput | NoInfer<T>> {
  const { takesSecret = question.algorithm.startsWith('HS') } = question;
  const answer = await (takesSecret ? askTyped(question) : askSource(question));
  return typeof answer === 'string' ? typedKey(answer) : answer();
}

function askTyped<T>(question: KeyQuestion<T>): Promise<string | KeyReader<T>> {
  const { title, beside, refusal, otherwise, prompt = 'The secret that signed the token.' } = question;
  const buttons: Button<KeyReader<T>>[] = [
    { icon: 'folder-opened', tooltip: 'Choose a key file', value: () => keyInFile(title, beside) },
  ];
  if (otherwise)
    buttons.push({ icon: otherwise.icon, tooltip: otherwise.label, value: () => otherwise.value });
  const ways = buttons.map(({ tooltip }) => tooltip.toLowerCase()).join(', or ');
  return askSecret(title, `${prompt} Or, at the top right, ${ways}.`, { buttons, refusal });
}

function askSource<T>(question: KeyQuestion<T>): Promise<KeyReader<T>> {
  const { title, beside, refusal, otherwise, more = [] } = question;
  return askChoice<KeyReader<T>>(refusal ?? `${title}: where is the key?`, PICK_BELOW, [
    { label: 'Choose a key file…', description: KEY_FORMATS, value: () => keyInFile(title, beside) },
    { label: 'Use the key on the clipboard', description: KEY_FORMATS, value: keyOnClipboard },
    ...[...more, ...(otherwise ? [otherwise] : [])].map((row) => ({ ...row, value: () => row.value })),
  ]);
}

export async function keyOnClipboard(): Promise<KeyInput> {
  return { from: 'file', bytes: utf8Bytes(await vscode.env.clipboard.readText()) };
}

export async function keyInFile(title: string, beside: vscode.Uri | undefined): Promise<KeyInput> {
  const uri = await askFile(title, beside);
  try {
    if ((await vscode.workspace.fs.stat(uri)).size > MAX_CREDENTIAL_BYTES) {
      throw new InputError('This file is larger than 1 MB, so it is not a key.');
    }
    return { from: 'file', bytes: new Uint8Array(await vscode.workspace.fs.readFile(uri)) };
  } catch (error) {
    throw error instanceof vscode.FileSystemError
      ? new InputError(`Cannot read the key file: ${error.code}.`)
      : error;
  }
}
