import type { Bytes } from '../../../text/bytes';
import { derive } from '../algorithms/derive';
import type { Rival, StoredHash } from '../format';
import type { VerifiableHash } from '../layout/read';
import { readingsOf, readVerifiable } from '../parse';
import { BCRYPT_KEY_BYTES, isPlainBcrypt, type Recipe } from '../recipe';
import { refusalsOf } from '../refusals';
import { quirkAttempts } from './attempts';

export interface VerifyRequest {
  hash: StoredHash;
  password: Bytes;
}

export interface PasswordVerdict {
  /** About the exact bytes given. */
  match: boolean;
  /** Where two schemes share a shape, the one that matched. */
  scheme: string;
  /** Sentences on what a match does not prove, or on what a mismatch rests on. */
  notes: string[];
}

export async function verifyPassword({ hash, password }: VerifyRequest): Promise<PasswordVerdict> {
  const stored = readVerifiable(hash);
  const reading = await acceptingReading(stored, password);
  if (!reading) return { match: false, scheme: stored.scheme, notes: stored.assumed ? [stored.assumed] : [] };
  const other = readingsOf(stored).find(({ scheme }) => scheme !== reading.scheme);
  const which = other ? [`It matched as ${reading.name}, not as ${other.name}, which looks the same.`] : [];
  const refusals = reading.scheme === stored.scheme ? refusalsOf(stored).map(({ text }) => text) : [];
  const notes = [...which, ...refusals, ...matchNotes(reading.recipe, password)];
  return { match: true, scheme: reading.scheme, notes };
}

/** Most libraries refuse every password for a bcrypt salt with spare bits set, and so do we. */
export async function acceptingReading(stored: VerifiableHash, password: Bytes): Promise<Rival | undefined> {
  for (const reading of readingsOf(stored)) {
    if (stored.matches(await derive(reading.recipe, password)) && !stored.noncanonical) return reading;
  }
  return undefined;
}

/** What a match does not prove: that every byte counted, and that every library agrees. */
function matchNotes(recipe: Recipe, password: Bytes): string[] {
  if (recipe.algorithm === 'des-crypt' && password.length >= 8) {
    return ['DES crypt reads only 8 bytes, so any password that begins with the same 8 matches too.'];
  }
  if (!isPlainBcrypt(recipe)) return [];
  const libraries = quirkAttempts(recipe, password).flatMap(({ note }) => note ?? []);
  return [
    ...lengthNotes(password.length),
    ...libraries.map((note) => `The verdict depends on the library. ${note}`),
  ];
}

function lengthNotes(length: number): string[] {
  if (length < BCRYPT_KEY_BYTES) return [];
  if (length === BCRYPT_KEY_BYTES) {
    return [
      'The password fills all 72 bytes that bcrypt reads, so any longer one that starts with it matches too.',
    ];
  }
  return [
    'bcrypt ignored the bytes after the 72nd, so any password with the same first 72 bytes matches too. Some libraries refuse a password this long.',
  ];
}
