// An LDAP or Dovecot tag, then a crypt(3) string.
import { checkAlphabet, Damage } from '../../layout/damage';
import type { Format, Layout } from '../../format';
import { CISCO64 } from '../../codecs/encodings';
import { fixedSalt, tag } from '../../layout/parts';
import { prefixedCreator, wrapped } from '../../layout/wrap';
import { bcrypt, bcrypt2, bcrypt2x, plainBcryptCreator } from '../bcrypt/bcrypt';
import { scryptCrypt } from '../scrypt/scrypt-crypt';
import { DES_END, readDes } from './password-files';
import { md5Crypt } from './md5-crypt';
import { sha256Crypt, sha512Crypt } from './sha-crypt';
import { sha1Crypt } from './sha1-crypt';
import { yescrypt } from './yescrypt';

const CRYPT = tag('{CRYPT}');
const CRYPT_FORMATS = [
  bcrypt,
  bcrypt2x,
  bcrypt2,
  scryptCrypt,
  md5Crypt,
  sha256Crypt,
  sha512Crypt,
  sha1Crypt,
  yescrypt,
];

/** Thirteen characters with no marker, so they are recognised only behind the tag. */
const des: Layout = {
  head: [CRYPT, fixedSalt(2)],
  digest: { encoding: CISCO64, bytes: [8] },
  unmarked: true,
  read(field) {
    checkAlphabet('salt', field('salt'), CISCO64);
    if (!DES_END.test(field('digest'))) throw new Damage('the digest has spare bits');
    return readDes(field);
  },
};

export const ldapCrypt: Format = {
  id: 'ldap-crypt',
  name: 'LDAP crypt',
  usedBy: 'OpenLDAP, Dovecot',
  layouts: [...wrapped(CRYPT, CRYPT_FORMATS), des],
  creator: prefixedCreator('{CRYPT}', plainBcryptCreator('2b')),
};

export const dovecotCrypt: Format = {
  id: 'dovecot-crypt',
  name: 'Dovecot crypt',
  usedBy: 'Dovecot',
  layouts: [
    ...wrapped(tag('{MD5-CRYPT}', '{MD5}'), [md5Crypt]),
    ...wrapped(tag('{SHA256-CRYPT}'), [sha256Crypt]),
    ...wrapped(tag('{SHA512-CRYPT}'), [sha512Crypt]),
  ],
  creator: sha512Crypt.creator && prefixedCreator('{SHA512-CRYPT}', sha512Crypt.creator),
};
