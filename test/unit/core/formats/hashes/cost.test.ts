import assert from 'node:assert/strict';
import { derive } from '../../../../../src/core/formats/hashes/algorithms/derive';
import {
  checkHardLimits,
  estimateCost,
  pbkdf2SuitsWebCrypto,
} from '../../../../../src/core/formats/hashes/cost';
import { InputError } from '../../../../../src/core/input-error';
import { MAX_PASSWORD_BYTES, SLOW_IN_CLI_MS, SLOW_IN_EDITOR_MS } from '../../../../../src/core/limits';

const MIB = 2 ** 20;
const salt = new Uint8Array(16);
const bcrypt = { algorithm: 'bcrypt', variant: '2b', cost: 12, salt } as const;
const scrypt = { algorithm: 'scrypt', N: 2 ** 17, r: 8, p: 1, salt, keyLength: 32 } as const;
const argon2 = {
  algorithm: 'argon2',
  type: 'id',
  version: 19,
  memoryKiB: 65536,
  passes: 3,
  lanes: 1,
  salt,
  keyLength: 32,
} as const;
const pbkdf2 = { algorithm: 'pbkdf2', digest: 'sha256', iterations: 600_000, salt, keyLength: 32 } as const;
const yescrypt = { algorithm: 'yescrypt', mode: 'read-write', N: 4096, r: 32, p: 1, t: 0, salt } as const;
const shaCrypt = { algorithm: 'sha-crypt', digest: 'sha512', rounds: 5000, salt } as const;

const refusal = (pattern) => (error) => error instanceof InputError && pattern.test(error.message);

describe('estimateCost', () => {
  it('gives the memory that the parameters are known for', () => {
    assert.deepEqual(
      [scrypt, argon2, yescrypt, bcrypt].map((recipe) => estimateCost(recipe, 16).memoryBytes / MIB),
      [128, 64, 16, 0],
    );
  });

  it('lets the usual parameters through unasked', () => {
    for (const recipe of [bcrypt, scrypt, argon2, pbkdf2, yescrypt, shaCrypt]) {
      assert.ok(estimateCost(recipe, 100).ms < SLOW_IN_EDITOR_MS, recipe.algorithm);
    }
  });

  for (const [title, recipe, passwordBytes = 16] of [
    ['bcrypt at cost 31', { ...bcrypt, cost: 31 }],
    ['two billion iterations', { ...pbkdf2, iterations: 2e9 }],
    ['a huge PBKDF2 key', { ...pbkdf2, keyLength: 700_000 }],
    ['a huge scrypt p', { ...scrypt, p: 100_000 }],
    ['a huge scrypt key drawn from a huge p', { ...scrypt, N: 2, p: 4096, keyLength: 700_000 }],
    ['many Argon2 passes', { ...argon2, passes: 2 ** 32 - 1 }],
    ['a huge yescrypt t', { ...yescrypt, t: 1e6 }],
    ['a huge write-once p', { ...yescrypt, mode: 'write-once', p: 10_000 }],
    ['the most SHA-crypt rounds', { ...shaCrypt, rounds: 999_999_999 }],
    ['the most SHA-1 crypt rounds', { algorithm: 'sha1-crypt', rounds: 2 ** 32 - 1, salt }],
    ['phpass at cost 30', { algorithm: 'phpass', digest: 'md5', cost: 30, salt }],
    [
      'phpass over a 64 KB password',
      { algorithm: 'phpass', digest: 'sha512', cost: 19, salt },
      MAX_PASSWORD_BYTES,
    ],
  ]) {
    it(`calls ${title} too slow`, () => assert.ok(estimateCost(recipe, passwordBytes).ms > SLOW_IN_CLI_MS));
  }

  it('counts that SHA-crypt grows with the square of the password', () => {
    assert.ok(estimateCost({ ...shaCrypt, rounds: 1000 }, MAX_PASSWORD_BYTES).ms > SLOW_IN_EDITOR_MS);
  });
});

describe('checkHardLimits', () => {
  for (const [title, recipe, size] of [
    ['a terabyte of scrypt memory', { ...scrypt, N: 2 ** 30 }, '1 TiB'],
    ['an absurd N', { ...scrypt, N: 2 ** 63 }, 'more than 1,000 PiB'],
    ['an N past any number', { ...scrypt, N: Infinity }, 'more than 1,000 PiB'],
    ['a huge p with a small N', { ...scrypt, N: 2, p: 2 ** 22 }, '4.01 GiB'],
    ['a huge r with a small N', { ...scrypt, N: 2, r: 2 ** 23 }, '5 GiB'],
    ['a huge key', { ...pbkdf2, keyLength: 2 ** 32 }, '4 GiB'],
    ['one KiB too much for Argon2', { ...argon2, memoryKiB: 2 ** 21 + 1 }, '2.01 GiB'],
    ['the S-boxes of many yescrypt lanes', { ...yescrypt, N: 2 ** 20, r: 1, p: 2 ** 18 }, '3.16 GiB'],
  ]) {
    it(`refuses ${title}, as derive does`, async () => {
      const expected = refusal(new RegExp(`asks for ${size} of memory, and the limit is 2 GiB`));
      assert.throws(() => checkHardLimits(recipe, 16), expected);
      await assert.rejects(derive(recipe, salt), expected);
    });
  }

  it('allows exactly 2 GiB', () => {
    for (const recipe of [
      { ...scrypt, N: 2 ** 21 },
      { ...argon2, memoryKiB: 2 ** 21 },
      { ...yescrypt, N: 2 ** 19 },
    ]) {
      assert.doesNotThrow(() => checkHardLimits(recipe, 16));
    }
  });

  it('allows a password of 64 KB, and no more', async () => {
    const recipe = { ...bcrypt, cost: 4 };
    assert.equal((await derive(recipe, new Uint8Array(MAX_PASSWORD_BYTES))).length, 23);
    await assert.rejects(derive(recipe, new Uint8Array(MAX_PASSWORD_BYTES + 1)), refusal(/64 KB/));
  });
});

describe('pbkdf2SuitsWebCrypto', () => {
  it('takes the work that frameworks ask for, but none that a cancel would have to wait for', () => {
    assert.ok(pbkdf2SuitsWebCrypto({ ...pbkdf2, iterations: 2_000_000 }));
    assert.ok(!pbkdf2SuitsWebCrypto({ ...pbkdf2, iterations: 100_000_000 }));
    assert.ok(
      !pbkdf2SuitsWebCrypto({ ...pbkdf2, iterations: 1, keyLength: 500_000, salt: new Uint8Array(500_000) }),
    );
  });
});
