// What has no marker, and so is known only as the second field of an htpasswd or shadow file.
import { CISCO64, HEX } from '../../codecs/encodings';
import type { Fields, Format, HashReading } from '../../format';
import { Damage, textSalt } from '../../layout/damage';
import { FOR_HTPASSWD } from '../bcrypt/family';

/** The last character carries 4 bits. */
export const DES_END = /[.26AEIMQUYcgkosw]$/;

export function readDes(field: Fields): HashReading {
  return { recipe: { algorithm: 'des-crypt', salt: textSalt(field('salt')) } };
}

// <salt: 2> <digest: 11>
export const desCrypt: Format = {
  id: 'des-crypt',
  name: 'DES crypt',
  usedBy: 'htpasswd -d, old Unix',
  upgrades: [FOR_HTPASSWD, { scheme: 'sha512-crypt', readBy: 'Linux, and nginx or Apache on it' }],
  records: [
    {
      value: /(?<salt>[./A-Za-z0-9]{2})(?<digest>[./A-Za-z0-9]{10}[.26AEIMQUYcgkosw])/,
      bare: true,
      encoding: CISCO64,
      read: readDes,
    },
  ],
};

/** By its length in hex or in Base64. */
const DIGESTS = new Map([
  [32, 'MD5'],
  [24, 'MD5'],
  [40, 'SHA-1'],
  [28, 'SHA-1'],
  [64, 'SHA-256'],
  [44, 'SHA-256'],
  [128, 'SHA-512'],
  [88, 'SHA-512'],
]);

// What md5sum or sha1sum prints
export const bareDigest: Format = {
  id: 'htpasswd-digest',
  name: 'htpasswd',
  usedBy: 'no web server',
  successor: FOR_HTPASSWD.scheme,
  upgrades: [FOR_HTPASSWD],
  records: [
    {
      value:
        /(?<digest>[0-9a-fA-F]{32}|[0-9a-fA-F]{40}|(?:[0-9a-fA-F]{64}){1,2}|[A-Za-z0-9+/]{22}==|[A-Za-z0-9+/]{27}=|[A-Za-z0-9+/]{43}=|[A-Za-z0-9+/]{86}==)/,
      bare: true,
      encoding: HEX,
      read(field) {
        const { length } = field('digest');
        const hint = length === 28 ? ' without {SHA} before it' : '';
        throw new Damage(`it is a bare ${DIGESTS.get(length)} digest, which Apache cannot read${hint}`);
      },
    },
  ],
};
