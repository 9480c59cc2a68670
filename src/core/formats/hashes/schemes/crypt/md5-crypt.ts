// $1$ or $apr1$ <salt: up to 8> $ <digest: 22>
import { blank, shuffled } from '../../codecs/encodings';
import type { Format } from '../../format';
import { textSalt } from '../../layout/damage';
import { marker, salt } from '../../layout/parts';
import type { Md5CryptRecipe } from '../../recipe';
import { FOR_HTPASSWD } from '../bcrypt/family';

const encoding = shuffled([[0, 6, 12], [1, 7, 13], [2, 8, 14], [3, 9, 15], [4, 10, 5], [11]]);

function md5Family(magic: Md5CryptRecipe['magic']): Pick<Format, 'layouts' | 'creator'> {
  return {
    layouts: [
      {
        head: [marker(magic), salt(8)],
        digest: { encoding, bytes: [16] },
        read: (field) => ({ recipe: { algorithm: 'md5-crypt', magic, salt: textSalt(field('salt'), 8) } }),
      },
    ],
    creator: {
      rating: 'broken',
      options: [],
      salt: { form: 'crypt', size: 8, range: [0, 8] },
      template: (_, saltText) => `${magic}${saltText}$${blank(encoding, 16)}`,
    },
  };
}

export const md5Crypt: Format = {
  id: 'md5-crypt',
  name: 'MD5 crypt',
  usedBy: 'old Linux and BSD, Cisco type 5',
  upgrades: [
    { scheme: 'sha512-crypt', readBy: 'Linux and PHP' },
    { scheme: 'cisco-type9', readBy: 'Cisco IOS' },
  ],
  ...md5Family('$1$'),
};

export const apr1: Format = {
  id: 'apr1',
  name: 'Apache MD5',
  usedBy: 'htpasswd, nginx',
  upgrades: [FOR_HTPASSWD],
  ...md5Family('$apr1$'),
};
