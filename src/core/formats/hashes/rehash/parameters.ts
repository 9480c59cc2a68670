// What a new hash takes over from the one that it replaces.
import type { HashParameters } from '../../../model/settings';
import { parametersOf } from '../assessment/settings-gap';
import { optionsOf } from '../catalogue';
import type { OptionSpec } from '../creation/options';
import { planHash } from '../plan';
import type { Recipe } from '../recipe';
import { formatOf } from '../schemes';
import { grouped } from '../wording';

/** The hash that is to be replaced. Where two schemes share its shape, the one that matched. */
export interface OldHash {
  scheme: string;
  text: string;
  /** Absent if it is too damaged to tell. */
  recipe?: Recipe;
  saltSize?: number;
}

/** The application may read no other value of these. */
const VARIANT_NAMES = ['variant', 'version', 'digest', 'keyLength'];
const COST_NAMES = ['cost', 'iterations', 'rounds', 'm', 't', 's', 'N', 'r', 'p'];
/** A shorter digest is more likely cut than chosen. */
const LEAST_KEY_BYTES = 16;

/** The old variant, and the stronger of the old and the default cost. What the user has set goes before both. */
export function inheritedParameters(
  scheme: string,
  { recipe, saltSize }: OldHash,
  set: HashParameters,
): HashParameters {
  const creator = formatOf(scheme)?.creator;
  if (!creator || recipe?.algorithm !== planHash(scheme, set).recipe.algorithm) return set;
  const specs = new Map(optionsOf(creator).map((spec) => [spec.name, spec]));
  const old = parametersOf(recipe, saltSize);

  const variant: HashParameters = {};
  for (const name of VARIANT_NAMES) {
    const [spec, value] = [specs.get(name), old[name]];
    if (spec && value !== undefined && isKept(spec, value, recipe)) variant[name] = value;
  }
  // Only its own readers take `$2x$`, and they all take `$2y$`.
  if (old.variant === '2x' && specs.get('variant')?.choices?.includes('2y')) variant.variant = '2y';

  // The default cost depends on the variant.
  const plan = planHash(scheme, { ...variant, ...without(set, [...COST_NAMES, 'ln']) });
  const usual = parametersOf(plan.recipe, plan.saltSize);
  const cost = Object.entries(strongerOf(old, usual)).flatMap(([name, value]): [string, number][] => {
    const spec = specs.get(name);
    return spec && !(name === 'N' && 'ln' in set) ? [[name, allowed(spec, value)]] : [];
  });
  return { ...variant, ...Object.fromEntries(cost), ...set };
}

export function without(parameters: HashParameters, names: string[]): HashParameters {
  return Object.fromEntries(Object.entries(parameters).filter(([name]) => !names.includes(name)));
}

function isKept(
  { choices, min = 0, max = Infinity }: OptionSpec,
  value: string | number,
  recipe: Recipe,
): boolean {
  // With no cost to raise, a better digest is all that there is to gain.
  if (recipe.algorithm === 'digest' && (value === 'md5' || value === 'sha1')) return false;
  if (choices) return choices.includes(String(value));
  return Number(value) >= Math.max(min, LEAST_KEY_BYTES) && Number(value) <= max;
}

function strongerOf(old: HashParameters, usual: HashParameters): Record<string, number> {
  const names = [...COST_NAMES, 'saltSize'].filter((name) => name in usual);
  const larger = Object.fromEntries(
    names.map((name) => [name, Math.max(Number(old[name]), Number(usual[name]))]),
  );
  if (!('N' in usual)) return larger;
  // scrypt's numbers multiply, so the largest of each could pass a server's limit on memory.
  const [N, r] = [old, usual]
    .map(({ N, r }) => [Number(N), Number(r)] as const)
    .reduce((a, b) => (b[0] * b[1] > a[0] * a[1] ? b : a));
  return { ...larger, N, r, p: Math.ceil(Math.max(workOf(old), workOf(usual)) / (N * r)) };
}

function workOf({ N, r, p }: HashParameters): number {
  return Number(N) * Number(r) * Number(p);
}

function allowed({ steps, min = 0, max = Infinity }: OptionSpec, value: number): number {
  return steps
    ? (steps.find((step) => step >= value) ?? Math.max(...steps))
    : Math.min(max, Math.max(min, value));
}

/** `steps` reads `cost from 10 to 12`. Undefined if the cost is the same, or of another algorithm. */
export function costChange(old: Recipe, next: Recipe): { steps: string; isLower: boolean } | undefined {
  if (old.algorithm !== next.algorithm) return undefined;
  const [before, after] = [parametersOf(old), parametersOf(next)];
  const changed = COST_NAMES.filter((name) => before[name] !== after[name]);
  if (changed.length === 0) return undefined;
  const isLess = (name: string): boolean => Number(after[name]) < Number(before[name]);
  const isLower =
    'N' in after
      ? workOf(after) < workOf(before) || workOf({ ...after, p: 1 }) < workOf({ ...before, p: 1 })
      : changed.some((name) => name !== 'p' && isLess(name));
  const steps = changed.map(
    (name) => `${name} from ${grouped(Number(before[name]))} to ${grouped(Number(after[name]))}`,
  );
  return { steps: steps.join(', '), isLower };
}
