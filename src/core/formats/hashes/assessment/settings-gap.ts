import { InputError } from '../../../input-error';
import type { HashParameters, HashPolicy } from '../../../model/settings';
import type { ParsedHash } from '../layout/read';
import { planHash, savedParameters, type HashPlan } from '../plan';
import type { Recipe } from '../recipe';
import { formatOf } from '../schemes';

/** Where the settings leave these out, any value will do: they do not set the cost. */
const ONLY_IF_SET = ['variant', 'version', 'keyLength', 'saltSize'];

/** A dump can hold thousands of hashes, all compared with one policy. */
const plansByPolicy = new WeakMap<HashPolicy, Map<string, HashPlan | undefined>>();

/** Undefined where the settings could not make a hash. */
function wantedPlan(scheme: string, policy: HashPolicy): HashPlan | undefined {
  const plans = plansByPolicy.get(policy) ?? new Map<string, HashPlan | undefined>();
  plansByPolicy.set(policy, plans);
  if (!plans.has(scheme)) {
    try {
      plans.set(scheme, planHash(scheme, savedParameters(policy, scheme)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      plans.set(scheme, undefined);
    }
  }
  return plans.get(scheme);
}

/** How a hash differs from what the settings would make, as clauses. Undefined where they say nothing. */
export function settingsGap(hash: ParsedHash, policy: HashPolicy): string[] | undefined {
  // A saved cost alone says nothing about other schemes.
  if (policy.scheme === undefined && !Object.hasOwn(policy.parameters, hash.scheme)) return undefined;
  const scheme = policy.scheme ?? hash.scheme;
  const plan = wantedPlan(scheme, policy);
  if (!plan) return undefined;
  if (hash.scheme !== plan.scheme && formatOf(hash.scheme)?.exclusive) return undefined;
  if (hash.scheme !== plan.scheme) return [`the scheme is ${hash.scheme}, not ${plan.scheme}`];
  if (!hash.recipe) return [`it is not the ${plan.recipe.algorithm} that they make`];
  if (hash.recipe.algorithm !== plan.recipe.algorithm) {
    return [`the algorithm is ${hash.recipe.algorithm}, not ${plan.recipe.algorithm}`];
  }
  const actual = parametersOf(hash.recipe, hash.saltSize);
  return Object.entries(parametersOf(plan.recipe, plan.saltSize))
    .filter(([name]) => !ONLY_IF_SET.includes(name) || Object.hasOwn(savedParameters(policy, scheme), name))
    .filter(([name, value]) => actual[name] !== value)
    .map(([name, value]) => `${name} is ${actual[name]}, not ${value}`);
}

/** A recipe under the names of the options. */
export function parametersOf(recipe: Recipe, saltSize = recipe.salt.length): HashParameters {
  const sizes = { saltSize, keyLength: 'keyLength' in recipe ? recipe.keyLength : 0 };
  switch (recipe.algorithm) {
    case 'bcrypt':
      return { cost: recipe.cost, variant: recipe.variant };
    case 'scrypt':
    case 'yescrypt':
      return { N: recipe.N, r: recipe.r, p: recipe.p, ...sizes };
    case 'argon2': {
      const { type, version, memoryKiB: m, passes: t, lanes: p } = recipe;
      return { type, version, m, t, p, ...sizes };
    }
    case 'pbkdf2':
      return { digest: recipe.digest, iterations: recipe.iterations, ...sizes };
    case 'sha-crypt':
      return { digest: recipe.digest, rounds: recipe.rounds, ...sizes };
    case 'sha1-crypt':
      return { rounds: recipe.rounds, ...sizes };
    case 'phpass':
      return { cost: recipe.cost };
    case 'balloon':
      return { s: recipe.blocks, t: recipe.rounds, ...sizes };
    case 'digest':
      return { digest: recipe.digest, iterations: recipe.rounds ?? 1, ...sizes };
    case 'des-crypt':
    case 'md5-crypt':
      return sizes;
  }
}
