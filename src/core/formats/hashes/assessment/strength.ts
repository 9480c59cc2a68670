import type { ParsedHash } from '../layout/read';
import {
  ARGON2_MINIMUMS,
  BCRYPT_MINIMUM_COST,
  PBKDF2_MINIMUM,
  PBKDF2_RATED,
  SCRYPT_MINIMUMS,
} from '../owasp';
import { scryptMemory, type Argon2Recipe, type DigestName, type Recipe, type ScryptRecipe } from '../recipe';
import { digestLabel, grouped, memorySize } from '../wording';

/** `why` is a clause that names the shortfall. */
export type Strength = { level: 'meets' | 'unrated' } | { level: 'weak' | 'broken'; why: string };

const MEETS: Strength = { level: 'meets' };
const UNRATED: Strength = { level: 'unrated' };

const weak = (why: string): Strength => ({ level: 'weak', why });
const broken = (why: string): Strength => ({ level: 'broken', why });

export function strengthOf(hash: ParsedHash): Strength {
  if (hash.recipe) return strengthOfRecipe(hash.recipe, hash.lacksUser);
  return hash.broken ? broken(hash.broken) : UNRATED;
}

export function strengthOfRecipe(recipe: Recipe, lacksUser = false): Strength {
  switch (recipe.algorithm) {
    case 'bcrypt':
      if (recipe.variant === '2x') return broken('2x keeps a bug that ignores parts of non-ASCII passwords');
      if (recipe.variant === '2')
        return broken('in this first version a password and its repetition collide');
      if (recipe.cost >= BCRYPT_MINIMUM_COST) return MEETS;
      return weak(`cost ${recipe.cost} is under OWASP's minimum of ${BCRYPT_MINIMUM_COST}`);
    case 'scrypt':
      return rateScrypt(recipe);
    case 'argon2':
      return rateArgon2(recipe);
    case 'pbkdf2':
      return rateIterations(recipe.iterations, recipe.digest, PBKDF2_RATED.includes(recipe.digest));
    case 'sha-crypt':
      return rateIterations(recipe.rounds, recipe.digest, false);
    case 'sha1-crypt':
      return rateIterations(recipe.rounds, 'sha1', false);
    case 'phpass':
      if (recipe.digest === 'md5') return broken('it is built on MD5, which is fast to guess');
      return rateIterations(2 ** recipe.cost, recipe.digest, false);
    case 'yescrypt': {
      if (recipe.mode === 'scrypt') return rateScrypt(recipe);
      const least = scryptMemory(Math.min(...SCRYPT_MINIMUMS.map(({ N }) => N)), 8);
      const memory = scryptMemory(recipe.N, recipe.r);
      if (memory >= least) return UNRATED;
      return weak(
        `${memorySize(memory)} is under the ${memorySize(least)} of OWASP's smallest scrypt setting`,
      );
    }
    case 'des-crypt':
      return broken('DES crypt reads only 8 characters of a password');
    case 'md5-crypt':
      return broken('its fixed 1,000 rounds of MD5 are fast to guess');
    case 'balloon':
      return UNRATED;
    case 'digest':
      if (recipe.rounds && recipe.rounds > 2) return rateIterations(recipe.rounds, recipe.digest, false);
      return broken(
        `${recipe.salt.length || lacksUser ? 'a' : 'an unsalted'} plain ${digestLabel(recipe.digest)} digest is fast to guess`,
      );
  }
}

function rateScrypt({ N, r, p }: Pick<ScryptRecipe, 'N' | 'r' | 'p'>): Strength {
  const needed = Math.min(...SCRYPT_MINIMUMS.filter((row) => row.p <= p).map((row) => row.N));
  if (scryptMemory(N, r) >= scryptMemory(needed, 8)) return MEETS;
  const [has, wants] = [scryptMemory(N, r), scryptMemory(needed, 8)].map(memorySize);
  return weak(
    `${has} at p = ${grouped(p)} is under OWASP's minimum of ${wants} (N = ${grouped(needed)}, r = 8)`,
  );
}

function rateArgon2({ type, memoryKiB, passes }: Argon2Recipe): Strength {
  if (type === 'i' && passes < 3) return weak(`t = ${passes} is under OWASP's minimum of 3 for Argon2i`);
  const needed = Math.min(
    ...ARGON2_MINIMUMS.filter((row) => row.passes <= passes).map((row) => row.memoryKiB),
  );
  if (memoryKiB >= needed) return type === 'd' ? UNRATED : MEETS;
  return weak(
    `m = ${grouped(memoryKiB)} at t = ${grouped(passes)} is under OWASP's minimum of ${grouped(needed)} KiB`,
  );
}

/** An iterated digest that OWASP does not rate is held to the figure for PBKDF2, but never said to meet it. */
function rateIterations(count: number, digest: DigestName, isRated: boolean): Strength {
  const needed = PBKDF2_MINIMUM[digest];
  if (count >= needed) return isRated ? MEETS : UNRATED;
  const yardstick = isRated ? digestLabel(digest) : 'comparable PBKDF2';
  return weak(
    `an iteration count of ${grouped(count)} is under OWASP's minimum of ${grouped(needed)} for ${yardstick}`,
  );
}
