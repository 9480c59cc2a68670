// $2b$ <cost: 2 digits> $ <salt: 22> <digest: 31>
import type { Creator, Fields, Format, Layout } from '../../format';
import { Damage } from '../../layout/damage';
import { BF64 } from '../../codecs/encodings';
import { fixedSalt, marker, parameters } from '../../layout/parts';
import { keyedTemplate } from './bcrypt-sha2';
import {
  BCRYPT_DIGEST,
  BCRYPT_SALT,
  bcryptTemplate,
  CANONICAL_SALT_END,
  COST,
  LENGTH_CHECK,
  readBcrypt,
  variantOption,
} from './family';

/** Only 4 characters in 64 can end a real salt. One lost or added character may have moved that end. */
function hasRealSalt(field: Fields): boolean {
  const body = field('salt') + field('digest');
  const ends = body.length === 52 || body.length === 54 ? [22, body.length - 31] : [22];
  return ends.some(
    (end) => CANONICAL_SALT_END.test(body.slice(0, end)) || /[^./A-Za-z\d]/.test(body.charAt(end - 1)),
  );
}

function layout(...markers: string[]): Layout {
  return {
    head: [marker(...markers), parameters(/(?<cost>\d{1,3})\$/), fixedSalt(22)],
    digest: BCRYPT_DIGEST,
    genuine: hasRealSalt,
    read(field) {
      const reading = readBcrypt(field, field('marker').slice(1, -1));
      if (field('cost').length !== 2) throw new Damage('the cost must be written with two digits');
      return reading;
    },
  };
}

/** For the formats that wrap a bcrypt string. */
export function plainBcryptCreator(variant: string, { prehashed = false } = {}): Creator {
  const options = [COST, variantOption(variant), ...(prehashed ? [] : [LENGTH_CHECK])];
  return { options, salt: BCRYPT_SALT, template: bcryptTemplate };
}

export const bcrypt: Format = {
  id: 'bcrypt',
  name: 'bcrypt',
  usedBy: 'Node, PHP, Laravel, Rails, Go, htpasswd',
  general: true,
  layouts: [layout('$2a$', '$2b$', '$2y$')],
  creator: {
    rating: 'recommended',
    options: [
      ...plainBcryptCreator('2b').options,
      {
        name: 'prehash',
        meaning: 'an HMAC keyed with the salt, which lifts the 72-byte limit and changes the format',
        default: 'none',
        choices: ['none', 'sha256', 'sha384', 'sha512'],
      },
    ],
    salt: BCRYPT_SALT,
    template(option, salt) {
      const prehash = option.text('prehash');
      return prehash === 'none' ? bcryptTemplate(option, salt) : keyedTemplate(prehash, option, salt);
    },
  },
};

export const bcrypt2x: Format = {
  id: 'bcrypt-2x',
  name: 'bcrypt 2x',
  usedBy: 'crypt_blowfish before 2011',
  general: true,
  successor: 'bcrypt',
  layouts: [layout('$2x$')],
};

export const bcrypt2: Format = {
  id: 'bcrypt-2',
  name: 'bcrypt 2',
  usedBy: 'early OpenBSD',
  general: true,
  successor: 'bcrypt',
  layouts: [layout('$2$')],
};

export const bcrypt2c: Format = {
  id: 'bcrypt-2c',
  name: 'bcrypt 2c',
  usedBy: 'favre bcrypt for Java',
  layouts: [
    {
      ...layout('$2c$'),
      digest: { encoding: BF64, bytes: [24] },
      unmarked: true,
      read: (field) => ({
        unverifiable: 'It stores a 24th byte, which the bcrypt used here does not give.',
        rows: [
          { label: 'Work', value: `2^${Number(field('cost'))} rounds`, role: 'parameters' },
          { label: 'Salt', value: '16 bytes', role: 'salt' },
        ],
      }),
    },
  ],
};
