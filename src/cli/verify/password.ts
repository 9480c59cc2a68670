import { findCredentials } from '../../core/api/engine';
import {
  caveatAsGiven,
  givenAsHtpasswd,
  isPasswordHash,
  lacksConfig,
  lacksUser,
  parseHash,
  readHashConfig,
  readVerifiable,
  refuseExpanded,
  storedOf,
  UNSEEN_INPUT,
  WHERE_CONFIG_IS,
  withHashConfig,
  withUser,
  type StoredHash,
} from '../../core/api/hashes';
import { InputError, SLOW_IN_CLI_MS } from '../../core/api/limits';
import { decodeText, inert } from '../../core/api/text';
import { runJob } from '../../worker/client';
import type { Arguments } from '../arguments';
import { readPasswordFor, spawnWorker } from '../hashing';
import { print, toJson, warn } from '../io/output';
import { promptShown } from '../io/prompt';
import { QUOTING_HINT } from '../suggest';
import { readKey } from '../keys';

/** Prints the verdict as soon as it is known, and after a mismatch the slip that explains it. */
export async function checkPassword(text: string, args: Arguments, asJson: boolean): Promise<boolean> {
  const given = parseHash(text).kind === 'ok' ? { hash: text } : hashWithin(text);
  const hash = await withUserNamed(await withConfigGiven(given.hash, args), args);
  const password = await readPasswordFor(readVerifiable(hash).recipe, args);
  const { match, scheme, notes } = await runJob(spawnWorker, 'verifyPassword', { hash, password });
  if (!asJson) await print(match ? 'Match\n' : 'No match\n');

  const budgetMs = args.has('allow-slow') ? Infinity : SLOW_IN_CLI_MS;
  const slip = match ? undefined : await runJob(spawnWorker, 'explainMismatch', { hash, password, budgetMs });
  const remarks = [...notes];
  if (match && given.caveat) remarks.unshift(given.caveat);
  if (slip?.complete === false)
    remarks.push('Time ran out before every common mistake was tried; --allow-slow tries them all.');

  // Usually a variable that was not set.
  if (!match && password.length === 0) warn('The password is empty.');
  if (asJson) {
    await print(`${toJson({ match, scheme, matchesIf: slip?.matchesIf ?? null })}\n`);
    remarks.forEach(warn);
  } else {
    if (!match) remarks.push(UNSEEN_INPUT);
    for (const line of slip?.message ? [slip.message] : remarks) await print(`${inert(line)}\n`);
  }
  return match;
}

/** Whether `--key` names the hash_config of a Firebase record, and not the key of a token or a certificate. */
export function isFirebaseRecord(text: string): boolean {
  return findCredentials(text, '').some(
    ({ credential }) => isPasswordHash(credential) && lacksConfig(storedOf(credential)),
  );
}

async function withConfigGiven(hash: StoredHash, args: Arguments): Promise<StoredHash> {
  if (!lacksConfig(hash)) return hash;
  const path = args.all('key').at(-1);
  if (path === '-')
    throw new InputError('Standard input carries the password, so give the hash_config as a file.');
  if (path !== undefined) return withHashConfig(hash, readHashConfig(decodeText(await readKey(path))));
  throw new InputError(
    `A Firebase record needs its project's hash_config: give it as --key FILE. ${WHERE_CONFIG_IS}`,
  );
}

/** With the name of its user, where that is hashed too. */
async function withUserNamed(hash: StoredHash, args: Arguments): Promise<StoredHash> {
  const user = args.all('user').at(-1);
  if (user) return withUser(hash, user);
  if (!lacksUser(hash)) return hash;
  if (process.stdin.isTTY) return withUser(hash, await promptShown('User name: '));
  throw new InputError("The user's name was hashed with the password. Give it as --user NAME.");
}

/** A hash as it stands in a file: an htpasswd line, in quotes, with its `$` escaped, or with its sibling fields. */
function hashWithin(text: string): { hash: StoredHash; caveat?: string } {
  const [first, second] = findCredentials(text, '');
  const line = first ? undefined : givenAsHtpasswd(text);
  if (line) return { hash: storedOf(line) };
  if (!first) refuseExpanded(text);
  if (parseHash(text).kind === 'malformed' && (!first || second || first.end - first.start < text.length))
    return { hash: text };
  if (!first) throw new InputError(`This is not a password hash of a known scheme. ${hintOn(text)}`);
  if (second) throw new InputError('This text holds several credentials: give one hash.');
  const { credential } = first;
  if (!credential.window) return { hash: storedOf(credential), caveat: caveatAsGiven(text, first) };
  throw new InputError(
    `This is not a password hash (${credential.kind.name}). To check a token's signature, add --key FILE.`,
  );
}

function hintOn(text: string): string {
  return /^[A-Za-z0-9+/]{28,}={0,2}$/.test(text)
    ? 'Bare hex or Base64 needs its key and the fields beside it: give them as they are in the file.'
    : QUOTING_HINT;
}
