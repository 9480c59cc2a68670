import assert from 'node:assert/strict';
import { generateKeyPairSync, verify } from 'node:crypto';
import jwt from 'jsonwebtoken';
import { assertRefused, credlens, ENCODERS, folderWith, SECRET } from './support';

const sign = (key, input, ...flags) =>
  credlens(['sign', '--key', 'key', ...flags], { cwd: folderWith({ key }), input });
const tokenOf = ({ status, stdout, stderr }) => {
  assert.deepEqual([status, stderr], [0, '']);
  return stdout.trimEnd();
};
const pem = (key, more = {}) =>
  key.export({ format: 'pem', type: key.type === 'public' ? 'spki' : 'pkcs8', ...more });

describe('credlens sign', () => {
  const rsa = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const ec = generateKeyPairSync('ec', { namedCurve: 'P-384' });
  const pss = generateKeyPairSync('rsa-pss', {
    modulusLength: 2048,
    hashAlgorithm: 'sha384',
    mgf1HashAlgorithm: 'sha384',
  });

  for (const [algorithm, { privateKey, publicKey }, ...flags] of [
    ['RS256', rsa],
    ['PS512', rsa, '--alg', 'PS512'],
    ['PS384', pss],
    ['ES384', ec],
  ]) {
    it(`makes a ${algorithm} token that jsonwebtoken accepts`, () => {
      const token = tokenOf(sign(pem(privateKey), '{"sub": "ada"}', ...flags));
      const { sub, iat, exp } = jwt.verify(token, publicKey, { algorithms: [algorithm] });
      assert.deepEqual([sub, exp - iat], ['ada', 3652.5 * 86_400]);
    });
  }

  it('signs EdDSA as node:crypto verifies it', () => {
    const { privateKey, publicKey } = generateKeyPairSync('ed25519');
    const [header, claims, signature] = tokenOf(sign(pem(privateKey), '{}')).split('.');
    assert.ok(
      verify(null, Buffer.from(`${header}.${claims}`), publicKey, Buffer.from(signature, 'base64url')),
    );
  });

  it('warns of a .env file as the key, and not of base64', () => {
    assert.match(sign('# keys\nJWT_SECRET=abc\nX=1\n', '{}').stderr, /NAME=value.* value alone/);
    assert.equal(sign('QUJDRA==\n', '{}').stderr, '');
  });

  it('reads the secret and the claims as Windows saves them', () => {
    for (const encode of Object.values(ENCODERS)) {
      assert.equal(
        jwt.verify(tokenOf(sign(encode(`${SECRET}\r\n`), encode('{"sub": "Zoë"}\r\n'))), SECRET).sub,
        'Zoë',
      );
    }
  });

  it('keeps digits and a given exp, which only --for replaces', () => {
    const claims = '{"id":9007199254740993,"n":1.10,"exp":1}';
    const payload = (...given) =>
      Buffer.from(tokenOf(sign(SECRET, ...given)).split('.')[1], 'base64url').toString();
    assert.equal(payload(claims), claims);
    const { iat, exp } = JSON.parse(payload(claims, '--for', '90m'));
    assert.equal(exp - iat, 5400);
    assert.equal(payload('{ "a": 1 }', '--for', 'never'), '{"a":1}');
  });

  it('takes a key of a set by its kid, and writes that into the header', () => {
    const keys = [rsa, ec].map(({ privateKey }, index) => ({
      ...privateKey.export({ format: 'jwk' }),
      kid: `k${index}`,
    }));
    const set = JSON.stringify({ keys });
    for (const flags of [
      ['--kid', 'k1'],
      ['--alg', 'ES384'],
    ]) {
      const { header } = jwt.verify(tokenOf(sign(set, '{}', ...flags)), ec.publicKey, { complete: true });
      assert.deepEqual(header, { alg: 'ES384', typ: 'JWT', kid: 'k1' });
    }
    assertRefused(sign(set, '{}'), /several private keys/);
  });

  it('names what is wrong with the key', () => {
    assertRefused(sign(pem(rsa.publicKey), '{}'), /public key/);
    assertRefused(sign(pem(rsa.privateKey), '{}', '--alg', 'HS256'), /needs a shared secret/);
    assertRefused(sign(pem(rsa.privateKey, { cipher: 'aes-128-cbc', passphrase: 'x' }), '{}'), /encrypted/);
    assertRefused(sign(btoa(pem(rsa.privateKey)), '{}'), /decoded from base64/);
    assertRefused(credlens(['sign'], { input: '{}' }), /--key FILE/);
  });

  it('names what is wrong with the claims or the flags', () => {
    assertRefused(sign(SECRET, '{\n"a": 1\n"b": 2}'), /Line 3.*comma expected/);
    assertRefused(sign(SECRET, '[]'), /JSON object/);
    assertRefused(sign(SECRET, ''), /empty/);
    assertRefused(sign(SECRET, '{}', '--alg', 'none'), /--alg must be/);
    assertRefused(sign(SECRET, '{}', '--for', '10'), /--for must be/);
  });
});
