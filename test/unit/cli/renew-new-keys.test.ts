import assert from 'node:assert/strict';
import { createHash, X509Certificate } from 'node:crypto';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { whyPublic } from '../../../src/core/formats/certificates/public-authority';
import { parseCertificate } from '../../../src/core/formats/certificates/x509-certificate';
import { derOf, endOf } from '../../support/certificates';
import {
  javaHandshakes,
  nodeHandshake,
  PEM,
  STORE_PASSWORD,
  STORES,
  tool,
} from '../../support/renewable-stores';
import { contentsOf, read, renew, renewJson } from './renewing';
import { credlens, folderWith } from './support';

const pick = (from, ...names: string[]) => Object.fromEntries(names.map((name) => [name, from[name]]));
const CERTIFICATES = ['root.pem', 'middle.pem', 'server.pem', 'revoked.pem', 'expired.pem'];
const PROJECT = pick(PEM, ...CERTIFICATES, 'root.crl', 'middle.crl', 'server.key');
const SETTINGS = { 'app.properties': `password=${STORE_PASSWORD}\n` };
const FLAGS = ['--expired', '--new-keys', '--write'];

const publicKeyOf = (pem: string) =>
  new X509Certificate(pem).publicKey.export({ type: 'spki', format: 'pem' });
const isSignedBy = (pem: string, issuer: string) =>
  new X509Certificate(pem).verify(new X509Certificate(issuer).publicKey);

function assertUntouched(files, reason: RegExp, prepare = (_folder: string) => {}) {
  const folder = folderWith(files);
  const old = contentsOf(folder);
  prepare(folder);
  const { status, stdout } = renew(folder, ...FLAGS);
  assert.match(stdout, reason);
  assert.deepEqual([status, contentsOf(folder)], [1, old]);
}

