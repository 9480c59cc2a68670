import assert from 'node:assert/strict';
import { findCredentials } from '../../../../../src/core/engine/find/whole-text';
import {
  hashConfigsIn,
  lacksConfig,
  readHashConfig,
  withHashConfig,
} from '../../../../../src/core/formats/hashes/hash-config';
import { verifyPassword } from '../../../../../src/core/formats/hashes/jobs/verify-password';
import { storedOf } from '../../../../../src/core/formats/hashes/parse';
import { utf8Bytes } from '../../../../../src/core/text/bytes';
import { readCases } from '../../../../support/cases';
import { FBSCRYPT } from './samples';

const [, { config, salt, hash, password }] = readCases('hashes/firebase.jsonl');
const { signerKey, saltSeparator, rounds, memCost } = config;
const urlSafe = (text) => text.replaceAll('+', '-').replaceAll('/', '_');
const storedIn = (text, file = 'users.json') =>
  findCredentials(text, file).map(({ credential }) => storedOf(credential));
const matches = async (stored, text) =>
  (await verifyPassword({ hash: stored, password: utf8Bytes(text) })).match;
const CONSOLE = `hash_config {\n  algorithm: SCRYPT,\n  base64_signer_key: ${signerKey},\n  base64_salt_separator: ${saltSeparator},\n  rounds: ${rounds},\n  mem_cost: ${memCost},\n}\n`;

describe("Firebase's scrypt", () => {
  const user = {
    localId: 'u1',
    email: 'a@example.test',
    passwordHash: hash,
    salt,
    providerUserInfo: [{ rawId: 'a' }],
  };
  for (const [name, text] of Object.entries({
    'the JSON export': JSON.stringify(
      { users: [{ localId: 'u0', salt: 'c2FsdHNhbHRzYQ==' }, user] },
      null,
      2,
    ),
    'the other alphabet': JSON.stringify({ ...user, passwordHash: urlSafe(hash), salt: urlSafe(salt) }),
    'no padding': JSON.stringify(user).replaceAll('=', ''),
    "the Admin SDK's record": JSON.stringify({
      uid: 'u1',
      passwordHash: urlSafe(hash),
      passwordSalt: urlSafe(salt),
    }),
    'the CSV export': `u1,a@example.test,false,${hash},${salt},Ann,,\n`,
  })) {
    it(`verifies in ${name}`, async () => {
      const [record, ...others] = storedIn(text);
      assert.deepEqual([lacksConfig(record), others], [true, []]);
      const stored = withHashConfig(record, readHashConfig(CONSOLE));
      assert.deepEqual(
        [await matches(stored, password), await matches(stored, `${password}x`)],
        [true, false],
      );
    });
  }

  it('verifies as one string, in either alphabet', async () => {
    for (const each of FBSCRYPT) {
      for (const text of [each.hash, urlSafe(each.hash)]) {
        const [stored] = storedIn(`insert into users values ('${text}');`, 'seed.sql');
        assert.deepEqual(
          [await matches(stored, each.password), await matches(stored, 'other')],
          [true, false],
        );
      }
    }
  });

  it('is not seen in the records of other programs', () => {
    for (const size of [16, 32, 128]) {
      const other = {
        id: 1,
        passwordHash: hash,
        passwordSalt: Buffer.alloc(size, 'k1Sx').toString('base64'),
      };
      assert.deepEqual(storedIn(JSON.stringify(other)), []);
    }
  });
});

describe('a hash_config', () => {
  const expected = { signerKey, saltSeparator, rounds: String(rounds), memCost: String(memCost) };
  for (const [name, text] of Object.entries({
    'the console': CONSOLE,
    JSON: JSON.stringify({
      hash_config: {
        base64_signer_key: signerKey,
        base64_salt_separator: saltSeparator,
        rounds,
        mem_cost: memCost,
      },
    }).replaceAll('/', '\\/'),
    'the REST API': JSON.stringify({
      hashConfig: { algorithm: 'SCRYPT', signerKey, saltSeparator, rounds, memoryCost: memCost },
    }),
    code: `const other = { rounds: 12 };\nnew FirebaseScrypt({ signerKey: '${signerKey}', memCost: ${memCost}, saltSeparator: '${saltSeparator}', rounds: ${rounds} });`,
    'an env file': `BCRYPT_ROUNDS=12\nFB_SIGNER_KEY="${signerKey}"\nFB_SALT_SEPARATOR=${saltSeparator}\nFB_MEM_COST=${memCost}\nFB_ROUNDS=${rounds}\n`,
    'auth:import': `firebase auth:import users.json --hash-key=${signerKey} --salt-separator=${saltSeparator} --rounds ${rounds} --mem-cost=${memCost}`,
  })) {
    it(`is read from ${name}`, () => {
      assert.deepEqual(readHashConfig(text), expected);
      assert.deepEqual(
        hashConfigsIn(text).map((each) => each.config),
        [expected],
      );
    });
  }

  it('is refused with the reason, and not found, if it is not whole', () => {
    for (const [text, reason] of [
      ['{}', /no base64_signer_key/],
      [CONSOLE.replace(/mem_cost.*/, ''), /lacks mem_cost/],
      [CONSOLE.replace(signerKey, signerKey.slice(8)), /cut or damaged/],
    ] as const) {
      assert.throws(() => readHashConfig(text), reason);
      assert.deepEqual(hashConfigsIn(text), []);
    }
  });
});
