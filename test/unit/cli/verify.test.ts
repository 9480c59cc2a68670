import assert from 'node:assert/strict';
import { createHash, generateKeyPairSync } from 'node:crypto';
import bcrypt from 'bcrypt';
import jwt from 'jsonwebtoken';
import { readCases } from '../../support/cases';
import { assertRefused, credlens, DAY, ENCODERS, folderWith, SECRET, tokenEndingIn } from './support';

const verify = (hash, input, ...flags) => credlens(['verify', hash, ...flags], { input });

describe('credlens verify HASH', () => {
  const hash = bcrypt.hashSync('pässword', 4);

  it('prints the verdict first, then the slip', () => {
    assert.deepEqual(verify(hash, 'pässword'), { status: 0, stdout: 'Match\n', stderr: '' });
    const { stdout, ...rest } = verify(hash, 'other');
    assert.deepEqual(rest, { status: 1, stderr: '' });
    assert.match(stdout, /^No match\nIf the password is right, [^\n]*\n$/);
    assert.match(verify(hash, 'pässword \n').stdout, /^No match\nIt matches without .*space/);
  });

  it('drops one final line end, and with --raw none', () => {
    const statuses = (...flags) =>
      ['\n', '\r\n', '\n\n'].map((end) => verify(hash, `pässword${end}`, ...flags).status);
    assert.deepEqual(statuses(), [0, 0, 1]);
    assert.deepEqual(statuses('--raw'), [1, 1, 1]);
  });

  for (const [name, encode] of Object.entries(ENCODERS)) {
    it(`reads a password saved as ${name}, and says so`, () => {
      const { status, stderr } = verify(hash, encode('pässword\r\n'));
      assert.match(stderr, /byte-order mark/);
      assert.equal(status, 0);
      assert.equal(verify(hash, encode('pässword'), '--raw').status, 1);
    });
  }

  for (const { name, hash, passwordHex, matchesIf } of readCases('corpus/mismatches.jsonl')) {
    it(`explains ${name} in JSON`, () => {
      const { status, stdout } = verify(hash, Buffer.from(passwordHex, 'hex'), '--raw', '--format', 'json');
      assert.deepEqual([status, JSON.parse(stdout)], [1, { match: false, scheme: 'bcrypt', matchesIf }]);
    });
  }

  const inConfig = readCases('corpus/config-hashes.jsonl');
  for (const id of ['keycloak-argon2', 'rabbitmq', 'postgres-md5', 'htdigest', 'mosquitto-sha512']) {
    it(`takes ${id} as it stands in its file`, () => {
      const { text, password } = inConfig.find(({ scheme }) => scheme === id);
      const { status, stdout } = verify(text, password, '--format', 'json');
      assert.deepEqual([status, JSON.parse(stdout)], [0, { match: true, scheme: id, matchesIf: null }]);
    });
  }

  it("gives no verdict without the user's name, and takes it from --user", () => {
    const md5 = `md5${createHash('md5').update('secretalice').digest('hex')}`;
    assertRefused(verify(md5, 'secret'), /--user NAME/);
    assert.equal(verify(md5, 'secret', '--user', 'alice').status, 0);
    assert.equal(verify(`"bob" "${md5}"`, 'secret').status, 1);
    assert.equal(verify(`"bob" "${md5}"`, 'secret', '--user', 'alice').status, 0);
  });

  it('says after a mismatch what was assumed', () => {
    const { text } = inConfig.find(({ scheme }) => scheme === 'better-auth');
    assert.match(verify(text, 'wrong').stdout, /^No match\n.*r = 16.* is assumed/s);
  });

  it('passes on bytes that are not UTF-8', () => {
    const password = Buffer.from([0xff, 0xfe, 0xa3]);
    assert.equal(verify(bcrypt.hashSync(password, 4), password).status, 0);
  });

  it('says when bcrypt ignored the end of the password', () => {
    assert.match(verify(bcrypt.hashSync('a'.repeat(72), 4), 'a'.repeat(80)).stdout, /^Match\n.*72/);
  });

  it('takes a hash as it stands in a file', () => {
    for (const text of [`${hash}\r`, `admin:${hash}`, `"${hash}"`, hash.split('$').join('$$')]) {
      assert.equal(verify(text, 'pässword').status, 0, text);
    }
  });

  it('never calls a bad hash a mismatch', () => {
    const cut = verify(hash.slice(0, 50), 'pässword');
    assertRefused(cut, /Malformed bcrypt hash/);
    assert.equal(cut.stdout, '');
    assertRefused(verify('b4.what.the.shell.left', 'x'), /single quotes/);
    assertRefused(verify(tokenEndingIn(DAY), 'x'), /--key/);
  });
});

