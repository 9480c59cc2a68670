// $7$ <iterations> $ <salt> $ <digest>, the older $6$ <salt> $ <digest>, and $7$ as three keys of a JSON file
import { B64, blank } from '../../codecs/encodings';
import { randomSalt } from '../../creation/salt';
import type { Format } from '../../format';
import { decodedSalt, wholeNumber } from '../../layout/damage';
import { marker, parameters, part, salt } from '../../layout/parts';
import { siblingsOf } from '../../layout/siblings';
import { PBKDF2_MINIMUM } from '../../owasp';
import { iterationsOption, pbkdf2In, pbkdf2Recipe } from '../pbkdf2/family';

const MOSQUITTO = { usedBy: 'Mosquitto', exclusive: true };
/** Its padding tells it from SHA-512 crypt. */
const DIGEST = { encoding: B64, bytes: [64] };
/** Mosquitto 2.0 reads no other size. */
const SALT = { form: B64, size: 12 };

export const mosquittoPbkdf2: Format = {
  id: 'mosquitto-pbkdf2',
  name: 'Mosquitto PBKDF2',
  ...MOSQUITTO,
  layouts: [
    {
      head: [marker('$7$'), parameters(/(?<iterations>\d{1,10})\$/), salt()],
      digest: DIGEST,
      read: (field) => ({ recipe: pbkdf2In(field, 'sha512', B64) }),
    },
  ],
  creator: {
    options: [iterationsOption('sha512')],
    salt: SALT,
    template: (option, saltText) => `$7$${option.text('iterations')}$${saltText}$${blank(B64, 64)}`,
  },
};

export const mosquittoSha512: Format = {
  id: 'mosquitto-sha512',
  name: 'Mosquitto SHA-512',
  ...MOSQUITTO,
  successor: mosquittoPbkdf2.id,
  layouts: [
    {
      // Mosquitto 2.1 draws 64 bytes.
      head: [marker('$6$'), part('salt', /(?<salt>[A-Za-z0-9+/]{16}|[A-Za-z0-9+/]{86}==)\$/, 16)],
      digest: DIGEST,
      read: (field) => ({
        recipe: { algorithm: 'digest', digest: 'sha512', salt: decodedSalt(field('salt'), B64) },
      }),
    },
  ],
  creator: {
    rating: 'broken',
    options: [],
    salt: SALT,
    template: (_, saltText) => `$6$${saltText}$${blank(B64, 64)}`,
  },
};

export const mosquittoDynsec: Format = {
  id: 'mosquitto-dynsec',
  name: 'Mosquitto dynamic security',
  ...MOSQUITTO,
  records: [
    {
      keywords: ['sword'],
      trigger: String.raw`sword[\Wt]{2,20}[a-z0-9+/\\]{86}`,
      key: /"password"\s{0,8}:\s{0,8}"/,
      value: /(?<digest>[A-Za-z0-9+/]{86}==)/,
      bare: true,
      encoding: B64,
      beside(text, value) {
        const siblings = siblingsOf(text, value, ['salt', 'iterations']);
        // Other products use the same three keys, with other sizes of salt.
        const isOwn = /^[A-Za-z0-9+/]{16}$/.test(siblings.salt?.text ?? '');
        return isOwn && siblings.iterations ? siblings : undefined;
      },
      read: (field) => ({
        recipe: pbkdf2Recipe(
          'sha512',
          wholeNumber('iterations', field('iterations')),
          decodedSalt(field('salt'), B64),
        ),
      }),
      renewed: (field) => ({
        beside: {
          salt: randomSalt(SALT.form, SALT.size),
          iterations: String(Math.max(PBKDF2_MINIMUM.sha512, Number(field('iterations')))),
        },
      }),
    },
  ],
};
