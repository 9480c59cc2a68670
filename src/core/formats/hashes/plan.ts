import { InputError } from '../../input-error';
import type { HashParameters, HashPolicy } from '../../model/settings';
import type { Bytes } from '../../text/bytes';
import { creatableSchemes, nearSchemes, optionsOf } from './catalogue';
import { checkOptions, quoted } from './creation/options';
import { chooseSalt } from './creation/salt';
import type { StoredHash } from './format';
import { parseHash } from './parse';
import { BCRYPT_KEY_BYTES, isPlainBcrypt, type Recipe } from './recipe';
import { formatOf } from './schemes';
import { LENGTH_CHECK } from './schemes/bcrypt/family';

/** What to offer in place of plain bcrypt for a password that it would cut. */
export const PREHASHED_SCHEME = 'bcrypt-sha256-v2';

export interface HashPlan {
  /** Of the string that `write` gives: bcrypt's `prehash` leads to another than the one asked for. */
  scheme: string;
  recipe: Recipe;
  saltSize?: number;
  /** The hash with its salt and a blank digest. */
  template: StoredHash;
  write(derived: Bytes): string;
  lengthCheck: 'refuse' | 'warn' | 'ignore';
}

export function savedParameters({ parameters }: HashPolicy, scheme: string): HashParameters {
  return (Object.hasOwn(parameters, scheme) ? parameters[scheme] : undefined) ?? {};
}

/** Checks the parameters and draws a new salt, unless they give one. Throws `InputError`. */
export function planHash(scheme: string, parameters: HashParameters): HashPlan {
  const format = formatOf(scheme);
  if (!format?.creator) {
    const fault = format ? `${scheme} hashes cannot be created` : `There is no scheme ${quoted(scheme)}`;
    const near = format ? [] : nearSchemes(scheme);
    const recommended = creatableSchemes().flatMap(({ id, rating }) => (rating === 'recommended' ? id : []));
    const advice = near.length > 0 ? `Did you mean ${eitherOf(near)}?` : `Try ${eitherOf(recommended)}.`;
    throw new InputError(`${fault}. ${advice} credlens hash --help lists all that can be made.`);
  }

  const { creator } = format;
  // Every scheme takes `lengthCheck`, so that a script can pass it whatever the settings choose.
  const { lengthCheck = 'refuse', ...own } = parameters;
  checkOptions(scheme, [LENGTH_CHECK], { lengthCheck });
  const option = checkOptions(scheme, optionsOf(creator), own);
  const salt = creator.salt ? chooseSalt(scheme, creator.salt, option) : '';

  const text = creator.template(option, salt);
  const template = format.records ? { scheme, text, beside: { user: option.text('user') } } : text;
  const result = parseHash(template);
  if (result.kind === 'unrecognised') throw new InputError(`These options make no ${scheme} hash.`);
  if (result.kind === 'malformed')
    throw new InputError(`These ${scheme} options do not fit: ${result.reason}.`);
  if (!result.hash.recipe) throw new Error(`${scheme} cannot read its own template.`);
  const { hash } = result;
  return {
    scheme: hash.scheme,
    recipe: hash.recipe,
    saltSize: hash.saltSize,
    template,
    write: hash.withDigest,
    lengthCheck: lengthCheck as HashPlan['lengthCheck'],
  };
}

function eitherOf(ids: string[]): string {
  return ids.join(', ').replace(/, (?!.*,)/, ' or ');
}

/** Why plain bcrypt would not protect all of this password, as a sentence. `lengthCheck` says what follows. */
export function passwordConcern({ recipe, lengthCheck }: HashPlan, password: Bytes): string | undefined {
  if (!isPlainBcrypt(recipe) || lengthCheck === 'ignore') return undefined;
  if (password.length > BCRYPT_KEY_BYTES) {
    return `The password has ${password.length} bytes, and bcrypt reads only the first ${BCRYPT_KEY_BYTES}.`;
  }
  if (password.includes(0)) return 'The password holds a NUL byte, where many bcrypt libraries stop or fail.';
  return undefined;
}
