import assert from 'node:assert/strict';
import * as crypto from 'node:crypto';
import * as argon2 from '@node-rs/argon2';
import bcrypt from 'bcrypt';
import { createHash } from '../../../../../src/core/formats/hashes/jobs/create-hash';
import { parseHash } from '../../../../../src/core/formats/hashes/parse';
import { utf8Bytes } from '../../../../../src/core/text/bytes';
import { passwordOf, VECTORS } from './samples';

const PASSWORD = 'pässword';
const make = (scheme, parameters = {}) => createHash({ scheme, parameters, password: utf8Bytes(PASSWORD) });
const bytes = (base64) => Buffer.from(base64.replaceAll('.', '+'), 'base64');

describe('hashes made here', () => {
  it('verify in npm bcrypt, by default as 2b at cost 12', async () => {
    const usual = await make('bcrypt');
    assert.match(usual, /^\$2b\$12\$/);
    for (const hash of [usual, await make('bcrypt', { variant: '2a', cost: 4 })]) {
      assert.equal(bcrypt.compareSync(PASSWORD, hash), true);
    }
  });

  it('verify in @node-rs/argon2', async () => {
    for (const scheme of ['argon2id', 'argon2i', 'argon2d']) {
      for (const parameters of [{}, { m: 70, p: 2, version: 16, keyLength: 24, saltSize: 9 }]) {
        assert.equal(argon2.verifySync(await make(scheme, parameters), PASSWORD), true);
      }
    }
  });

  it("hold node:crypto's scrypt", async () => {
    const cost = { N: 1024, r: 10, p: 2 };
    const [, , list, salt, key] = (await make('phc-scrypt', { ...cost, keyLength: 48 })).split('$');
    assert.equal(list, 'ln=10,r=10,p=2');
    assert.deepEqual(bytes(key), crypto.scryptSync(PASSWORD, bytes(salt), 48, cost));

    const hex = '8badf00d8badf00d';
    const expected = crypto.scryptSync(PASSWORD, Buffer.from(hex, 'hex'), 32, cost).toString('hex');
    assert.equal(await make('ruby-scrypt', { ...cost, salt: hex }), `400$a$2$${hex}$${expected}`);
  });

  for (const [digest, size] of [
    ['sha3-256', 32],
    ['sha3-512', 64],
  ] as const) {
    it(`hold node:crypto's PBKDF2 and digest over ${digest}`, async () => {
      const starts = {
        'passlib-pbkdf2': `$pbkdf2-${digest}$10$`,
        'ldap-pbkdf2': `{PBKDF2-${digest.toUpperCase()}}10$`,
        'phc-pbkdf2': `$pbkdf2-${digest}$i=10$`,
      };
      for (const [scheme, start] of Object.entries(starts)) {
        const hash = await make(scheme, { digest, iterations: 10 });
        assert.ok(hash.startsWith(start), hash);
        const [salt, key] = hash.slice(start.length).split('$');
        assert.deepEqual(bytes(key), crypto.pbkdf2Sync(PASSWORD, bytes(salt), 10, size, digest));
      }
      const plain = crypto.createHash(digest).update(PASSWORD).digest('base64');
      assert.equal(await make(`ldap-${digest}`), `{${digest.toUpperCase()}}${plain}`);
    });
  }

  // Given a vector's salt and parameters, creation must give that producer's very string.
  const REPRODUCED = {
    bcrypt: /^\$(?<variant>2[aby])\$0(?<cost>4)\$(?<salt>.{22})/,
    'wordpress-bcrypt': /^\$wp\$2y\$0(?<cost>4)\$(?<salt>.{22})/,
    'spring-bcrypt': /^\{bcrypt\}\$2a\$0(?<cost>4)\$(?<salt>.{22})/,
    'spring-argon2': /^\{argon2\}\$argon2id\$v=19\$m=(?<m>64),t=(?<t>1),p=1\$(?<salt>[^$]+)\$.{43}$/,
    'spring-scrypt': /^\{scrypt\}\$a0801\$(?<salt>[^$]+)\$.{44}$/,
    'lambdaworks-scrypt': /^\$s0\$e0801\$(?<salt>[^$]+)/,
    'ruby-scrypt': /^400\$8\$1\$(?<salt>[^$]{64})\$.{64}$/,
    'ruby-scrypt-legacy': /^400\$8\$1\$(?<salt>[^$]+)/,
    'werkzeug-scrypt': /^scrypt:(?<N>1024):(?<r>\d+):(?<p>\d+)\$(?<salt>[^$]+)/,
    'django-scrypt': /^scrypt\$(?<N>1024)\$(?<salt>[^$]+)\$(?<r>\d+)\$(?<p>\d+)/,
    'hashcat-scrypt': /^SCRYPT:(?<N>1024):(?<r>\d+):(?<p>\d+):(?<salt>[^:]+):.{44}$/,
    'cisco-type9': /^\$9\$(?<salt>[^$]+)/,
    'postgres-scram-sha-256': /^SCRAM-SHA-256\$(?<iterations>\d+):(?<salt>[^$]+)/,
    'sha512-crypt': /^\$6\$rounds=(?<rounds>1000)\$(?<salt>[^$]+)/,
  };
  const IN_HEX = {
    'spring-scrypt': { N: 1024 },
    'lambdaworks-scrypt': { N: 16384 },
    'ruby-scrypt': { N: 1024 },
    'ruby-scrypt-legacy': { N: 1024 },
  };

  for (const [scheme, shape] of Object.entries(REPRODUCED)) {
    it(`reproduce a ${scheme} vector from its salt`, async () => {
      const vector = VECTORS.find((each) => each.scheme === scheme && each.match && shape.test(each.hash));
      const parameters = { ...shape.exec(vector.hash).groups, ...IN_HEX[scheme] };
      assert.equal(await createHash({ scheme, parameters, password: passwordOf(vector) }), vector.hash);
    });
  }

  it('keep a Ruby salt of 20 bytes from reading as the old form', async () => {
    const hash = await make('ruby-scrypt', { N: 16, saltSize: 20 });
    assert.match(hash.split('$')[3], /^0[0-9a-f]{40}$/);
    assert.equal(parseHash(hash).hash.scheme, 'ruby-scrypt');
  });
});
