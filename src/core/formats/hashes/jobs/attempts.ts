import { MAX_PASSWORD_BYTES } from '../../../limits';
import type { Bytes } from '../../../text/bytes';
import { bcryptKey } from '../algorithms/eksblowfish';
import { isPlainBcrypt, type Recipe } from '../recipe';
import { BCRYPT_QUIRKS } from './bcrypt-quirks';
import { slipsOf } from './slips';

/** One more hash to compute, and what it would mean if that matched. */
export interface Attempt {
  matchesIf: string;
  message: string;
  /** What to say when the password matches as given, though this attempt would not. */
  note?: string;
  recipe: Recipe;
  password: Bytes;
}

/** Every quirk and slip whose result can differ from the password's own, and from those before it. */
export function distinctAttempts(recipe: Recipe, password: Bytes): Attempt[] {
  const slips = slipsOf(password)
    .filter((slip) => slip.password.length <= MAX_PASSWORD_BYTES)
    .map((slip) => ({ ...slip, recipe }));
  const seen = new Set([fingerprint(recipe, password)]);
  return [...slips, ...quirkAttempts(recipe, password)].filter((attempt) => {
    const print = fingerprint(attempt.recipe, attempt.password);
    return !seen.has(print) && seen.add(print);
  });
}

/** Those that can differ from the password's own result. */
export function quirkAttempts(recipe: Recipe, password: Bytes): Attempt[] {
  if (!isPlainBcrypt(recipe)) return [];
  return BCRYPT_QUIRKS.flatMap(({ id, imitate, message, note }) => {
    const [variant, input] = imitate(recipe.variant, password) ?? [recipe.variant, password];
    const changed = { ...recipe, variant };
    if (fingerprint(changed, input) === fingerprint(recipe, password)) return [];
    return [{ matchesIf: id, message, note, recipe: changed, password: input }];
  });
}

/** The only try for a non-canonical bcrypt string, which no change of the password would make match. */
export function spareBitsAttempt(recipe: Recipe, password: Bytes): Attempt {
  const message =
    'It matches in Crystal, favre and Python passlib, which ignore the spare bits that are set in this hash. ' +
    'Other libraries refuse every password for it.';
  return { matchesIf: 'noncanonical-salt', message, recipe, password };
}

/** Equal for two inputs that are sure to give the same hash. */
function fingerprint(recipe: Recipe, password: Bytes): string {
  if (!isPlainBcrypt(recipe)) return password.join();
  const { words, countermeasure } = bcryptKey(recipe.variant, password);
  return [...words, countermeasure].join();
}
