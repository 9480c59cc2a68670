import * as vscode from 'vscode';
import { readVerifiable } from '../../core/formats/hashes/parse';
import type { Verdict } from '../../core/formats/hashes/jobs/verify-password';
import { SLOW_IN_EDITOR_MS } from '../../core/limits';
import { utf8Bytes } from '../../core/text/bytes';
import type { Services } from '../services';
import { warn } from '../ui/notify';
import { agreeOnCost, oneInWorker } from './jobs';

/** Tells the user about a mismatch, and why if a slip explains it. A match is the caller's to tell. */
export async function checkPassword(services: Services, hash: string, text: string): Promise<Verdict> {
  const password = utf8Bytes(text);
  await agreeOnCost(readVerifiable(hash).recipe, [password]);
  const verdict = await oneInWorker(services, 'Verifying the password', 'verifyPassword', { hash, password });
  if (verdict.match) return verdict;

  // The progress notification carries the first verdict while the slips are tried.
  const request = { hash, password, budgetMs: SLOW_IN_EDITOR_MS };
  const slip = await oneInWorker(services, 'No match. Trying common slips', 'explainMismatch', request).catch(
    (error: unknown) => {
      if (error instanceof vscode.CancellationError) return undefined;
      throw error;
    },
  );
  const fallback = slip?.complete
    ? `This is not the password of this ${verdict.scheme} hash, and no common slip explains it.`
    : 'Not every common slip was tried.';
  warn(['No match.', ...(slip?.message ? [slip.message] : [...verdict.notes, fallback])].join(' '));
  return verdict;
}
