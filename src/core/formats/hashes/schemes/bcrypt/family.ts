import type { Note } from '../../../../model/card';
import { BF64, blank } from '../../codecs/encodings';
import { workOption, type OptionSpec, type OptionValues } from '../../creation/options';
import type { SaltSpec } from '../../creation/salt';
import type { DigestField, Fields, HashReading, Upgrade } from '../../format';
import { decodedSalt, inRange } from '../../layout/damage';
import type { BcryptRecipe, BcryptVariant } from '../../recipe';

export const BCRYPT_DIGEST: DigestField = { encoding: BF64, bytes: [23] };
export const BCRYPT_SALT: SaltSpec = { form: BF64, size: 16 };

/** As `htpasswd -B` writes it. */
export const FOR_HTPASSWD: Upgrade = {
  scheme: 'bcrypt',
  parameters: { variant: '2y' },
  readBy: 'Apache 2.4 and Traefik, and nginx where the system has bcrypt',
};

export const COST = workOption('cost', 'log2 of the rounds: each step doubles the time', 12, 4, 31);

export const LENGTH_CHECK: OptionSpec = {
  name: 'lengthCheck',
  meaning: 'what to do with a password of over 72 bytes or with a NUL',
  default: 'refuse',
  choices: ['refuse', 'warn', 'ignore'],
};

export function variantOption(usual: string, choices = ['2a', '2b', '2y']): OptionSpec {
  return { name: 'variant', meaning: 'the version label', default: usual, choices };
}

/** The last character of the salt carries 2 bits, and that of the digest 4. */
export const CANONICAL_SALT_END = /[.Oeu]$/;
const CANONICAL_DIGEST_END = /[.CGKOSWaeimquy26]$/;

const SPARE_SALT_BITS: Note = {
  text: 'The salt has non-canonical spare bits: libxcrypt, PHP, Ruby, Spring and npm libraries refuse even the right password. Crystal and passlib accept it.',
  warning: true,
};
const SPARE_DIGEST_BITS: Note = {
  text: 'The digest has non-canonical spare bits, which bcrypt never writes: in most libraries, and here, no password matches.',
  warning: true,
};

export function bcryptRecipe(variant: string, cost: string, salt: BcryptRecipe['salt']): BcryptRecipe {
  return {
    algorithm: 'bcrypt',
    variant: variant as BcryptVariant,
    cost: inRange('the cost', +cost, 4, 31),
    salt,
  };
}

/** Reads the fields `cost`, `salt` and `digest`, written in bcrypt's own Base64. */
export function readBcrypt(field: Fields, variant: string, prehash?: BcryptRecipe['prehash']): HashReading {
  const recipe = bcryptRecipe(variant, field('cost'), decodedSalt(field('salt'), BF64, 16, 16));
  const noncanonical = !CANONICAL_SALT_END.test(field('salt'));
  const notes = noncanonical ? [SPARE_SALT_BITS] : [];
  if (!CANONICAL_DIGEST_END.test(field('digest'))) notes.push(SPARE_DIGEST_BITS);
  return { recipe: prehash ? { ...recipe, prehash } : recipe, noncanonical, notes };
}

export function bcryptTemplate(option: OptionValues, salt: string): string {
  return `$${option.text('variant')}$${option.text('cost').padStart(2, '0')}$${salt}${blank(BF64, 23)}`;
}
