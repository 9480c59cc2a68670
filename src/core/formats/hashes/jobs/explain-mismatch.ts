import { derive } from '../algorithms/derive';
import { estimateCost } from '../cost';
import { readingsOf, readVerifiable } from '../parse';
import { distinctAttempts, spareBitsAttempt } from './attempts';
import { pacer, type Stopwatch } from './budget';
import type { VerifyRequest } from './verify-password';

/** For a password that is known not to match as it is. */
export interface ExplainRequest extends VerifyRequest {
  budgetMs: number;
}

export interface Explanation {
  /** The slip or the bcrypt variant under which it matches. */
  matchesIf: string | null;
  /** Such as "It matches without the trailing space." */
  message?: string;
  /** False when the time ran out with tries left. */
  complete: boolean;
}

export async function explainMismatch(
  { hash, password, budgetMs }: ExplainRequest,
  clock: Stopwatch,
): Promise<Explanation> {
  const stored = readVerifiable(hash);
  const { recipe, noncanonical } = stored;
  const hasTimeFor = pacer(budgetMs, clock);
  const attempts = noncanonical
    ? [spareBitsAttempt(recipe, password)]
    : readingsOf(stored).flatMap((reading) => distinctAttempts(reading.recipe, password));
  for (const attempt of attempts) {
    if (!hasTimeFor(estimateCost(attempt.recipe, attempt.password.length).ms))
      return { matchesIf: null, complete: false };
    if (stored.matches(await derive(attempt.recipe, attempt.password))) {
      return { matchesIf: attempt.matchesIf, message: attempt.message, complete: true };
    }
  }
  return { matchesIf: null, complete: true };
}
