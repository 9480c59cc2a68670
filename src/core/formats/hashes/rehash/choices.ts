// Which scheme takes the place of a hash. The application must still read it, so any doubt is the user's to settle.
import { DEFAULT_SCHEME, type HashParameters, type HashPolicy } from '../../../model/settings';
import { strengthOfRecipe } from '../assessment/strength';
import type { StoredHash } from '../format';
import { readVerifiable } from '../parse';
import { savedParameters } from '../plan';
import type { Recipe } from '../recipe';
import { formatOf } from '../schemes';
import { without, type OldHash } from './parameters';
import { templateFor } from './template';

export interface RehashChoice {
  scheme: string;
  /** What the user has set for it. */
  parameters: HashParameters;
  /** The new hash with a blank digest. */
  template: StoredHash;
  recipe: Recipe;
  /** Who reads it, as a sentence. */
  advice: string;
  /** It leaves the application's format, so the user is asked even if it is the only choice. */
  needsConsent?: boolean;
}

/** These read every scheme whose id begins with their name. */
const FRAMEWORK = /^(?:django|spring|werkzeug|dovecot)-/;

/**
 * The best first. With more than one, the user is to be asked. `isServersFile` marks an htpasswd file or the like,
 * whose reader takes only some of the general schemes. Throws `InputError` for settings that make no hash.
 */
export function rehashChoices(old: OldHash, policy: HashPolicy, isServersFile = false): RehashChoice[] {
  const { exclusive, general, successor, upgrades = [] } = formatOf(old.scheme) ?? {};
  const own = ownChoice(successor ?? old.scheme, old, policy);
  const wanted = exclusive ? undefined : wantedChoice(old, policy);

  if (wanted && wanted.scheme !== own?.scheme) {
    const framework = FRAMEWORK.exec(old.scheme)?.[0];
    const isRead = framework ? wanted.scheme.startsWith(framework) : general && !isServersFile;
    if (isRead) return [wanted];
  }
  const isSound = own && !('why' in strengthOfRecipe(own.recipe));
  const stronger = (isSound ? [] : upgrades).map(({ scheme, parameters, readBy }) =>
    choiceOf(scheme, old, { ...parameters, ...savedParameters(policy, scheme) }, `For ${readBy}.`),
  );
  const advice = 'As your settings ask. The login fails if your application does not read it.';
  const all = [
    ...stronger.map((each) => ({ ...each, needsConsent: true })),
    ...(own ? [own] : []),
    ...(wanted ? [{ ...wanted, advice, needsConsent: true }] : []),
  ];
  return all.filter(({ scheme }, index) => all.findIndex((each) => each.scheme === scheme) === index);
}

/** For a damaged hash, which stays in its scheme whatever the settings ask. */
export function sameSchemeChoice(old: OldHash, policy: HashPolicy): RehashChoice | undefined {
  const { creator, successor } = formatOf(old.scheme) ?? {};
  return ownChoice(creator ? old.scheme : (successor ?? old.scheme), old, policy);
}

export function choiceOf(scheme: string, old: OldHash, set: HashParameters, advice = ''): RehashChoice {
  const template = templateFor(scheme, old, set);
  const hash = readVerifiable(template);
  return { scheme: hash.scheme, parameters: set, template, recipe: hash.recipe, advice };
}

function ownChoice(scheme: string, old: OldHash, policy: HashPolicy): RehashChoice | undefined {
  if (!formatOf(scheme)?.creator) return undefined;
  const usual = formatOf(old.scheme)?.upgrades?.find((each) => each.scheme === scheme)?.parameters;
  // `prehash` leads to another format.
  const choice = choiceOf(scheme, old, {
    ...usual,
    ...without(savedParameters(policy, scheme), ['prehash']),
  });
  const strength = strengthOfRecipe(choice.recipe);
  const flaw =
    'why' in strength ? ` It stays ${strength.level === 'broken' ? 'very ' : ''}weak: ${strength.why}.` : '';
  return { ...choice, advice: `Your application reads this format.${flaw}` };
}

function wantedChoice(old: OldHash, policy: HashPolicy): RehashChoice | undefined {
  const scheme = policy.scheme ?? (old.scheme === DEFAULT_SCHEME ? DEFAULT_SCHEME : undefined);
  if (scheme === undefined) return undefined;
  return choiceOf(scheme, old, savedParameters(policy, scheme));
}
