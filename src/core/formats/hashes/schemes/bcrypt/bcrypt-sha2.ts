// $bcrypt-sha256$v=2,t=2b,r=12$ <salt: 22> $ <digest: 31>
// $bcrypt-sha256$2b,12$ <salt: 22> $ <digest: 31>   (version 1)
import { utf8Bytes } from '../../../../text/bytes';
import type { OptionValues } from '../../creation/options';
import type { Format } from '../../format';
import { BF64, blank } from '../../codecs/encodings';
import { marker, parameters, salt } from '../../layout/parts';
import { digestLabel } from '../../wording';
import { BCRYPT_DIGEST, BCRYPT_SALT, COST, readBcrypt, variantOption } from './family';

export function keyedTemplate(digest: string, option: OptionValues, saltText: string): string {
  const variant = option.text('variant');
  // Python passlib, which reads only SHA-256 with 2b, wants `r=4`. Perl wants `r=04`.
  const cost = option.text('cost').padStart(digest === 'sha256' && variant === '2b' ? 1 : 2, '0');
  return `$bcrypt-${digest}$v=2,t=${variant},r=${cost}$${saltText}$${blank(BF64, 23)}`;
}

function refusal(variant: string, cost: string): string | undefined {
  if (variant !== '2b') return 'Python passlib refuses it: it takes only t=2b.';
  if (cost.startsWith('0'))
    return 'Python passlib refuses the leading zero of the cost, which Perl requires.';
  return cost.length === 1
    ? 'Perl Crypt::Bcrypt refuses a cost of one digit, which passlib requires.'
    : undefined;
}

function keyed(id: string, digest: 'sha256' | 'sha384' | 'sha512', usedBy: string): Format {
  return {
    id,
    name: `bcrypt with HMAC-${digestLabel(digest)}`,
    usedBy,
    layouts: [
      {
        head: [
          marker(`$bcrypt-${digest}$`),
          parameters(/v=2,t=(?<variant>2[abxy]),r=(?<cost>\d\d?)\$/),
          salt(22),
        ],
        digest: BCRYPT_DIGEST,
        read(field) {
          const hmacKey = utf8Bytes(field('salt'));
          const reading = readBcrypt(field, field('variant'), { digest, hmacKey, encoding: 'base64' });
          const note = digest === 'sha256' && refusal(field('variant'), field('cost'));
          return note ? { ...reading, refusals: [{ text: note }] } : reading;
        },
      },
    ],
    creator: {
      options: [COST, variantOption('2b')],
      salt: BCRYPT_SALT,
      template: (option, saltText) => keyedTemplate(digest, option, saltText),
    },
  };
}

export const bcryptSha256 = keyed('bcrypt-sha256-v2', 'sha256', 'Python passlib, Perl Crypt::Bcrypt');
export const bcryptSha384 = keyed('bcrypt-sha384', 'sha384', 'Perl Crypt::Bcrypt');
export const bcryptSha512 = keyed('bcrypt-sha512', 'sha512', 'Perl Crypt::Bcrypt');

export const bcryptSha256V1: Format = {
  id: 'bcrypt-sha256-v1',
  name: 'bcrypt with SHA-256',
  usedBy: 'older Python passlib',
  layouts: [
    {
      head: [marker('$bcrypt-sha256$'), parameters(/(?<variant>2[ab]),(?<cost>\d\d?)\$/), salt(22)],
      digest: BCRYPT_DIGEST,
      read: (field) => readBcrypt(field, field('variant'), { digest: 'sha256', encoding: 'base64' }),
    },
  ],
  creator: {
    options: [COST, variantOption('2b', ['2a', '2b'])],
    salt: BCRYPT_SALT,
    template: (option, saltText) =>
      `$bcrypt-sha256$${option.text('variant')},${option.text('cost')}$${saltText}$${blank(BF64, 23)}`,
  },
};
