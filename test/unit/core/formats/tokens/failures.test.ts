import assert from 'node:assert/strict';
import { createHmac, generateKeyPairSync, sign } from 'node:crypto';
import jsonwebtoken from 'jsonwebtoken';
import { verifySignature } from '../../../../../src/core/formats/tokens/verify';
import { InputError } from '../../../../../src/core/input-error';
import { readCases } from '../../../../support/cases';
import { encodePart, makeJwt, TEST_SECRET } from '../../../../support/tokens';

const check = (token: string, key: string | Buffer) =>
  verifySignature(token, { from: 'file', bytes: new Uint8Array(Buffer.from(key)) });
const refusal = (message: RegExp) => (error) => error instanceof InputError && message.test(error.message);
const encoded = (text, encoding: BufferEncoding) => Buffer.from(text).toString(encoding);

async function assertReason(token: string, key: string | Buffer, reason: RegExp) {
  const verdict = await check(token, key);
  assert.equal(verdict.valid, false, String(key));
  assert.match(verdict.reason, reason, String(key));
  assert.ok(!verdict.reason.includes(TEST_SECRET));
}

describe('why a signature fails', () => {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const pem = publicKey.export({ format: 'pem', type: 'spki' }) as string;
  const token = jsonwebtoken.sign({}, privateKey, { algorithm: 'RS256' });

  it('matches PS256 with either half of an RSA-PSS key', async () => {
    const options = { modulusLength: 2048, hashAlgorithm: 'sha256', mgf1HashAlgorithm: 'sha256' };
    const pair = generateKeyPairSync('rsa-pss', options);
    const signed = jsonwebtoken.sign({}, pair.privateKey, { algorithm: 'PS256' });
    assert.ok((await check(signed, pair.publicKey.export({ format: 'pem', type: 'spki' }))).valid);
    assert.ok((await check(signed, pair.privateKey.export({ format: 'pem', type: 'pkcs8' }))).valid);
  });

  it('says that an encoded key matches once decoded, and does not say so of another key', async () => {
    const jwk = JSON.stringify(publicKey.export({ format: 'jwk' }));
    for (const form of [
      encoded(pem, 'base64'),
      encoded(pem, 'base64url'),
      encoded(pem, 'base64').replace(/.{76}/g, '$&\r\n'),
      encoded(jwk, 'base64'),
      `JWT_PUBLIC_KEY="${encoded(pem, 'base64')}"\n`,
    ]) {
      await assertReason(token, form, /^This key matches .*once decoded from base64\.$/);
    }
    await assertReason(
      token,
      encoded(publicKey.export({ format: 'der', type: 'spki' }), 'hex'),
      /decoded from hex/,
    );
    await assertReason(token, `'${jwk}'`, /matches without its quotes/);
    const other = jsonwebtoken.sign({}, generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey, {
      algorithm: 'RS256',
    });
    await assertReason(other, encoded(pem, 'base64'), /tried decoded from base64\. The key is another one/);
  });

  for (const [given, how] of [
    [encoded(TEST_SECRET, 'hex'), 'decoded from hex'],
    [`0x${encoded(TEST_SECRET, 'hex').toUpperCase()}`, 'decoded from hex'],
    [`base64:${encoded(TEST_SECRET, 'base64')}`, 'decoded from base64'],
    [`"${TEST_SECRET}"`, 'without its quotes'],
    [`'${TEST_SECRET}';\r\n`, 'without its quotes'],
    [`JWT_SECRET=${TEST_SECRET}`, 'without the name before it (NAME=)'],
    [`jwt.secret: ${TEST_SECRET}`, 'without the name before it (NAME=)'],
    [`export JWT_SECRET='${TEST_SECRET}'`, 'without the name before it (NAME=) and without its quotes'],
    [`"secret": "${TEST_SECRET}",`, 'without the name before it (NAME=) and without its quotes'],
    [`KEY=${TEST_SECRET} # test`, 'without the name before it (NAME=) and without the comment after it'],
    [`KEY=${encoded(TEST_SECRET, 'hex')}`, 'without the name before it (NAME=) and decoded from hex'],
    [`PORT=1\nKEY=${TEST_SECRET}\n`, 'from line 2 alone and without the name before it (NAME=)'],
  ]) {
    it(`names the slip in ${JSON.stringify(given)}`, async () => {
      assert.deepEqual(await check(makeJwt({}), given), {
        valid: false,
        algorithm: 'HS256',
        reason: `It was signed with this secret ${how}.`,
      });
    });
  }

  it('matches a secret that only looks like a slip, and names none for a wrong one', async () => {
    for (const secret of ['"quoted"', 'NAME=value', 'c0ffee', 'https://example.test/']) {
      assert.ok((await check(jsonwebtoken.sign({}, secret), secret)).valid);
      await assertReason(makeJwt({}), secret, /^The key is another one/);
    }
  });

  it('never takes a decoded public key for the secret', async () => {
    const signed = `${encodePart({ alg: 'HS256' })}.e30`;
    const forged = `${signed}.${createHmac('sha256', pem).update(signed).digest('base64url')}`;
    await assertReason(forged, encoded(pem, 'base64'), /^The key is another one/);
  });

  it('matches a PEM without real line ends, and says that libraries refuse it', async () => {
    for (const end of ['\\n', '\\r\\n', '\\\\n', ' ']) {
      const form = pem.replaceAll('\n', end);
      assert.throws(() => jsonwebtoken.verify(token, form));
      const { valid, note } = await check(token, form);
      assert.ok(valid);
      assert.match(note, end === ' ' ? /one line, and libraries refuse/ : /literal \\n.*libraries refuse/);
    }
    assert.deepEqual(await check(token, pem), { valid: true, algorithm: 'RS256' });
  });

  it('leaves a token with a nonce to Graph, unless it verifies or is an ACME request', async () => {
    // Graph's are signed over a header that holds the digest of the nonce.
    const body = encodePart({ aud: 'https://graph.microsoft.com' });
    const header = (nonce: string, more = {}) => encodePart({ alg: 'RS256', kid: 'a', nonce, ...more });
    const signature = sign('sha256', Buffer.from(`${header('digest')}.${body}`), privateKey).toString(
      'base64url',
    );
    const otherSet = JSON.stringify({ keys: [{ ...publicKey.export({ format: 'jwk' }), kid: 'b' }] });
    for (const key of [pem, otherSet])
      await assertReason(`${header('n')}.${body}.${signature}`, key, /only Graph can verify/);
    assert.ok((await check(`${header('digest')}.${body}.${signature}`, pem)).valid);
    await assertReason(`${header('n', { url: 'u' })}.${body}.${signature}`, pem, /another one/);
  });

  it('gives no verdict on a detached payload, but checks one that is empty', async () => {
    const detach = (whole: string) => whole.replace(/\..*\./, '..');
    const unencoded = makeJwt({}, { alg: 'HS256', b64: false, crit: ['b64'] });
    for (const [whole, key] of [
      [token, pem],
      [token, 'secret'],
      [makeJwt({}), TEST_SECRET],
      [unencoded, TEST_SECRET],
    ]) {
      await assert.rejects(check(detach(whole), key), refusal(/detached.*cannot be checked/));
    }
    assert.ok((await check(makeJwt(''), TEST_SECRET)).valid);
  });

  it('names a key that it cannot read, and what to do', async () => {
    const encrypted = (format, type) =>
      privateKey.export({ format, type, cipher: 'aes-128-cbc', passphrase: 'x' });
    const armoured = (label: string) =>
      `-----BEGIN ${label}-----\nb3BlbnNzaC1rZXktdjEAAAAA\n-----END ${label}-----\n`;
    const store = (start: string) => {
      const files = readCases('corpus/stores.jsonl').flatMap(({ files }) => Object.entries(files));
      return Buffer.from(
        files.find(([name, file]) => /\.(p12|jks)$/.test(name) && file.base64?.startsWith(start))[1].base64,
        'base64',
      );
    };
    for (const [key, message] of [
      [encrypted('pem', 'pkcs8'), /encrypted.*openssl pkey/],
      [encrypted('pem', 'pkcs1'), /encrypted.*openssl pkey/],
      [encrypted('der', 'pkcs8'), /encrypted.*openssl pkey/],
      [armoured('OPENSSH PRIVATE KEY'), /OpenSSH private key.*ssh-keygen -p/],
      ['ssh-rsa AAAAB3NzaC1yc2E user', /OpenSSH public key.*ssh-keygen -e/],
      ['PuTTY-User-Key-File-3: ssh-rsa\nEncryption: none', /PuTTY/],
      [armoured('PGP PUBLIC KEY BLOCK'), /OpenPGP/],
      [store('MII'), /PKCS#12/],
      [store('/u3+7Q'), /Java keystore/],
      ['k4.public.AAAA', /PASETO key/],
      ['https://login.example.test/jwks', /Save the JWKS/],
    ]) {
      await assert.rejects(check(token, key), refusal(message));
    }
    await assert.rejects(check('v4.public.eyJ9AAAA', pem), refusal(/PASETO.*library/));
  });
});
