import type { Bytes } from '../../../text/bytes';
import { derive } from '../algorithms/derive';
import { readVerifiable, type VerifiableHash } from '../parse';
import { BCRYPT_KEY_BYTES, type Recipe } from '../recipe';
import { quirkAttempts } from './attempts';

export interface VerifyRequest {
  hash: string;
  password: Bytes;
}

export interface Verdict {
  /** About the exact bytes given. */
  match: boolean;
  scheme: string;
  /** Sentences on what a match does not prove. */
  notes: string[];
}

export async function verifyPassword({ hash, password }: VerifyRequest): Promise<Verdict> {
  const stored = readVerifiable(hash);
  const match = await accepts(stored, password);
  return { match, scheme: stored.scheme, notes: match ? matchNotes(stored.recipe, password) : [] };
}

/** Most libraries refuse every password for a bcrypt salt with spare bits set, and so do we. */
export async function accepts(stored: VerifiableHash, password: Bytes): Promise<boolean> {
  return stored.matches(await derive(stored.recipe, password)) && !stored.noncanonical;
}

/** What a match does not prove: that every byte counted, and that every library agrees. */
function matchNotes(recipe: Recipe, password: Bytes): string[] {
  if (recipe.algorithm !== 'bcrypt' || recipe.prehash) return [];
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