describe('credlens renew --new-keys', function () {
  this.timeout(120_000);

  describe('on a chain whose two authorities have lost their keys', () => {
    const files = { ...PROJECT, ...SETTINGS, ...pick(STORES, 'java.jks', 'java.pkcs12', 'trust.jks') };
    let folder: string;
    before(() => assert.equal(renew((folder = folderWith(files)), ...FLAGS).status, 0));

    it('changes the keys of the authorities alone, and stores none', () => {
      const isKept = CERTIFICATES.map((name) => publicKeyOf(read(folder, name)) === publicKeyOf(PEM[name]));
      assert.deepEqual(isKept, [false, false, true, true, true]);
      assert.deepEqual(Object.keys(contentsOf(folder)).sort(), Object.keys(files).sort());
      assert.equal(read(folder, 'server.key'), PEM['server.key']);
    });

    it('keeps names, serials, algorithms and extensions', function () {
      const flags = ['x509', '-noout', '-text', '-certopt', 'no_validity,no_pubkey,no_sigdump', '-in'];
      const old = folderWith(files);
      for (const name of CERTIFICATES)
        assert.equal(
          tool(this, 'openssl', [...flags, name], folder),
          tool(this, 'openssl', [...flags, name], old),
        );
    });

    it('leaves the revoked one revoked and the expired one expired, and each for that reason', async () => {
      const [ca, crl] = [
        read(folder, 'root.pem'),
        ['root.crl', 'middle.crl'].map((name) => read(folder, name)),
      ];
      const server = {
        key: PEM['server.key'],
        cert: read(folder, 'server.pem') + read(folder, 'middle.pem'),
      };
      assert.equal(await nodeHandshake(server, { ca, crl }), 'ok');
      assert.equal(endOf(read(folder, 'expired.pem')), endOf(PEM['expired.pem']));
      assert.ok(isSignedBy(read(folder, 'expired.pem'), read(folder, 'middle.pem')));
    });

    it('keeps a revocation in force', function () {
      const flags = [
        '-crl_check',
        '-CRLfile',
        'middle.crl',
        '-CAfile',
        'root.pem',
        '-untrusted',
        'middle.pem',
      ];
      tool(this, 'openssl', ['verify', ...flags, 'server.pem'], folder);
      assert.throws(
        () => tool(this, 'openssl', ['verify', ...flags, 'revoked.pem'], folder),
        /certificate revoked/,
      );
    });

    it('gives Java a good handshake', function () {
      assert.deepEqual(
        javaHandshakes(this, folder, [
          ['java.jks', 'trust.jks'],
          ['java.pkcs12', 'trust.jks'],
        ]),
        ['ok', 'ok'],
      );
    });
  });

  it('replaces no key without the flag, and names the flag', () => {
    const folder = folderWith(PROJECT);
    assert.match(renew(folder, '--expired', '--write').stdout, /--new-keys/);
    assert.deepEqual(contentsOf(folder), PROJECT);
  });

  it('replaces only the key that is lost', () => {
    for (const [held, changed] of [
      ['root', 'middle'],
      ['middle', 'root'],
    ]) {
      const folder = folderWith({ ...PROJECT, k: PEM[`${held}.key`] });
      assert.equal(renew(folder, ...FLAGS).status, 0);
      assert.equal(publicKeyOf(read(folder, `${held}.pem`)), publicKeyOf(PEM[`${held}.pem`]));
      assert.notEqual(publicKeyOf(read(folder, `${changed}.pem`)), publicKeyOf(PEM[`${changed}.pem`]));
      assert.ok(isSignedBy(read(folder, 'middle.pem'), read(folder, 'root.pem')));
      assert.ok(isSignedBy(read(folder, 'server.pem'), read(folder, 'middle.pem')));
    }
  });

  it('makes a DSA key for a DSA authority', () => {
    const folder = folderWith(pick(PEM, 'dsa.pem', 'under-dsa.pem', 'server.key'));
    assert.equal(renew(folder, ...FLAGS).status, 0);
    assert.ok(
      ['dsa.pem', 'under-dsa.pem'].every((name) => isSignedBy(read(folder, name), read(folder, 'dsa.pem'))),
    );
    assert.notEqual(publicKeyOf(read(folder, 'dsa.pem')), publicKeyOf(PEM['dsa.pem']));
  });

  it('reaches the copies outside the path given, and signs them with their old dates', () => {
    const folder = folderWith(PROJECT);
    const { status, credentials } = renewJson(folder, 'server.pem', ...FLAGS);
    assert.equal(status, 0);
    assert.equal(endOf(read(folder, 'revoked.pem')), endOf(PEM['revoked.pem']));
    assert.ok(isSignedBy(read(folder, 'revoked.pem'), read(folder, 'middle.pem')));
    assert.deepEqual(
      credentials
        .filter(({ newKey }) => newKey === 'own')
        .map(({ label }) => label)
        .sort(),
      ['Store Middle', 'Store Root'],
    );
  });

  it('finishes a run that was cut short, though the key is gone', () => {
    const folder = folderWith(PROJECT);
    renew(folder, ...FLAGS);
    const finished = contentsOf(folder);
    for (const name of ['server.pem', 'expired.pem', 'middle.crl'])
      writeFileSync(join(folder, name), PEM[name]);
    assert.equal(renew(folder, ...FLAGS).status, 0);
    assert.deepEqual(contentsOf(folder), finished);
  });

  it('does nothing for an authority under which the project holds no key', () =>
    assertUntouched(pick(PEM, ...CERTIFICATES), /no private key for any certificate under it/));

  it('does nothing where the issuer of the authority is missing', () =>
    assertUntouched(
      pick(PEM, 'middle.pem', 'server.pem', 'server.key'),
      /its own issuer would have to sign it/,
    ));

  it('does nothing unless every copy can be replaced', () => {
    assertUntouched(
      { ...PROJECT, ...pick(STORES, 'trust.jks') },
      /would stay under the old one \(trust\.jks: the password/,
    );
    assertUntouched({ ...PROJECT, ...pick(STORES, 'aes.p12') }, /aes\.p12 is locked, and may hold a copy/);
    assertUntouched(PROJECT, /root\.pem: read-only/, (folder) => chmodSync(join(folder, 'root.pem'), 0o444));
  });

  it('does nothing where a copy stands in a database, or as bytes in code', () => {
    const der = derOf(PEM['root.pem']);
    const database = Buffer.concat([Buffer.from('SQLite format 3\0'), der]);
    assertUntouched({ ...PROJECT, 'cert9.db': database }, /cert9\.db holds a copy/);
    const array = `{${[...der].map((byte) => `0x${byte.toString(16).padStart(2, '0')}`).join(',\n ')}}`;
    assertUntouched({ ...PROJECT, 'ca.h': array }, /ca\.h holds a copy/);
  });

  it('keeps accepted what it signs again, so that no later run revives it', () => {
    const folder = folderWith(PROJECT);
    const run = (...args: string[]) => credlens([...args, '--within', '30y'], { cwd: folder });
    run('accept', 'revoked.pem', '--reason', 'wanted');
    assert.match(renew(folder, ...FLAGS).stdout, /stays accepted[^]*\.credlens-accepted/);
    assert.ok(isSignedBy(read(folder, 'revoked.pem'), read(folder, 'middle.pem')));
    assert.equal(endOf(read(folder, 'revoked.pem')), endOf(PEM['revoked.pem']));
    const id = createHash('sha256')
      .update(derOf(read(folder, 'revoked.pem')))
      .digest('hex')
      .slice(0, 16);
    assert.ok(read(folder, '.credlens-accepted').includes(`${id}  revoked.pem  wanted\n`));
    assert.equal(run('check', 'revoked.pem').status, 0);
    const finished = contentsOf(folder);
    assert.equal(renew(folder, ...FLAGS).status, 0);
    assert.deepEqual(contentsOf(folder), finished);
  });

  it('names what stays under the old key in an ignored file, and asks for no further run', () => {
    const { 'revoked.pem': local, ...rest } = PROJECT;
    const folder = folderWith({
      ...rest,
      '.gitignore': 'out',
      'out/a.pem': local,
      'out/b.pem': PEM['root.pem'],
    });
    const { status, stdout } = renew(folder, ...FLAGS);
    assert.match(stdout, /old key of Store Middle signed this too.*\n +out\/a\.pem:1/);
    assert.match(stdout, /out\/b\.pem:1 +left/);
    assert.doesNotMatch(stdout, /To finish/);
    assert.deepEqual([status, read(folder, 'out/a.pem')], [0, local]);
  });

  it('names a pin of the old key', () => {
    const spki = new X509Certificate(PEM['root.pem']).publicKey.export({ type: 'spki', format: 'der' });
    const pin = `add("sha256/${createHash('sha256').update(spki).digest('base64')}")`;
    const folder = folderWith({ ...PROJECT, 'Pins.java': pin, 'root.pub': publicKeyOf(PEM['root.pem']) });
    const named = renew(folder, ...FLAGS).stdout.match(/\S+(?= holds the old public key)/g);
    assert.deepEqual(named.sort(), ['Pins.java', 'root.pub']);
  });

  describe('on an authority that others trust', () => {
    const parsed = (pem: string) => parseCertificate(derOf(pem));

    it('knows each root of Node', () => {
      const roots = rootCertificates.map(parsed);
      for (const root of roots) assert.match(whyPublic(root, [], roots), /Node trusts/);
      assert.equal(whyPublic(parsed(PEM['root.pem']), [parsed(PEM['server.pem'])], roots), undefined);
    });

    const POLICY = 'certificatePolicies=1.2.840.113635.100.5.1';
    const CASES: [string[], RegExp | undefined][] = [
      [['1.3.6.1.4.1.11129.2.4.2=DER:04020000'], /Certificate Transparency/],
      [['certificatePolicies=2.23.140.1.2.1'], /CA\/Browser Forum/],
      [[POLICY, 'authorityInfoAccess=OCSP;URI:http://ocsp.vendor.com'], /service on the internet/],
      [[POLICY, 'crlDistributionPoints=URI:http://crl.example.com/a'], undefined],
    ];
    for (const [extensions, sign] of CASES) {
      it(`${sign ? 'refuses' : 'takes'} one that issued ${extensions.join(' and ')}`, function () {
        const files = pick(PEM, 'root.pem', 'server.key');
        const made = folderWith({ ...files, ...pick(PEM, 'root.key') });
        const request = [
          'req',
          '-x509',
          '-key',
          'server.key',
          '-subj',
          '/CN=leaf',
          '-days',
          '1',
          '-CA',
          'root.pem',
          '-CAkey',
          'root.key',
          '-out',
          'leaf',
        ];
        tool(this, 'openssl', [...request, ...extensions.flatMap((each) => ['-addext', each])], made);
        const project = { ...files, 'leaf.pem': read(made, 'leaf') };
        if (sign) assertUntouched(project, sign);
        else assert.equal(renew(folderWith(project), ...FLAGS).status, 0);
        assertUntouched(
          pick(project, 'leaf.pem'),
          sign ? /Only .* can issue it again\. [^-]*accept it\.\n/ : /Name it with --key/,
        );
      });
    }
  });
});
