import { parseHash, readVerifiable } from '../../core/formats/hashes/parse';
import { InputError } from '../../core/input-error';
import { SLOW_IN_CLI_MS } from '../../core/limits';
import { inert } from '../../core/text/inert';
import { runJob } from '../../worker/client';
import type { Arguments } from '../arguments';
import { readPasswordFor, spawnWorker } from '../hashing';
import { print, toJson, warn } from '../io/output';
import { QUOTING_HINT } from '../suggest';

/** Prints the verdict as soon as it is known, and after a mismatch the slip that explains it. */
export async function checkPassword(text: string, args: Arguments, asJson: boolean): Promise<boolean> {
  const hash = parseHash(text).kind === 'unrecognised' ? await hashWithin(text) : text;
  const password = await readPasswordFor(readVerifiable(hash).recipe, args);
  const { match, scheme, notes } = await runJob(spawnWorker, 'verifyPassword', { hash, password });
  if (!asJson) await print(match ? 'Match\n' : 'No match\n');

  const budgetMs = args.has('allow-slow') ? Infinity : SLOW_IN_CLI_MS;
  const slip = match ? undefined : await runJob(spawnWorker, 'explainMismatch', { hash, password, budgetMs });
  const remarks =
    slip?.complete === false
      ? ['Time ran out before every slip was tried; --allow-slow tries them all.']
      : notes;

  // Usually a variable that was not set.
  if (!match && password.length === 0) warn('The password is empty.');
  if (asJson) {
    await print(`${toJson({ match, scheme, matchesIf: slip?.matchesIf ?? null })}\n`);
    remarks.forEach(warn);
  } else {
    for (const line of slip?.message ? [slip.message] : remarks) await print(`${inert(line)}\n`);
  }
  return match;
}

/** A hash as it stands in a file: an htpasswd line, in quotes, or with its `$` escaped. */
async function hashWithin(text: string): Promise<string> {
  const { findCredentials } = await import('../../core/engine/find/whole-text');
  const [first, second] = findCredentials(text, '').map(({ credential }) => credential);
  if (!first) throw new InputError(`This is not a password hash of a known scheme. ${QUOTING_HINT}`);
  if (second) throw new InputError('This text holds several credentials: give one hash.');
  if (!first.window) return first.text;
  throw new InputError(
    `This is not a password hash (${first.kind.name}). To check a token's signature, add --key FILE.`,
  );
}
