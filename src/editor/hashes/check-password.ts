import * as vscode from 'vscode';
import {
  lacksConfig,
  lacksUser,
  readVerifiable,
  UNSEEN_INPUT,
  withUser,
  type PasswordVerdict,
  type StoredHash,
} from '../../core/api/hashes';
import { SLOW_IN_EDITOR_MS } from '../../core/api/limits';
import { utf8Bytes } from '../../core/api/text';
import type { Services } from '../services';
import { askText } from '../ui/ask';
import { warn } from '../ui/notify';
import { withConfigFound } from './hash-config';
import { agreeOnCost, oneInWorker } from '../jobs';

/** Finds or asks for what went into the hash and does not stand beside it: the user's name, or Firebase's hash_config. */
export async function withMissingParts(
  hash: StoredHash,
  beside: vscode.Uri | undefined,
): Promise<StoredHash> {
  if (lacksConfig(hash)) return withConfigFound(hash, beside);
  if (!lacksUser(hash)) return hash;
  const user = await askText({
    title: 'Whose hash is it?',
    prompt: "The user's name, which was hashed with the password.",
    placeHolder: 'A name, not the password',
    validateInput: (text) => (text ? undefined : 'Type the name.'),
  });
  return withUser(hash, user);
}

/** Shows no message, whatever the result. */
export async function isPassword(services: Services, hash: StoredHash, text: string): Promise<boolean> {
  const password = utf8Bytes(text);
  await agreeOnCost(readVerifiable(hash).recipe, [password]);
  return (await oneInWorker(services, 'Verifying the password', 'verifyPassword', { hash, password })).match;
}

/** Tells the user about a mismatch, and why if a slip explains it. A match is the caller's to tell. */
export async function checkPassword(
  services: Services,
  hash: StoredHash,
  text: string,
): Promise<PasswordVerdict> {
  const password = utf8Bytes(text);
  await agreeOnCost(readVerifiable(hash).recipe, [password]);
  const verdict = await oneInWorker(services, 'Verifying the password', 'verifyPassword', { hash, password });
  if (verdict.match) return verdict;

  // The progress notification carries the first verdict while the slips are tried.
  const request = { hash, password, budgetMs: SLOW_IN_EDITOR_MS };
  const slip = await oneInWorker(
    services,
    'No match. Trying common mistakes',
    'explainMismatch',
    request,
  ).catch((error: unknown) => {
    if (error instanceof vscode.CancellationError) return undefined;
    throw error;
  });
  const fallback = slip?.complete
    ? `This ${verdict.scheme} hash refuses it, and no common mistake explains why. ${UNSEEN_INPUT}`
    : `Not every common mistake was tried. ${UNSEEN_INPUT}`;
  warn(['No match.', ...(slip?.message ? [slip.message] : [...verdict.notes, fallback])].join(' '));
  return verdict;
}
