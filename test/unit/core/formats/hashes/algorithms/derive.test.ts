import assert from 'node:assert/strict';
import { createHash, pbkdf2Sync, scryptSync } from 'node:crypto';
import { hashRawSync } from '@node-rs/argon2';
import nativeBcrypt from 'bcrypt';
import { decodeBase64, encodeBase64 } from 'bcryptjs';
import fc from 'fast-check';
import { derive } from '../../../../../../src/core/formats/hashes/algorithms/derive';
import { verifyPassword } from '../../../../../../src/core/formats/hashes/jobs/verify-password';
import { readCases } from '../../../../../support/cases';
import { bytes, passwordOf } from '../../../../../support/passwords';
import { propertyRuns } from '../../../../../support/property';

const DIGESTS = ['md5', 'sha1', 'sha224', 'sha256', 'sha384', 'sha512', 'sha3-256', 'sha3-512'] as const;
const hex = (data) => Buffer.from(data).toString('hex');
const someBytes = (minLength, maxLength) => fc.uint8Array({ minLength, maxLength, size: 'max' });
const passwords = fc.oneof(someBytes(0, 3), someBytes(0, 150));
const between = (min, max) => fc.integer({ min, max });

function property(title, shape, runs, check) {
  it(`property: ${title}`, () => fc.assert(fc.asyncProperty(fc.record(shape), check), propertyRuns(runs)));
}

describe('derive', () => {
  // Every yescrypt mode with p and t, bcrypt over high bytes, lengths around each block size, and SASLprep.
  for (const vector of readCases('algorithms/edge-cases.jsonl')) {
    it(`agrees with ${vector.source} on ${vector.hash.slice(0, 32)}`, async () => {
      assert.ok((await verifyPassword({ hash: vector.hash, password: passwordOf(vector) })).match);
    });
  }

  property(
    'bcrypt agrees with npm bcrypt, on text and on other bytes',
    {
      password: fc.oneof(passwords, fc.string({ unit: 'binary', maxLength: 40 }).map(bytes)),
      salt: someBytes(16, 16),
    },
    60,
    async ({ password, salt }) => {
      const hash = nativeBcrypt.hashSync(Buffer.from(password), `$2b$04$${encodeBase64(salt, 16)}`);
      const derived = await derive({ algorithm: 'bcrypt', variant: '2b', cost: 4, salt }, password);
      assert.equal(hex(derived), hex(decodeBase64(hash.slice(-31), 23)));
    },
  );

  property(
    'scrypt agrees with node:crypto',
    {
      password: passwords,
      salt: someBytes(0, 70),
      ln: between(1, 8),
      r: between(1, 9),
      p: between(1, 4),
      keyLength: between(1, 300),
    },
    40,
    async ({ password, salt, ln, r, p, keyLength }) => {
      const derived = await derive({ algorithm: 'scrypt', N: 2 ** ln, r, p, salt, keyLength }, password);
      assert.equal(hex(derived), hex(scryptSync(password, salt, keyLength, { N: 2 ** ln, r, p })));
    },
  );

  property(
    'Argon2 agrees with @node-rs/argon2, in each type and version',
    {
      password: passwords,
      salt: someBytes(8, 40),
      type: fc.constantFrom('d', 'i', 'id'),
      version: fc.constantFrom(16, 19),
      memoryKiB: between(32, 700),
      passes: between(1, 3),
      lanes: between(1, 4),
      keyLength: between(4, 200),
    },
    80,
    async ({ password, ...recipe }) => {
      const expected = hashRawSync(password, {
        algorithm: ['d', 'i', 'id'].indexOf(recipe.type),
        version: [16, 19].indexOf(recipe.version),
        salt: recipe.salt,
        memoryCost: recipe.memoryKiB,
        timeCost: recipe.passes,
        parallelism: recipe.lanes,
        outputLen: recipe.keyLength,
      });
      assert.equal(hex(await derive({ algorithm: 'argon2', ...recipe }, password)), hex(expected));
    },
  );

  for (const digest of DIGESTS) {
    property(
      `PBKDF2 over ${digest} agrees with node:crypto`,
      { password: passwords, salt: someBytes(0, 40), iterations: between(1, 30), keyLength: between(1, 150) },
      20,
      async ({ password, salt, iterations, keyLength }) => {
        const derived = await derive({ algorithm: 'pbkdf2', digest, iterations, salt, keyLength }, password);
        assert.equal(hex(derived), hex(pbkdf2Sync(password, salt, iterations, keyLength, digest)));
      },
    );

    it(`salts ${digest} after the password`, async () => {
      const derived = await derive({ algorithm: 'digest', digest, salt: bytes('salt') }, bytes('pass'));
      assert.equal(hex(derived), createHash(digest).update('passsalt').digest('hex'));
    });
  }
});