describe('credlens verify TOKEN --key', () => {
  const check = (token, key, ...flags) =>
    credlens(['verify', token, '--key', 'key', ...flags], { cwd: folderWith({ key }) });
  const token = tokenEndingIn(-DAY);

  it('checks the signature alone, with a secret less one final line end', () => {
    assert.deepEqual(
      ['', '\n', '\r\n', '\n\n'].map((end) => check(token, SECRET + end).status),
      [0, 0, 0, 1],
    );
    assert.match(check(token, SECRET).stdout, /^Match\n.*times were not checked/);
    assert.match(check(token, 'other').stdout, /^No match\n/);
    assert.deepEqual(JSON.parse(check(token, SECRET, '--format', 'json').stdout), {
      match: true,
      scheme: 'jwt',
      matchesIf: null,
      algorithm: 'HS256',
    });
  });

  for (const [name, encode] of Object.entries(ENCODERS)) {
    it(`reads a secret, PEM and JWKS saved as ${name}`, () => {
      const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
      const signed = jwt.sign({}, privateKey, { algorithm: 'ES256' });
      const pem = publicKey.export({ type: 'spki', format: 'pem' }).replaceAll('\n', '\r\n');
      const jwks = JSON.stringify({ keys: [publicKey.export({ format: 'jwk' })] });
      const results = [
        check(token, encode(`${SECRET}\r\n`)),
        check(signed, encode(pem)),
        check(signed, encode(jwks)),
      ];
      assert.deepEqual(
        results.map(({ status }) => status),
        [0, 0, 0],
      );
    });
  }

  it('takes the token or the key from standard input, and a token from a header', () => {
    assert.equal(
      credlens(['verify', '-', '--key', 'key'], { cwd: folderWith({ key: SECRET }), input: `${token}\n` })
        .status,
      0,
    );
    assert.equal(credlens(['verify', token, '--key', '-'], { input: SECRET }).status, 0);
    assert.equal(check(`Authorization: Bearer ${token}`, SECRET).status, 0);
  });

  it('says why, and exits 2 only where nothing could be checked', () => {
    const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const signed = jwt.sign({}, privateKey, { algorithm: 'ES256' });
    const pem = publicKey.export({ type: 'spki', format: 'pem' });
    const said = ({ status, stdout }) => `${status} ${stdout}`;
    assert.match(said(check(signed, btoa(pem))), /^1 No match\n.*matches once decoded from base64/);
    assert.match(said(check(token, `KEY="${SECRET}"`)), /^1 No match\n.*without the name.*quotes/);
    const escaped = pem.replaceAll('\n', '\\n');
    assert.match(said(check(signed, escaped)), /^0 Match\n.*libraries refuse/);
    assert.match(JSON.parse(check(signed, escaped, '--format', 'json').stdout).note, /libraries refuse/);
    assertRefused(check(signed.replace(/\..*\./, '..'), pem), /detached/);
    const paseto = `v4.local.${'A'.repeat(120)}`;
    for (const text of [paseto, `Bearer ${paseto}`]) assertRefused(check(text, pem), /PASETO library/);
  });

  it('never accepts alg none', () => {
    assert.equal(check(jwt.sign({}, null, { algorithm: 'none' }), SECRET).status, 1);
  });

  it('refuses what is no token, and a key that cannot be read', () => {
    assertRefused(check('text', SECRET), /not a signed JWT/);
    assertRefused(check(bcrypt.hashSync('x', 4), SECRET), /without --key/);
    assertRefused(credlens(['verify', token, '--key', '.']), /--key: a folder/);
  });
});
