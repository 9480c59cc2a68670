// An LDAP or Dovecot tag, then a crypt(3) string.
import { CISCO64 } from '../../codecs/encodings';
import type { Format, Layout } from '../../format';
import { checkAlphabet, Damage } from '../../layout/damage';
import { fixedSalt, tag } from '../../layout/parts';
import { wrapper } from '../../layout/wrap';
import { bcrypt, bcrypt2, bcrypt2x, plainBcryptCreator } from '../bcrypt/bcrypt';
import { scryptCrypt } from '../scrypt/scrypt-crypt';
import { md5Crypt } from './md5-crypt';
import { DES_END, readDes } from './password-files';
import { sha256Crypt, sha512Crypt } from './sha-crypt';
import { sha1Crypt } from './sha1-crypt';
import { yescrypt } from './yescrypt';

const CRYPT = tag('{CRYPT}');
const INNER = [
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
const anyCrypt = wrapper(CRYPT, INNER, plainBcryptCreator('2b'));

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
  layouts: [...anyCrypt.layouts, des],
  creator: anyCrypt.creator,
};

const md5 = wrapper(tag('{MD5-CRYPT}', '{MD5}'), [md5Crypt]);
const sha256 = wrapper(tag('{SHA256-CRYPT}'), [sha256Crypt]);
const sha512 = wrapper(tag('{SHA512-CRYPT}'), [sha512Crypt]);

export const dovecotCrypt: Format = {
  id: 'dovecot-crypt',
  name: 'Dovecot crypt',
  usedBy: 'Dovecot',
  layouts: [...md5.layouts, ...sha256.layouts, ...sha512.layouts],
  creator: sha512.creator,
};
