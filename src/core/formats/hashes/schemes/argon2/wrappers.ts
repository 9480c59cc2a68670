// A framework's prefix, then an Argon2 string.
import type { Format } from '../../format';
import { prefix, tag } from '../../layout/parts';
import { prefixedCreator, wrapped } from '../../layout/wrap';
import { argon2Creator, argon2d, argon2i, argon2id } from './argon2';

const ARGON2 = [argon2id, argon2i, argon2d];

export const djangoArgon2: Format = {
  id: 'django-argon2',
  name: 'Django Argon2',
  usedBy: 'Django',
  layouts: wrapped(prefix('argon2'), ARGON2),
  creator: prefixedCreator('argon2', argon2Creator('id')),
};

export const springArgon2: Format = {
  id: 'spring-argon2',
  name: 'Spring Argon2',
  usedBy: 'Spring Security',
  layouts: wrapped(prefix('{argon2}', '{argon2@SpringSecurity_v5_8}'), ARGON2),
  creator: prefixedCreator('{argon2}', argon2Creator('id')),
};

export const dovecotArgon2: Format = {
  id: 'dovecot-argon2',
  name: 'Dovecot or OpenLDAP Argon2',
  usedBy: 'Dovecot, OpenLDAP',
  layouts: wrapped(tag('{ARGON2ID}', '{ARGON2I}', '{ARGON2}'), ARGON2),
  creator: prefixedCreator('{ARGON2ID}', argon2Creator('id')),
};
