// A framework's prefix, then a bcrypt string.
import { utf8Bytes } from '../../../../text/bytes';
import type { Format } from '../../format';
import { prefix, tag } from '../../layout/parts';
import { prefixedCreator, withNote, wrapped } from '../../layout/wrap';
import { bcrypt, bcrypt2, bcrypt2x, plainBcryptCreator } from './bcrypt';
import { withPrehash } from './family';

export const djangoBcrypt: Format = {
  id: 'django-bcrypt',
  name: 'Django bcrypt',
  usedBy: 'Django',
  layouts: wrapped(prefix('bcrypt$'), [bcrypt]),
  creator: prefixedCreator('bcrypt$', plainBcryptCreator('2b')),
};

export const djangoBcryptSha256: Format = {
  id: 'django-bcrypt-sha256',
  name: 'Django bcrypt with SHA-256',
  usedBy: 'Django',
  layouts: wrapped(prefix('bcrypt_sha256$'), [bcrypt], withPrehash({ digest: 'sha256', encoding: 'hex' })),
  creator: prefixedCreator('bcrypt_sha256$', plainBcryptCreator('2b', { prehashed: true })),
};

const wordpressPrehash = withPrehash({
  digest: 'sha384',
  hmacKey: utf8Bytes('wp-sha384'),
  encoding: 'base64',
});
const wordpressNote = withNote('WordPress trims a password when it hashes it, but not when it checks it.');

export const wordpressBcrypt: Format = {
  id: 'wordpress-bcrypt',
  name: 'WordPress bcrypt',
  usedBy: 'WordPress 6.8 and later',
  layouts: wrapped(prefix('$wp'), [bcrypt], (reading) => wordpressNote(wordpressPrehash(reading))),
  creator: prefixedCreator('$wp', plainBcryptCreator('2y', { prehashed: true })),
};

export const springBcrypt: Format = {
  id: 'spring-bcrypt',
  name: 'Spring bcrypt',
  usedBy: 'Spring Security',
  layouts: wrapped(prefix('{bcrypt}'), [bcrypt, bcrypt2]),
  creator: prefixedCreator('{bcrypt}', plainBcryptCreator('2a')),
};

export const dovecotBlfCrypt: Format = {
  id: 'dovecot-blf-crypt',
  name: 'Dovecot bcrypt',
  usedBy: 'Dovecot',
  layouts: wrapped(tag('{BLF-CRYPT}'), [bcrypt, bcrypt2x]),
  creator: prefixedCreator('{BLF-CRYPT}', plainBcryptCreator('2y')),
};
