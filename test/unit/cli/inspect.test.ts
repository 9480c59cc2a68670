import assert from 'node:assert/strict';
import { rootCertificates } from 'node:tls';
import bcrypt from 'bcrypt';
import { readCases } from '../../support/cases';
import { derIn } from '../../support/pem';
import { BCRYPT, expirySpecimens } from '../../support/specimens';
import { makeJwt } from '../../support/tokens';
import {
  assertRefused,
  credlens,
  DAY,
  ENCODERS,
  folderWith,
  TERMINAL_CONTROL,
  tokenEndingIn,
} from './support';

describe('credlens inspect', () => {
  const token = tokenEndingIn(3.5 * DAY, { sub: 'the-subject' });

  it('shows the card of a token, now and as of another time', () => {
    const { status, stdout } = credlens(['inspect', token]);
    assert.match(stdout, /^JWT.*HS256.*expires in 3 d[^]*the-subject/);
    assert.match(stdout, /Signature not checked/);
    assert.equal(status, 0);
    assert.match(credlens(['inspect', token, '--at', '+9d']).stdout, /^JWT.*expired 5 d/);
  });

  it('shows every credential of standard input, however it is encoded', () => {
    for (const encode of Object.values(ENCODERS)) {
      const input = encode(`${bcrypt.hashSync('x', 4)}\r\n${token}\r\n`);
      assert.match(credlens(['inspect', '-'], { input }).stdout, /^bcrypt.*cost 4[^]*\nJWT/);
    }
  });

  it('does not take PEM text for a flag', () => {
    assert.match(credlens(['inspect', rootCertificates[0]]).stdout, /^.*certificate/i);
  });

  it('shows terminal controls in claims inertly', () => {
    const hostile = 'a\x1b]0;title\x07\x9b2J\r\u202eb';
    const { stdout } = credlens(['inspect', tokenEndingIn(DAY, { sub: hostile, [hostile]: 1 })]);
    assert.match(stdout, /title/);
    assert.doesNotMatch(stdout, TERMINAL_CONTROL);
  });

  it('says why there is nothing to show', () => {
    assertRefused(credlens(['inspect', 'plain words']), /No hash, token/);
    const cwd = folderWith({ 'a.pem': '' });
    assertRefused(credlens(['inspect', 'a.pem'], { cwd }), /found in the file/);
    assertRefused(credlens(['inspect', 'b.pem'], { cwd }), /Nor is there a file/);
    assertRefused(credlens(['inspect', '.'], { cwd }), /a folder, not a file/);
  });

  it('reads a file by its content, also from standard input', () => {
    const [pair] = readCases('expiry/key-pairs.jsonl');
    const store = readCases('corpus/stores.jsonl').find(({ name }) => name === 'pkcs12-aes-changeit');
    const files = [
      [
        pair.certificate + pair.foreign['PKCS#1'],
        /SHA-256 fingerprint[^]*belongs to none[^]*\nPrivate key · RSA 2048/,
      ],
      [derIn(pair.certificate), /^X.509 certificate/],
      [derIn(pair.request), /^Certificate request/],
      [derIn(readCases('expiry/crl.jsonl')[0].text), /^Revocation list/],
      [derIn(readCases('expiry/openpgp.jsonl')[0].text), /^OpenPGP key/],
      [Buffer.from(store.files['tls/client.p12'].base64, 'base64'), /^X.509 certificate/],
    ] as const;
    for (const [input, expected] of files) {
      assert.match(credlens(['inspect', 'a'], { cwd: folderWith({ a: input }) }).stdout, expected);
    }
    assert.match(credlens(['inspect', '-'], { input: files[1][0] }).stdout, files[1][1]);
  });

  describe('--format json', () => {
    const json = (input: string) => credlens(['inspect', '-', '--format', 'json'], { input }).stdout;

    it('gives claims as written', () => {
      const claims =
        '{"z":12345678901234567890,"1":1.50,"iss":"https://a.test // b","z":[1e999,{}],"exp":1700000000}';
      const output = json(makeJwt(claims));
      assert.ok(output.includes(`"claims":${claims}`));
      const [{ kind, status, expiresAt, header }] = JSON.parse(output).findings;
      assert.deepEqual(
        [kind, status, expiresAt, header.alg],
        ['jwt', 'expired', '2023-11-14T22:13:20.000Z', 'HS256'],
      );
    });

    it('is JSON for every kind, and inert', () => {
      const specimens = [...expirySpecimens(), { id: 'password-hash', text: BCRYPT }];
      const hostile = tokenEndingIn(DAY, { sub: 'a\x1b\x9b2J\u202eb' });
      const output = json([...specimens.map(({ text }) => text), hostile].join('\n\n'));
      assert.doesNotMatch(output, TERMINAL_CONTROL);
      const kinds = JSON.parse(output).findings.map(({ kind }) => kind);
      for (const { id } of specimens) assert.ok(kinds.includes(id), id);
    });

    it('holds no bytes of a private key', () => {
      const key = readCases('expiry/key-pairs.jsonl')[0].own['PKCS#8'];
      const output = json(key);
      assert.equal(JSON.parse(output).findings[0].kind, 'private-key');
      assert.doesNotMatch(output, /[\w+/:]{24}/);
    });
  });
});
