// $sha1$ <rounds> $ <salt: up to 64> $ <digest: 28>
import { blank, shuffled } from '../../codecs/encodings';
import { workOption } from '../../creation/options';
import type { Format } from '../../format';
import { inRange, textSalt } from '../../layout/damage';
import { marker, parameters, salt } from '../../layout/parts';
import { PBKDF2_MINIMUM } from '../../owasp';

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
    options: [workOption('rounds', 'HMAC rounds', PBKDF2_MINIMUM.sha1, 1, 2 ** 32 - 1)],
    salt: { form: 'crypt', size: 16, range: [1, 64] },
    template: (option, saltText) => `$sha1$${option.text('rounds')}$${saltText}$${blank(encoding, 20)}`,
  },
};
