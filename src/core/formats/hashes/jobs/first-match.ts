import type { Bytes } from '../../../text/bytes';
import { estimateCost } from '../cost';
import { pacer, type Stopwatch } from './budget';
import type { StoredHash } from '../format';
import { readVerifiable } from '../parse';
import { acceptingReading } from './verify-password';

export interface FirstMatchRequest {
  hash: StoredHash;
  passwords: Bytes[];
  budgetMs: number;
}

export interface FirstMatch {
  index: number | null;
  /** With no match, fewer than were given means that the time ran out. */
  tried: number;
}

export async function firstMatch(
  { hash, passwords, budgetMs }: FirstMatchRequest,
  clock: Stopwatch,
): Promise<FirstMatch> {
  const stored = readVerifiable(hash);
  const hasTimeFor = pacer(budgetMs, clock);
  for (const [index, password] of passwords.entries()) {
    if (!hasTimeFor(estimateCost(stored.recipe, password.length).ms)) return { index: null, tried: index };
    if (await acceptingReading(stored, password)) return { index, tried: index + 1 };
  }
  return { index: null, tried: passwords.length };
}
