import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { findCredentials } from '../../../../../src/core/engine/find/whole-text';
import { hashFaults } from '../../../../../src/core/formats/hashes/assessment/faults';
import { verifyPassword } from '../../../../../src/core/formats/hashes/jobs/verify-password';
import { readVerifiable, storedOf } from '../../../../../src/core/formats/hashes/parse';
import { rehashChoices, sameSchemeChoice } from '../../../../../src/core/formats/hashes/rehash/choices';
import { remainsOf } from '../../../../../src/core/formats/hashes/rehash/damaged';
import { utf8Bytes } from '../../../../../src/core/text/bytes';
import { readCases } from '../../../../support/cases';
import { NO_POLICY } from './samples';

const DES = readCases('hashes/des-crypt.jsonl');
const credentialsIn = (text, file = 'conf/.htpasswd') =>
  findCredentials(text, file).map(({ credential }) => credential);
const verdictOn = (credential, password) =>
  verifyPassword({ hash: storedOf(credential), password: utf8Bytes(password) });

describe('a DES line of an htpasswd file', () => {
  it('verifies its password and no other', async () => {
    const found = credentialsIn(DES.map(({ hash }, index) => `user${index}:${hash}\r\n`).join(''));
    assert.deepEqual(
      found.map(({ text }) => text),
      DES.map(({ hash }) => hash),
    );
    for (const [index, { password }] of DES.entries()) {
      assert.equal((await verdictOn(found[index], password)).match, true, password);
      assert.equal((await verdictOn(found[index], `x${password}`)).match, false, password);
    }
  });

  it('says that only 8 bytes count, and asks before Rehash leaves it', async () => {
    const [credential] = credentialsIn(
      `ann:${DES.find(({ password }) => password === '12345678').hash}:19000::\n`,
      'etc/shadow',
    );
    assert.match((await verdictOn(credential, '123456789')).notes.join(), /only 8 bytes/);
    const [first] = rehashChoices(readVerifiable(storedOf(credential)), NO_POLICY);
    assert.deepEqual([first.template.slice(0, 7), first.needsConsent], ['$2y$12$', true]);
  });

  it('is found under the names that such files have', () => {
    for (const file of ['htpasswd-sha1.txt', 'htpasswd/shop.example.test', 'users.htpasswd'])
      assert.equal(credentialsIn(`ann:${DES[0].hash}\n`, file).length, 1, file);
  });

  it('is not seen in other files, in comments or in a plain password', () => {
    for (const file of ['', 'users.txt', 'htpasswd.py', 'htpasswd/main.yml', 'box-shadow'])
      assert.deepEqual(credentialsIn(`ann:${DES[0].hash}\n`, file), [], file);
    assert.deepEqual(credentialsIn(`# ann:${DES[0].hash}\nbob:mypassword112\ncy:administrates\n`), []);
  });
});

describe('a bare digest in an htpasswd file', () => {
  it('is not the id in a Git LFS pointer', () => {
    const id = createHash('SHA-256').update('hunter2').digest('hex');
    assert.deepEqual(
      credentialsIn(`version https://git-lfs.github.com/spec/v1\noid sha256:${id}\nsize 7\n`),
      [],
    );
  });

  for (const [name, encoding] of [
    ['MD5', 'hex'],
    ['SHA-1', 'hex'],
    ['SHA-256', 'hex'],
    ['SHA-1', 'base64'],
  ] as const) {
    it(`is named as one that Apache cannot read: ${name} in ${encoding}`, () => {
      const line = `ann:${createHash(name).update('hunter2').digest(encoding)}\n`;
      const [credential] = credentialsIn(line);
      assert.match(
        hashFaults(credential, NO_POLICY)[0].message,
        new RegExp(`bare ${name} digest, which Apache cannot read`),
      );
      assert.match(sameSchemeChoice(remainsOf(credential), NO_POLICY).template, /^\$2y\$12\$/);
      assert.deepEqual(credentialsIn(line, 'checksums.txt'), []);
    });
  }
});
