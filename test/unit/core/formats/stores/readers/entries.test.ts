import assert from 'node:assert/strict';
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readStore } from '../../../../../../src/core/formats/stores/readers/read-store';
import { unlockKeys } from '../../../../../../src/core/formats/stores/readers/unlock-keys';
import {
  KEY_PASSWORD,
  PEM,
  requestFor,
  stopped,
  STORE_PASSWORD,
} from '../../../../../support/renewable-stores';

async function listed(name: string) {
  const { entries, items } = await readStore(requestFor(name), stopped);
  const subject = (index) => new X509Certificate(items[index].der).subject;
  return entries.map((entry) => [entry.alias?.toLowerCase(), entry.type, ...entry.items.map(subject)]).sort();
}

describe('the entries of a store', () => {
  // As `keytool -list -v` gives them.
  const SERVER = ['server', 'private-key', 'CN=localhost', 'CN=Store Middle', 'CN=Store Root'];
  const ROOT = ['root', 'trusted-certificate', 'CN=Store Root'];
  const SECRET = ['secret', 'secret-key'];
  const EXPECTED = {
    'java.jks': [ROOT, SERVER],
    'java.jceks': [ROOT, SECRET, SERVER],
    'java.pkcs12': [ROOT, SECRET, SERVER],
    'trust.pkcs12': [ROOT],
    'legacy.p12': [SERVER],
    'ber.p12': [SERVER],
    'self.p12': [['self', 'private-key', 'CN=localhost']],
  };
  for (const [name, expected] of Object.entries(EXPECTED)) {
    it(`are those that keytool lists for ${name}`, async () =>
      assert.deepEqual(await listed(name), expected));
  }
});

describe('the private keys of a store', () => {
  const pkcs8 = (key) => createPrivateKey(key).export({ type: 'pkcs8', format: 'pem' });
  const read = (der) => pkcs8({ key: Buffer.from(der), format: 'der', type: 'pkcs8' });

  for (const name of ['aes', 'legacy', 'empty', 'clear', 'des', 'non-ascii', 'ber'].map(
    (each) => `${each}.p12`,
  )) {
    it(`come out of ${name}`, async () => {
      const { keys, locked } = await unlockKeys(requestFor(name), stopped);
      assert.deepEqual([keys.map(read), locked], [[pkcs8(PEM['server.key'])], undefined]);
    });
  }

  for (const name of ['java.jks', 'java.jceks']) {
    it(`have a password of their own in ${name}`, async () => {
      const shut = await unlockKeys(requestFor(name), stopped);
      assert.deepEqual([shut.keys, shut.lockedAliases, shut.locked], [[], ['server'], { cause: 'password' }]);
      const open = await unlockKeys(
        { ...requestFor(name), passwords: [STORE_PASSWORD, KEY_PASSWORD] },
        stopped,
      );
      assert.deepEqual([open.keys.map(read), open.fitting], [[pkcs8(PEM['server.key'])], [KEY_PASSWORD]]);
    });
  }
});
