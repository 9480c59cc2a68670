import assert from 'node:assert/strict';
import { createPublicKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import jwt from 'jsonwebtoken';
import { endOf } from '../../support/certificates';
import {
  javaHandshakes,
  KEY_PASSWORD,
  nodeHandshake,
  passwordOf,
  PEM,
  STORE_PASSWORD,
  STORES,
  tool,
} from '../../support/renewable-stores';
import { read, renew, renewJson } from './renewing';
import { credlens, folderWith } from './support';

const pick = (from, ...names: string[]) => Object.fromEntries(names.map((name) => [name, from[name]]));
const SIGNING_KEYS = pick(PEM, 'root.key', 'middle.key');
const SETTINGS = { 'conf/app.properties': `ssl.password=${STORE_PASSWORD}\n` };
const certificatesIn = (text: string) => text.match(/-----BEGIN CERT[^]*?END CERTIFICATE-----/g) ?? [];
const besideCertificates = (text: string) =>
  certificatesIn(text).reduce((rest, pem) => rest.replace(pem, ''), text);
const isRenewed = (pem: string) => endOf(pem) > Date.now();

describe('credlens renew, on every kind of store', function () {
  this.timeout(300_000);
  let original: string;
  let folder: string;
  let output: string;
  before(() => {
    // No password stands near a store's name.
    const files = {
      ...STORES,
      ...SIGNING_KEYS,
      'a.env': `A_PASSWORD=${STORE_PASSWORD}\nB_PASSWORD=Größe-9\n`,
    };
    [original, folder] = [folderWith(files), folderWith(files)];
    const { status, stdout } = renew(folder, '--expired', '--write');
    assert.equal(status, 0, (output = stdout));
  });

  it('prints no password', () => assert.doesNotMatch(output, /Quitte|Größe/));

  for (const name of Object.keys(STORES).filter((each) => /\.(?:p12|pkcs12)$/.test(each))) {
    it(`leaves OpenSSL the same algorithms, attributes and keys in ${name}`, function () {
      const args = [
        'pkcs12',
        '-in',
        name,
        '-passin',
        `pass:${passwordOf(name)}`,
        '-legacy',
        '-nodes',
        '-info',
      ];
      const [old, next] = [original, folder].map((cwd) => tool(this, 'openssl', args, cwd));
      assert.equal(besideCertificates(next), besideCertificates(old));
      assert.ok(certificatesIn(next).length > 0 && certificatesIn(next).every(isRenewed));
    });
  }

  for (const name of [
    'java.jks',
    'java.jceks',
    'java.pkcs12',
    'trust.jks',
    'self.jks',
    'legacy.p12',
    'ber.p12',
  ]) {
    it(`leaves keytool the same entries in ${name}`, function () {
      const args = [
        '-J-XX:TieredStopAtLevel=1',
        '-list',
        '-rfc',
        '-keystore',
        name,
        '-storepass',
        STORE_PASSWORD,
      ];
      const [old, next] = [original, folder].map((cwd) => tool(this, 'keytool', args, cwd));
      assert.equal(besideCertificates(next), besideCertificates(old));
      assert.ok(certificatesIn(next).length > 0 && certificatesIn(next).every(isRenewed));
      if (name !== 'self.jks') return;
      // DSA, MD5 and SHA-224 among them.
      const own = certificatesIn(next).map((pem) => new X509Certificate(pem));
      assert.deepEqual(
        own.map((each) => each.verify(each.publicKey)),
        Array(5).fill(true),
      );
    });
  }

  it('renews the certificates and the list in a PKCS#7 bundle', function () {
    const listed = tool(
      this,
      'openssl',
      ['pkcs7', '-inform', 'DER', '-in', 'bundle.p7b', '-print_certs'],
      folder,
    );
    assert.deepEqual(certificatesIn(listed).map(isRenewed), [true, true, true]);
    assert.ok(Date.parse(/Next Update: (.*)/.exec(listed)[1]) > Date.now());
  });

  it('turns a refused handshake into a good one, in Node', async () => {
    const handshake = (cwd) => {
      // The one certificate of this JKS stands between its type and the digest.
      const jks = readFileSync(join(cwd, 'trust.jks'));
      const ca = new X509Certificate(jks.subarray(jks.indexOf('X.509') + 9, -20)).toString();
      return nodeHandshake({ pfx: readFileSync(join(cwd, 'aes.p12')), passphrase: STORE_PASSWORD }, { ca });
    };
    assert.deepEqual([await handshake(original), await handshake(folder)], ['CERT_HAS_EXPIRED', 'ok']);
  });

  it('turns a refused handshake into a good one, in Java', function () {
    const pairs = [
      ['java.jks', 'trust.jks'],
      ['java.jceks', 'trust.jceks'],
      ['java.pkcs12', 'trust.pkcs12'],
      ['legacy.p12', 'trust.jks'],
    ];
    for (const reason of javaHandshakes(this, original, pairs)) assert.match(reason, /validity check failed/);
    assert.deepEqual(
      javaHandshakes(this, folder, pairs),
      pairs.map(() => 'ok'),
    );
  });
});

describe('credlens renew, on a store', () => {
  const statusesIn = (cwd) => {
    const env = { ...process.env, CREDLENS_STORE_PASSWORDS: STORE_PASSWORD };
    const { findings } = JSON.parse(credlens(['scan', '--all', '--format', 'json'], { cwd, env }).stdout);
    return [...new Set(findings.map(({ status }) => status))];
  };

  it('writes it back in base64 as it stood', () => {
    const lines = (bytes, width, joint) =>
      bytes
        .toString('base64')
        .match(new RegExp(`.{1,${width}}`, 'g'))
        .join(joint);
    const files = {
      'secret.yaml': `data:\n  password: ${STORE_PASSWORD}\n  a.p12: ${STORES['self.p12'].toString('base64')}\n  b.jks: |\n    ${lines(STORES['self.jks'], 76, '\n    ')}\n`,
      'Store.java': `String s = "${lines(STORES['self.p12'], 70, '"\r\n  + "')}";\r\n`,
      'url.txt': `${STORES['self.p12'].toString('base64url')}\n`,
      'twice.yaml': `env: ${Buffer.from(STORES['self.p12'].toString('base64')).toString('base64')}\n`,
      'self.p12': STORES['self.p12'],
    };
    const folder = folderWith(files);
    const { status, stdout } = renew(folder, '--expired', '--write');
    assert.equal(status, 0, stdout);
    assert.deepEqual(statusesIn(folder), ['active']);
    const next = readFileSync(join(folder, 'self.p12'));
    assert.equal(read(folder, 'Store.java'), `String s = "${lines(next, 70, '"\r\n  + "')}";\r\n`);
    assert.equal(read(folder, 'url.txt'), `${next.toString('base64url')}\n`);
    assert.ok(read(folder, 'secret.yaml').includes(`a.p12: ${next.toString('base64')}\n`));
  });

  it('leaves one whose password it does not find, and says what to do', () => {
    const folder = folderWith({
      ...pick(PEM, 'root.pem', 'root.key'),
      ...pick(STORES, 'trust.jks', 'self.jks'),
    });
    const { status, stdout } = renew(folder, '--expired', '--write');
    assert.equal(status, 1);
    assert.match(stdout, /trust\.jks:1 +left: the password of the keystore was not found/);
    assert.match(stdout, /is in self\.jks, but its password was not found\. Set CREDLENS_STORE_PASSWORDS/);
    for (const name of ['trust.jks', 'self.jks'])
      assert.deepEqual(readFileSync(join(folder, name)), STORES[name]);

    const env = { ...process.env, CREDLENS_STORE_PASSWORDS: STORE_PASSWORD };
    assert.equal(credlens(['renew', '--expired', '--write'], { cwd: folder, env }).status, 0);
    assert.deepEqual(statusesIn(folder), ['active']);
  });

  it('finds its password in a file of that alone, and in a string far from its name', () => {
    const code = `const string File = "self.p12";${'\n'.repeat(40)}new X509Certificate2(File, "${STORE_PASSWORD}");`;
    for (const source of [{ 'tls/server_creds': `${STORE_PASSWORD}\n` }, { 'Tests.cs': code }]) {
      const { credentials } = renewJson(folderWith({ ...pick(STORES, 'self.p12'), ...source }), '--expired');
      assert.deepEqual(
        credentials.map(({ key }) => key),
        ['self.p12'],
      );
    }
  });

  it('signs a token with a key that has a password of its own', () => {
    const token = jwt.sign({ exp: Math.floor(Date.now() / 1000) - 60 }, PEM['server.key'], {
      algorithm: 'RS256',
      noTimestamp: true,
    });
    const code = `passwords.put("server", "${KEY_PASSWORD}");`;
    const folder = folderWith({ t: token, 'keys/java.jks': STORES['java.jks'], 'src/Callback.java': code });
    assert.equal(renewJson(folder, '--write').credentials[0].key, 'keys/java.jks');
    jwt.verify(read(folder, 't'), createPublicKey(PEM['server.key']));
  });

  it('finds a key in a store that Git ignores, and signs with it only once it is named', () => {
    const token = jwt.sign({ exp: Math.floor(Date.now() / 1000) - 60 }, PEM['server.key'], {
      algorithm: 'RS256',
      noTimestamp: true,
    });
    const folder = folderWith({
      t: token,
      '.gitignore': '*.p12',
      'release.p12': STORES['java.pkcs12'],
      'app.properties': `store=release.p12\npassword=${STORE_PASSWORD}\n`,
    });
    assert.match(renew(folder, '--write').stdout, /release\.p12, which Git ignores/);
    assert.equal(read(folder, 't'), token);
    assert.equal(renew(folder, '--write', '--key', 'release.p12').status, 0);
    jwt.verify(read(folder, 't'), createPublicKey(PEM['server.key']));
  });

  it('takes no password for a key from a .env that Git ignores', () => {
    const files = { ...pick(STORES, 'self.jks'), '.env': `STORE=self.jks\nPASSWORD=${STORE_PASSWORD}\n` };
    assert.equal(renew(folderWith(files), '--expired').status, 0);
    assert.equal(renew(folderWith({ ...files, '.gitignore': '.env\n' }), '--expired').status, 1);
  });
});

describe('credlens renew, with an encrypted key', () => {
  const LEAF = { 'server.pem': PEM['server.pem'] };
  const isRenewedBy = (folder, issuer, path = 'server.pem') =>
    isRenewed(read(folder, path)) &&
    new X509Certificate(read(folder, path)).verify(new X509Certificate(PEM[issuer]).publicKey);

  for (const name of Object.keys(PEM).filter((each) => each.endsWith('.enc'))) {
    it(`opens ${name} with a password that the project states`, () => {
      const folder = folderWith({ ...LEAF, ...SETTINGS, 'ca/key': PEM[name] });
      assert.equal(renewJson(folder, '--expired', '--write').credentials[0].key, 'ca/key:1');
      assert.ok(isRenewedBy(folder, 'middle.pem'));
      assert.equal(read(folder, 'ca/key'), PEM[name]);
    });
  }

  it('opens one in a string literal, and one that --key names', () => {
    const inCode = folderWith({
      ...LEAF,
      'a.js': `load(${JSON.stringify(PEM['des3.enc'])}, '${STORE_PASSWORD}');`,
    });
    assert.equal(renew(inCode, '--expired', '--write').status, 0);
    const named = folderWith({ ...LEAF, ...SETTINGS });
    assert.equal(
      renew(named, '--expired', '--write', '--key', join(folderWith({ k: PEM['pbes2.enc'] }), 'k')).status,
      0,
    );
    assert.ok([inCode, named].every((folder) => isRenewedBy(folder, 'middle.pem')));
  });

  it('names one that stays shut, and how to give its password', () => {
    const [{ reason }] = renewJson(
      folderWith({ ...LEAF, 'ca.key': PEM['pbes2.enc'] }),
      '--expired',
    ).credentials;
    assert.match(
      reason,
      /ca\.key is encrypted, and its password was not found\. Set CREDLENS_STORE_PASSWORDS/,
    );
  });

  it('signs with a DSA key in the form of OpenSSL', () => {
    const folder = folderWith(pick(PEM, 'under-dsa.pem', 'dsa.key'));
    assert.equal(renew(folder, '--expired', '--write').status, 0);
    assert.ok(isRenewedBy(folder, 'dsa.pem', 'under-dsa.pem'));
  });
});

describe('credlens renew, on a revocation list', () => {
  it('moves nextUpdate alone, in PEM and DER, and leaves its issuer', function () {
    const der = Buffer.from(PEM['middle.crl'].replace(/-.*-/g, ''), 'base64');
    const files = {
      'lists/a.pem': PEM['middle.crl'],
      'lists/b.crl': der,
      ...pick(PEM, 'middle.pem', 'middle.key'),
    };
    const [original, folder] = [folderWith(files), folderWith(files)];
    assert.equal(renew(folder, 'lists', '--expired', '--write').status, 0);
    assert.equal(read(folder, 'middle.pem'), PEM['middle.pem']);
    const listing = (cwd, ...args) =>
      tool(this, 'openssl', ['crl', '-noout', '-text', '-CAfile', 'middle.pem', ...args], cwd);
    const next = listing(folder, '-in', 'lists/a.pem');
    assert.equal(listing(folder, '-in', 'lists/b.crl', '-inform', 'DER'), next);
    assert.ok(Date.parse(/Next Update: (.*)/.exec(next)[1]) > Date.now());
    const rest = (text) => text.replace(/Next Update.*|Signature Value[^]*/g, '');
    assert.equal(rest(next), rest(listing(original, '-in', 'lists/a.pem')));
    assert.match(next, /Key Compromise/);
  });
});
