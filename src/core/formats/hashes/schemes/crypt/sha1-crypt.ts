// $sha1$ <rounds> $ <salt: up to 64> $ <digest: 28>
import { PBKDF2_MINIMUM } from '../../owasp';
import type { Format } from '../../format';
import { inRange, textSalt } from '../../layout/damage';
import { blank } from '../../codecs/encodings';
import { marker, parameters, salt } from '../../layout/parts';
import { shuffled } from './shuffled';

const encoding = shuffled([0, 3, 6, 9, 12, 15, 18].map((first) => [first, first + 1, (first + 2) % 20]));

export const sha1Crypt: Format = {
  id: 'sha1-crypt',
  name: 'SHA-1 crypt',
  usedBy: 'NetBSD, Juniper',
  layouts: [
    {
      head: [marker('$sha1$'), parameters(/(?<rounds>\d{1,20})\$/), salt(64)],
      digest: { encoding, bytes: [20] },
      read: (field) => ({
        recipe: {
          algorithm: 'sha1-crypt',
          rounds: inRange('rounds', Number(field('rounds')), 1),
          salt: textSalt(field('salt'), 64),
        },
      }),
    },
  ],
  creator: {
    options: [
      {
        name: 'rounds',
        meaning: 'HMAC rounds',
        default: PBKDF2_MINIMUM.sha1,
        min: 1,
        max: 2 ** 32 - 1,
        work: true,
      },
    ],
    salt: { form: 'crypt', size: 16, range: [1, 64] },
    template: (option, saltText) => `$sha1$${option.text('rounds')}$${saltText}$${blank(encoding, 20)}`,
  },
};
