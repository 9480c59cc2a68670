// A framework's prefix, then a bcrypt string.
import type { Note } from '../../../../model/card';
import { utf8Bytes } from '../../../../text/bytes';
import type { Format, HashReading } from '../../format';
import { prefix, tag } from '../../layout/parts';
import { wrapper } from '../../layout/wrap';
import type { BcryptRecipe } from '../../recipe';
import { bcrypt, bcrypt2, bcrypt2x, plainBcryptCreator } from './bcrypt';

function withPrehash(
  prehash: BcryptRecipe['prehash'],
  ...notes: Note[]
): (reading: HashReading) => HashReading {
  return (reading) =>
    reading.recipe?.algorithm === 'bcrypt'
      ? {
          ...reading,
          unverifiable: undefined,
          recipe: { ...reading.recipe, prehash },
          notes: [...notes, ...(reading.notes ?? [])],
        }
      : reading;
}

const asInDjango = withPrehash({ digest: 'sha256', encoding: 'hex' });
const asInWordpress = withPrehash(
  { digest: 'sha384', hmacKey: utf8Bytes('wp-sha384'), encoding: 'base64' },
  { text: 'WordPress trims a password when it hashes it, but not when it checks it.' },
);

export const BCRYPT_WRAPPERS: Format[] = [
  {
    id: 'django-bcrypt',
    name: 'Django bcrypt',
    usedBy: 'Django',
    ...wrapper(prefix('bcrypt$'), [bcrypt], plainBcryptCreator('2b')),
  },
  {
    id: 'django-bcrypt-sha256',
    name: 'Django bcrypt with SHA-256',
    usedBy: 'Django',
    ...wrapper(prefix('bcrypt_sha256$'), [bcrypt], plainBcryptCreator('2b', { prehashed: true }), asInDjango),
  },
  {
    id: 'wordpress-bcrypt',
    name: 'WordPress bcrypt',
    usedBy: 'WordPress 6.8 and later',
    ...wrapper(prefix('$wp'), [bcrypt], plainBcryptCreator('2y', { prehashed: true }), asInWordpress),
  },
  {
    id: 'spring-bcrypt',
    name: 'Spring bcrypt',
    usedBy: 'Spring Security',
    ...wrapper(prefix('{bcrypt}'), [bcrypt, bcrypt2], plainBcryptCreator('2a')),
  },
  {
    id: 'dovecot-blf-crypt',
    name: 'Dovecot bcrypt',
    usedBy: 'Dovecot',
    ...wrapper(tag('{BLF-CRYPT}'), [bcrypt, bcrypt2x], plainBcryptCreator('2y')),
  },
];
