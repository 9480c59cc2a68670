import assert from 'node:assert/strict';
import { findCredentials } from '../../../../../../src/core/engine/find/whole-text';
import { hashDetector } from '../../../../../../src/core/formats/hashes';
import { describeHash } from '../../../../../../src/core/formats/hashes/assessment/describe';
import { createHash } from '../../../../../../src/core/formats/hashes/jobs/create-hash';
import { verifyPassword } from '../../../../../../src/core/formats/hashes/jobs/verify-password';
import { parseHash } from '../../../../../../src/core/formats/hashes/parse';
import { FORMATS } from '../../../../../../src/core/formats/hashes/schemes';
import { utf8Bytes } from '../../../../../../src/core/text/bytes';
import { cheapest, credentialOf, found, hashesOf, NO_POLICY, passwordOf, VECTORS } from '../samples';

const SURROUNDINGS = [
  (hash) => hash,
  (hash) => `INSERT INTO users VALUES (1,'${hash}','x');`,
  (hash) => `{"hash":"${hash}","id":1}`,
  (hash) => `users:\n  - password: ${hash}\n    name: a\n`,
  (hash) => `alice:${hash}:19000:0:99999:7:::\n`,
  (hash) => `alice:${hash}\r\nbob:x\r\n`,
  (hash) => `The hash is ${hash}. It has expired.`,
  (hash) => `Is it ${hash}? Or (${hash.slice(0, 3)})`,
  (hash) => `https://example.test/reset?hash=${hash}&user=1`,
  (hash) => `<password>${hash}</password>`,
  (hash) => `1,${hash},alice`,
  (hash) => `1\t${hash}\talice`,
  (hash) => `| \`${hash}\` |`,
];

const punctuation = (spell) => (hash) => hash.replace(/[^\w.-]/g, (sign) => spell(sign.charCodeAt(0)));
const SPELLINGS = [
  (hash) => hash.replace(/[$/]/g, '\\$&'),
  (hash) => hash.replace(/\$/g, '$$$$'),
  punctuation((code) => `%${code.toString(16).toUpperCase()}`),
  punctuation((code) => `%25${code.toString(16)}`),
  punctuation((code) => `\\u00${code.toString(16)}`),
  punctuation((code) => `&#${code};`),
];

/** These have no marker, or no known encoding, so that a cut one cannot be told from other text. */
const NEVER_CALLED_DAMAGED = [
  'aspnet-identity-v2',
  'spring-pbkdf2',
  'bcrypt-2c',
  'balloon',
  'phc',
  'django-salted-md5',
  'django-salted-sha1',
  'werkzeug-hmac',
  'spring-digest',
];
const NOT_CREATED = [
  'bcrypt-2x',
  'bcrypt-2',
  'bcrypt-2c',
  'spring-digest',
  'keycloak-argon2',
  'keycloak-pbkdf2',
  'mosquitto-dynsec',
  'firebase-scrypt',
  'des-crypt',
  'htpasswd-digest',
  'aix',
  'juniper-secret',
  'phc',
];

describe('the hash registry', () => {
  it('has each id once, and every id of the vectors', () => {
    const ids = FORMATS.map(({ id }) => id);
    assert.equal(new Set(ids).size, ids.length);
    for (const { scheme } of VECTORS) assert.ok(ids.includes(scheme), scheme);
  });

  it('creates all but the bugged and the unverifiable schemes, and those of several fields', () => {
    assert.deepEqual(
      FORMATS.filter(({ creator }) => !creator).map(({ id }) => id),
      NOT_CREATED,
    );
  });

  // Those with `records` have their contract in records.test.ts.
  for (const { id, creator } of FORMATS.filter(({ records }) => !records)) {
    describe(id, () => {
      const hashes = hashesOf(id);

      it('parses into segments that spell the hash', () => {
        assert.ok(hashes.length > 0, 'a format needs a vector');
        for (const hash of hashes) {
          assert.equal(parseHash(hash).hash?.scheme, id, hash);
          const { segments } = describeHash(credentialOf(hash), NO_POLICY);
          assert.equal(segments.map(({ text }) => text).join(''), hash);
          assert.ok(segments.some(({ role }) => role === 'digest'));
        }
      });

      it('is found with its exact range', () => {
        for (const hash of hashes) {
          for (const surround of SURROUNDINGS) {
            const expected = { kind: 'password-hash', scheme: id, text: hash, source: hash };
            assert.deepEqual(found(surround(hash)), [expected], surround(hash));
          }
          const text = `{"hash": "${hash}"}`;
          const ranges = findCredentials(text, 'users.json').map(({ start, end }) => text.slice(start, end));
          assert.deepEqual(ranges, [hash]);
        }
      });

      it('is not found as the start of a longer value', () => {
        for (const hash of hashes) {
          for (const rest of ['$more', '*4142', '_more', '==']) {
            const whole = found(`'${hash}${rest}'`).filter(({ damage }) => !damage);
            assert.ok(!whole.some(({ text }) => text === hash), hash + rest);
          }
        }
      });

      it('fires the trigger in every spelling', () => {
        const trigger = new RegExp(hashDetector.trigger.source, 'i');
        for (const hash of hashes) for (const spell of SPELLINGS) assert.match(spell(hash), trigger);
      });

      it('is quiet about near misses', () => {
        for (const hash of hashes) {
          const { segments } = parseHash(hash).hash;
          const head = segments.filter(({ role }) => role !== 'digest');
          const start = hash.slice(0, hash.indexOf(segments.find(({ role }) => role === 'digest').text));
          const misses = [
            `${hash.slice(0, start.length + 3)}...`,
            `${hash.slice(0, start.length + 3)}…`,
            `${start}<digest>`,
            `${start}\${digest}`,
            `${start}[./A-Za-z0-9]{31}`,
            head
              .filter(({ role }) => role !== 'salt')
              .map(({ text }) => text)
              .join('') + 'hashed',
          ];
          for (const miss of misses) assert.deepEqual(found(`x = '${miss}';`), [], miss);
        }
      });

      if (!NEVER_CALLED_DAMAGED.includes(id)) {
        it('is called damaged when cut', () => {
          const cut = hashes.flatMap((hash) => [1, 2].map((lost) => found(`'${hash.slice(0, -lost)}'`)[0]));
          assert.ok(
            cut.some((credential) => credential?.damage),
            JSON.stringify(cut),
          );
        });
      }

      const vector = VECTORS.find(({ scheme, match }) => scheme === id && match);
      if (vector) {
        it('verifies its password and no other', async () => {
          const { hash } = vector;
          assert.equal((await verifyPassword({ hash, password: passwordOf(vector) })).match, true);
          assert.equal((await verifyPassword({ hash, password: utf8Bytes('another') })).match, false);
        });
      }

      if (creator) {
        it('verifies what it creates', async () => {
          const password = utf8Bytes('pässword');
          const hash = await createHash({ scheme: id, parameters: cheapest(id), password });
          assert.deepEqual(
            found(hash).map(({ scheme, text }) => [scheme, text]),
            [[id, hash]],
          );
          assert.equal((await verifyPassword({ hash, password })).match, true);
          assert.equal((await verifyPassword({ hash, password: utf8Bytes('password') })).match, false);
        });
      }
    });
  }
});
