import assert from 'node:assert/strict';
import { problemsOf } from '../../../../src/core/engine/assess';
import { DEFAULT_SETTINGS } from '../../../../src/core/model/settings';
import { Mentions } from '../../../../src/core/project/mentions';
import { legacyStore, pbes2Store, producedStore, scanned, storeNamed, treeOf } from '../../../support/stores';

/** Its password is Quitte-42. */
const STORE = producedStore('aes-128');
const OPEN = ['x509', 'x509'];
const SHUT = ['keystore'];

const kindsWith = async (files, path = 'certs/client.p12') =>
  (await scanned({ [path]: STORE, ...files })).kinds;

describe('the password of a store', () => {
  const NOISE = Array.from({ length: 3 }, (_, index) => `a${index}: "b${index}" # c d e f g`).join('\n');
  const BESIDE_ITS_NAME = {
    'make.sh': 'keytool -list -keystore certs/client.p12 -storepass Quitte-42 -v',
    'export.sh': 'openssl pkcs12 -export -out client.p12 \\\n  -passout pass:Quitte-42',
    'curl.md': 'curl --cert-type P12 --cert client.p12:Quitte-42 https://example.test',
    'application.yml':
      'ssl:\n  key-store: classpath:client.p12\n  key-store-password: ${STORE_PASSWORD:Quitte-42}',
    'compose.yml':
      'environment:\r\n  - Certificates__Password=Quitte-42\r\n  - Certificates__Path=/https/client.p12\r\n',
    'server.xml': '<Connector keystoreFile="conf/client.p12" keystorePass="Quitte-42"/>',
    'pom.xml': '<keystore>client.p12</keystore>\n<storepass>Quitte-42</storepass>',
    'Tls.java': 'store.load(open("/client.p12"),\n  "Quitte-42".toCharArray());',
    'Chars.java': `String file = "client.p12";\nchar[] password = {'Q', 'u', 'i', 't', 't', 'e', '-', '4', '2'};`,
    'tls.js': "const options = {\n  pfx: read('client.p12'),\n  passphrase: 'Quitte-42',\n};",
    'build.gradle': "storeFile file('client.p12')\nstorePassword 'Quitte-42'",
    'README.md': '| File | Password |\n| - | - |\n| client.p12 | Quitte-42 |',
    'NOTES.txt': 'The password of client.p12 is Quitte-42.',
  };
  for (const [path, text] of Object.entries(BESIDE_ITS_NAME)) {
    it(`is found beside its name in ${path}`, async () => {
      assert.deepEqual(await kindsWith({ [`other/${path}`]: `${NOISE}\n${text}\n${NOISE}\n` }), OPEN);
    });
  }

  it('is found for a store of any name', async () => {
    assert.deepEqual(await kindsWith({ a: 'file=certs/id(1)\npass=Quitte-42' }, 'certs/id(1)'), OPEN);
  });

  it('is not taken from further away, from beside another name, or from an ignored file', async () => {
    assert.deepEqual(await kindsWith({ a: `file=client.p12${'\n'.repeat(6)}pass=Quitte-42` }), SHUT);
    assert.deepEqual(await kindsWith({ a: 'file=old-client.p12\npass=Quitte-42' }), SHUT);
    assert.deepEqual(await kindsWith({ '.gitignore': 'a', a: 'file=client.p12\npass=Quitte-42' }), SHUT);
  });

  it('is found beside its base64, or beside the name that a Secret gives it', async () => {
    const encoded = STORE.toString('base64');
    const secret = `data:\n  client.p12: ${encoded}\n`;
    for (const files of [
      { '.env': `PFX=${encoded}\nPFX_PASSWORD=Quitte-42\n` },
      { 'a.yaml': `${secret}  password: ${btoa('Quitte-42\n')}\n` },
      { 'a.yaml': secret, 'b.properties': 'store=/etc/tls/client.p12\npassword=Quitte-42' },
    ]) {
      assert.deepEqual((await scanned(files)).kinds, OPEN);
    }
  });

  it('is tried 32 times at most, the nearest first', async () => {
    const many = Array.from({ length: 50 }, (_, index) => [
      `a/${index}`,
      `file=client.p12\npass=guess${index}`,
    ]);
    const files = { 'z/client.p12': STORE, ...Object.fromEntries(many) };
    const { offered, kinds } = await scanned(files);
    assert.deepEqual([offered.length, kinds], [32, SHUT]);
    assert.deepEqual((await scanned({ ...files, 'z/b': 'file=client.p12\npass=Quitte-42' })).kinds, OPEN);
    const passwords = many.map(([path]) => path);
    assert.equal((await scanned(files, 'z/client.p12', { passwords })).offered.length, 32);
  });

  it('is sought in the clones beside its own only if its own lacks it', async () => {
    const clones = { 'a/client.p12': STORE, 'a/.git': '', 'b/.git': '', 'b/notes': 'nothing' };
    const mention = 'file=client.p12\npass=Quitte-42';
    const files = { ...clones, 'a/notes': mention };
    const tree = treeOf(files);
    assert.deepEqual((await scanned(files, 'a/client.p12', { mentions: new Mentions(tree) })).kinds, OPEN);
    assert.ok(!tree.reads.includes('b/notes'));
    assert.deepEqual((await scanned({ ...clones, 'b/notes': mention })).kinds, OPEN);
  });

  it('is sought for 10 seconds at most', async () => {
    for (const store of [legacyStore('4c4b40'), pbes2Store('0800')]) {
      let now = 0;
      const { findings } = await scanned({ store }, 'store', { clock: () => (now += 1000) });
      assert.match(problemsOf(findings[0], 0, DEFAULT_SETTINGS)[0].message, /took too long/);
      assert.ok(now <= 13_000, `${now}`);
    }
  });

  it('costs one reading of the project for all stores, and none if a default fits', async () => {
    const files = { 'a/1.p12': STORE, 'b/2.pfx': STORE, 'b/3.p12': storeNamed('pkcs12-3des'), 'c/text': 'a' };
    const tree = treeOf(files);
    const mentions = new Mentions(tree);
    await scanned(files, 'b/3.p12', { mentions });
    assert.deepEqual(tree.reads, []);
    for (const path of ['a/1.p12', 'b/2.pfx']) await scanned(files, path, { mentions });
    assert.deepEqual(tree.reads.sort(), Object.keys(files));
  });
});
