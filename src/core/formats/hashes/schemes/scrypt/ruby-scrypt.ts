// <N> $ <r> $ <p> $ <salt> $ <digest>, all in hex and with no prefix
import { utf8Bytes } from '../../../../text/bytes';
import { blank, LOWER_HEX } from '../../codecs/encodings';
import { keyLengthOption, type OptionValues } from '../../creation/options';
import type { Format, Layout } from '../../format';
import { checkAlphabet, decodedSalt, inRange } from '../../layout/damage';
import { DOLLAR, parameters, salt } from '../../layout/parts';
import { chosenCost, costIn, scryptOptions, scryptRecipe } from './family';

/** A salt field of this length marks the old form. */
const LEGACY_SALT_LENGTH = 40;

const COST = /(?<cost>(?<N>[1248]0{0,15})\$(?<r>[0-9a-f]{1,8})\$(?<p>[0-9a-f]{1,8})\$)/.source;
const LEGACY_SALT = `[0-9a-f]{${LEGACY_SALT_LENGTH}}\\$`;
const trigger = { keyword: '$', then: `[0-9a-f]{1,8}${DOLLAR}[0-9a-f]{16}` };

function writeCost(option: OptionValues): string {
  const { N, r, p } = chosenCost(option);
  return [N, r, p].map((value) => `${value.toString(16)}$`).join('');
}

const current: Layout = {
  head: [parameters(`${COST}(?=[0-9a-f]{8})(?!${LEGACY_SALT})`), salt(64)],
  digest: { encoding: LOWER_HEX, minBytes: 16 },
  trigger,
  read(field, keyLength) {
    checkAlphabet('salt', field('salt'), LOWER_HEX);
    inRange("the salt's length", field('salt').length, 16, 64);
    // The gem drops leading zero bytes, and Ruby's `pack` completes an odd digit at the end.
    const digits = field('salt').replace(/^(?:00)+/, '');
    const bytes = decodedSalt(digits.length % 2 ? `${digits}0` : digits, LOWER_HEX);
    return { recipe: scryptRecipe(costIn(field, 16), bytes, keyLength), saltSize: field('salt').length >> 1 };
  },
};

export const rubyScrypt: Format = {
  id: 'ruby-scrypt',
  name: 'Ruby scrypt',
  usedBy: 'Ruby scrypt gem, Authlogic',
  layouts: [current],
  creator: {
    options: [...scryptOptions(), keyLengthOption(32)],
    salt: {
      // The gem puts a 0 before a salt of 20 bytes, which would otherwise mark the old form.
      form: {
        ...LOWER_HEX,
        encode: (bytes) => (bytes.length === 20 ? '0' : '') + LOWER_HEX.encode(bytes),
        decode: (text) => LOWER_HEX.decode(text.length === 41 ? text.slice(1) : text),
      },
      size: 32,
      range: [8, 32],
    },
    template: (option, saltText) =>
      `${writeCost(option)}${saltText}$${blank(LOWER_HEX, option.number('keyLength'))}`,
  },
};

export const rubyScryptLegacy: Format = {
  id: 'ruby-scrypt-legacy',
  name: 'Ruby scrypt, old form',
  usedBy: 'early Ruby scrypt gem',
  layouts: [
    {
      head: [parameters(`${COST}(?=${LEGACY_SALT})`), salt(LEGACY_SALT_LENGTH)],
      digest: { encoding: LOWER_HEX, bytes: [20] },
      trigger,
      read: (field) => ({
        recipe: {
          ...scryptRecipe(costIn(field, 16), utf8Bytes(field('cost') + field('salt')), 256),
          finish: { kind: 'sha1' },
        },
        notes: [
          { text: 'The salt includes the parameters, and the digest is the SHA-1 of 256 scrypt bytes.' },
        ],
      }),
    },
  ],
  creator: {
    options: scryptOptions(),
    salt: { form: LOWER_HEX, size: 20 },
    template: (option, saltText) => `${writeCost(option)}${saltText}$${blank(LOWER_HEX, 20)}`,
  },
};
