import assert from 'node:assert/strict';
import { describe as cardOf } from '../../../../../../src/core/engine/describe';
import { findCredentials } from '../../../../../../src/core/engine/find/whole-text';
import { sameSchemeChoice } from '../../../../../../src/core/formats/hashes/rehash/choices';
import { remainsOf, remnantAt } from '../../../../../../src/core/formats/hashes/rehash/damaged';
import { DEFAULT_SETTINGS } from '../../../../../../src/core/model/settings';
import { shaped } from '../samples';

// A random salt now and then looks like a placeholder.
const salt = 'k1SxQ7mAY1wbe3I0ZYh9Le';
const ARGON2_SALT = 'k1SxQ7mAY1wbe3I0ZYh9Lg';
const ARGON2_SET = { scheme: 'argon2id', parameters: {} };

describe('a hash that is hashed again', () => {
  for (const [whole, length, expected] of [
    [shaped('bcrypt', { cost: 13, variant: '2y', salt }), 50, /^\$2y\$13\$/],
    [shaped('spring-bcrypt', { cost: 10, salt }), 50, /^\{bcrypt\}\$2a\$12\$/],
    [shaped('django-pbkdf2', { iterations: 1_000_000, salt }), 64, /^pbkdf2_sha256\$1000000\$/],
    [
      shaped('argon2id', { m: 65536, t: 3, p: 4, salt: ARGON2_SALT }),
      80,
      /^\$argon2id\$v=19\$m=65536,t=3,p=4\$/,
    ],
    [
      shaped('argon2id', { m: 65536, t: 3, p: 4, salt: ARGON2_SALT }),
      50,
      /^\$argon2id\$v=19\$m=65536,t=3,p=4\$/,
    ],
    [
      `{CRYPT}${shaped('sha512-crypt', { rounds: 656_000, salt: salt.slice(0, 16) })}`,
      100,
      /^\{CRYPT\}\$6\$rounds=656000\$/,
    ],
    [shaped('apr1', { salt: salt.slice(0, 8) }), 32, /^\$apr1\$/],
  ]) {
    it(`keeps the scheme and cost of ${whole.slice(0, 12)}, cut to ${length}`, () => {
      const [finding] = findCredentials(`hash = '${whole.slice(0, length)}'`, 'users.py');
      assert.ok(cardOf(finding, { now: 0, settings: DEFAULT_SETTINGS }).actions.includes('hashAgain'));
      assert.match(sameSchemeChoice(remainsOf(finding.credential), ARGON2_SET).template, expected);
    });
  }

  for (const [lead, remnant, rest, expected] of [
    ['LOGIN=', '$2b$10/ht7i0u', '', /^\$2b\$12\$/],
    ['  "hash": "', '$2y$14.k1S', '",', /^\$2y\$14\$/],
    ['ann:', '$2y$05.k1S', '', /^\$2y\$12\$/],
    ['- ADMIN_HASH=', '$2a$13', '', /^\$2a\$13\$/],
    ['PASSWORD_HASH=', 'b3/ht7i0u', '', /^\$2b\$13\$/],
    ['H=', '=19=65536,t=3,p=4', '', /^\$argon2id\$v=19\$m=65536,t=3,p=4\$/],
    ['password: ', 'pbkdf2_sha256$1000000/Xk=', '', /^pbkdf2_sha256\$1000000\$/],
  ]) {
    it(`is known from the remnant ${remnant}`, () => {
      const line = lead + remnant + rest;
      const { start, end, old } = remnantAt(line, lead.length + 2);
      assert.equal(line.slice(start, end), remnant);
      assert.match(sameSchemeChoice(old, ARGON2_SET).template, expected);
    });
  }

  it('is not seen in a prefix test, a path or a whole hash', () => {
    for (const line of [
      "if (hash.startsWith('$2b$10')) {",
      'cp $1/config .',
      'file: a1/notes',
      `H=${shaped('bcrypt')}`,
      `H=$2b$10$/${'k1Sq'.repeat(13)}`,
    ]) {
      for (let at = 0; at <= line.length; at++) assert.equal(remnantAt(line, at), undefined, line);
    }
  });
});
