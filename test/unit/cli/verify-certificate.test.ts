import assert from 'node:assert/strict';
import { createPublicKey } from 'node:crypto';
import { readCases } from '../../support/cases';
import { CERTIFICATES, CLIENT_PKCS12 } from '../../support/certificates';
import { certificate, HOST, INTERMEDIATE, LEAF, pems, ROOT } from '../../support/chains';
import { producedStore, storeNamed } from '../../support/stores';
import { assertRefused, credlens, ENCODERS, folderWith, TERMINAL_CONTROL } from './support';

const CHAIN = pems(LEAF, INTERMEDIATE);
const run = (files, args, options = {}) =>
  credlens(['verify', ...args], {
    cwd: folderWith({ 'ca.pem': ROOT.pem, 'server.pem': CHAIN, ...files }),
    ...options,
  });

function json(files, args, options?) {
  const { status, stdout, stderr } = run(files, [...args, '--format', 'json'], options);
  assert.equal(stderr, '');
  const report = JSON.parse(stdout);
  assert.equal(status, report.faults.length > 0 ? 1 : 0);
  return { ...report, status, codes: report.faults.map(({ code }) => code) };
}

describe('credlens verify CERT_FILE', () => {
  for (const { name, files, args, exit, faults } of readCases('corpus/refused-certificates.jsonl')) {
    it(`agrees with a handshake on ${name}`, () => {
      const { status, codes } = json(files, [...args.slice(1), '--at', '2030-01-01']);
      assert.deepEqual([status, codes.slice(0, 1)], [exit, faults]);
    });
  }

  it('leads with the cause, says what it did not check, and never says "trusted"', () => {
    const refused = run({ 'server.pem': LEAF.pem }, ['server.pem', '--ca', 'ca.pem']).stdout;
    assert.match(refused, /^unable to get local issuer certificate: /);
    const open = run({}, ['server.pem']).stdout;
    assert.match(open, /^No fault found, but the chain ends before a root/);
    assert.match(
      open,
      /Not checked: the signature on Test Issuing, the key, the host name, .*revocation, name constraints.*system's roots/,
    );
    assert.doesNotMatch(refused + open + run({}, ['server.pem', '--ca', 'ca.pem']).stdout, /trust/i);
  });

  it('judges the dates of every link at --at', () => {
    assert.deepEqual(
      json({}, ['server.pem', '--ca', 'ca.pem', '--at', '2091-01-01']).codes,
      Array(3).fill('expired'),
    );
    assert.deepEqual(json({}, ['server.pem', '--at', '2019-01-01']).codes, Array(2).fill('not-yet-valid'));
  });

  it('reads standard input, DER, UTF-16 and a Kubernetes Secret', () => {
    const base64 = (text) => Buffer.from(text).toString('base64');
    const files = {
      'int.der': INTERMEDIATE.der,
      leaf: LEAF.der,
      'wide.txt': ENCODERS['UTF-16LE with a mark'](CHAIN),
      's.yaml': `data:\n  ca.crt: ${base64(ROOT.pem)}\n  tls.crt: ${base64(CHAIN)}\n  tls.key: ${base64(LEAF.keyPem)}\n`,
    };
    const shown = `Certificate chain\n 0 s:CN = a\n   i:CN = b\n${LEAF.pem} 1 s:CN = b\n   i:CN = c\n${INTERMEDIATE.pem}---\n`;
    for (const [args, input] of [
      [['-'], shown],
      [['leaf', '--ca', 'int.der']],
      [['wide.txt']],
      [['s.yaml']],
    ]) {
      const { codes, chain } = json(files, [...args, '--ca', 'ca.pem', '--host', HOST], { input });
      assert.deepEqual([codes, chain.length], [[], 3], args[0]);
    }
    assert.ok(json(files, ['s.yaml']).checked.includes('the key'));
  });

  it('takes the key in any form, and names whose it is', () => {
    for (const key of [
      LEAF.key.export({ type: 'sec1', format: 'der' }),
      JSON.stringify(LEAF.key.export({ format: 'jwk' })),
      createPublicKey(LEAF.key).export({ type: 'spki', format: 'pem' }),
    ]) {
      assert.deepEqual(json({ key }, ['server.pem', '--key', 'key']).codes, []);
    }
    const { faults } = json({ key: INTERMEDIATE.keyPem }, ['server.pem', '--key', 'key']);
    assert.match(faults[0].message, /^key values mismatch: .* It belongs to Test Issuing/);
    assert.deepEqual(json({ 'both.pem': ROOT.keyPem + CHAIN }, ['both.pem']).codes, ['key-mismatch']);
    assert.deepEqual(json({ 'both.pem': INTERMEDIATE.keyPem + CHAIN }, ['both.pem']).codes, ['key-mismatch']);
  });

  it("checks the chain of a store's key, or the entry that --alias names", () => {
    const files = {
      'client.p12': CLIENT_PKCS12,
      'root.pem': CERTIFICATES.root.pem,
      't.jks': storeNamed('jks-trust'),
    };
    assert.deepEqual(json(files, ['client.p12', '--ca', 'root.pem', '--at', '2020-12-31']).codes, []);
    const { chain, notes } = json(files, ['t.jks', '--alias', 'entry1']);
    assert.equal(chain[0].where, 't.jks, entry entry1');
    assert.match(notes.join(), /1 more certificate, not checked/);
    assertRefused(run(files, ['t.jks', '--alias', 'x']), /There are: .*entry1/);
  });

  it('opens an encrypted key, and the key of a store', () => {
    const locked = ({ key }) =>
      key.export({ type: 'pkcs8', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'Zq-9' });
    const files = { own: locked(LEAF), other: locked(ROOT), 'client.p12': CLIENT_PKCS12 };
    const env = { ...process.env, CREDLENS_STORE_PASSWORDS: 'Zq-9' };
    assert.deepEqual(json(files, ['server.pem', '--key', 'own'], { env }).codes, []);
    assert.deepEqual(json(files, ['server.pem', '--key', 'other'], { env }).codes, ['key-mismatch']);
    assert.ok(json(files, ['client.p12']).notes.includes('Its key is in client.p12.'));
  });

  it('keeps names as text', () => {
    const { stdout } = run({ 'a.pem': certificate('a\x1b[31m\nb').pem }, ['a.pem']);
    assert.match(stdout, /31m/);
    assert.doesNotMatch(stdout, TERMINAL_CONTROL);
  });

  it('refuses what it cannot read, and says why', () => {
    const encrypted = LEAF.key.export({
      type: 'pkcs8',
      format: 'pem',
      cipher: 'aes-128-cbc',
      passphrase: 'Zq-9',
    });
    const files = {
      'k.pem': LEAF.keyPem,
      'cut.pem': CHAIN.slice(0, -120),
      encrypted,
      'l.p12': producedStore('aes-128'),
    };
    for (const [args, message] of [
      [['gone.pem'], /Cannot read the certificate file/],
      [['k.pem'], /No certificate is in k.pem, only: Private key/],
      [['cut.pem'], /cut short/],
      [['server.pem', '--ca', 'cut.pem'], /cut short/],
      [['server.pem', '--ca', 'gone'], /named by --ca/],
      [['server.pem', '--key', 'ca.pem'], /holds no key/],
      [['server.pem', '--key', 'encrypted'], /encrypted/],
      [['server.pem', '--host', 'a b'], /--host must be a name or an address/],
      [['l.p12'], /locked/],
      [['word', '--host', HOST], /--host is for a certificate/],
    ]) {
      assertRefused(run(files, args), message);
    }
  });
});
