// $s0$ <hex of log2 N, r and p> $ <salt> $ <digest>. Spring writes the same without `$s0`.
import { B64, blank } from '../../codecs/encodings';
import { keyLengthOption, type OptionValues } from '../../creation/options';
import type { Fields, Format, HashReading, Layout } from '../../format';
import { decodedSalt, inRange } from '../../layout/damage';
import { DOLLAR, marker, parameters, prefix, salt } from '../../layout/parts';
import { chosenCost, scryptOptions, scryptRecipe } from './family';

const COST = /(?<ln>[0-9a-f]{1,2})(?<r>[0-9a-f]{2})(?<p>[0-9a-f]{2})\$/;
const OPTIONS = scryptOptions(undefined, 255);

function read(field: Fields, keyLength: number): HashReading {
  const number = (name: string): number => parseInt(field(name), 16);
  const cost = { N: 2 ** number('ln'), r: number('r'), p: number('p') };
  return { recipe: scryptRecipe(cost, decodedSalt(field('salt'), B64), keyLength) };
}

function template(option: OptionValues, saltText: string, keyLength: number): string {
  const { ln, r, p } = chosenCost(option);
  return `$${((ln << 16) | (r << 8) | p).toString(16)}$${saltText}$${blank(B64, keyLength)}`;
}

export const lambdaworksScrypt: Format = {
  id: 'lambdaworks-scrypt',
  name: 'lambdaworks scrypt',
  usedBy: 'lambdaworks scrypt for Java',
  layouts: [
    { head: [marker('$s0$'), parameters(COST), salt(24)], digest: { encoding: B64, bytes: [32] }, read },
  ],
  creator: {
    options: OPTIONS,
    salt: { form: B64, size: 16 },
    template: (option, saltText) => `$s0${template(option, saltText, 32)}`,
  },
};

const springCost = parameters(`\\$${COST.source}`);
const OTHER_KEY_LENGTH = {
  text: 'Spring derives its configured key length, 32 by default, not the stored one.',
};

const tagged: Layout = {
  head: [prefix('{scrypt}', '{scrypt@SpringSecurity_v5_8}'), springCost, salt()],
  digest: { encoding: B64, minBytes: 8 },
  trigger: { keyword: '$', then: `[0-9a-f]{5,6}${DOLLAR}` },
  read: (field, keyLength) => ({
    ...read(field, keyLength),
    refusals: keyLength === 32 ? [] : [OTHER_KEY_LENGTH],
  }),
};

const untagged: Layout = {
  ...tagged,
  head: [springCost, salt()],
  digest: { encoding: B64, minBytes: 16 },
  unmarked: true,
  read(field, keyLength) {
    inRange('log2 N', parseInt(field('ln'), 16), 1, 30);
    decodedSalt(field('salt'), B64, 4);
    return tagged.read(field, keyLength);
  },
};

export const springScrypt: Format = {
  id: 'spring-scrypt',
  name: 'Spring scrypt',
  usedBy: 'Spring Security',
  layouts: [tagged, untagged],
  creator: {
    options: [...OPTIONS, keyLengthOption(32)],
    salt: { form: B64, size: 16, range: [1, 1024] },
    template: (option, saltText) => `{scrypt}${template(option, saltText, option.number('keyLength'))}`,
  },
};
