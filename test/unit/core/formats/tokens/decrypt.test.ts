import assert from 'node:assert/strict';
import { createPrivateKey, createPublicKey, generateKeyPairSync, randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { CompactEncrypt } from 'jose';
import {
  decryptionKeyTest,
  decryptToken,
  readEncryptedToken,
} from '../../../../../src/core/formats/tokens/decrypt';
import { cookieNameBefore } from '../../../../../src/core/formats/tokens/session-cookies';
import { InputError } from '../../../../../src/core/input-error';
import { readCases } from '../../../../support/cases';
import { propertyRuns } from '../../../../support/property';
import { encodePart } from '../../../../support/tokens';

const JWES = readCases('tokens/jwe.jsonl');
const COOKIES = readCases('tokens/session-cookies.jsonl').filter(({ token }) => token);
const caseOf = (alg: string) => JWES.find((each) => each.alg === alg);
const decrypt = async (token: string, key, cookie?: string) =>
  decryptToken(readEncryptedToken(token, cookie), { from: 'file', bytes: new Uint8Array(Buffer.from(key)) });
const claimsIn = ({ plaintext }) => JSON.parse(Buffer.from(plaintext).toString());
const refusal = (message: RegExp) => (error) => error instanceof InputError && message.test(error.message);
const withHeader = (token: string, header: object) => token.replace(/^[^.]*/, encodePart(header));
const encrypt = (content: Buffer, key: Buffer, header = {}) =>
  new CompactEncrypt(content).setProtectedHeader({ alg: 'dir', enc: 'A256GCM', ...header }).encrypt(key);

describe('decrypting a JWE', () => {
  for (const { alg, token, key, source } of JWES) {
    it(`opens ${alg} of ${source}, and not once it is changed`, async () => {
      assert.deepEqual(claimsIn(await decrypt(token, key)), { sub: 'user-1', exp: 1790000000 });
      const parts = token.split('.');
      const changed = parts.with(3, (parts[3][0] === 'A' ? 'B' : 'A') + parts[3].slice(1)).join('.');
      assert.match((await decrypt(changed, key)).reason, /another one, or the token was changed/);
    });
  }

  for (const { cookie, secret, token, claims, source } of COOKIES) {
    it(`opens the cookie ${cookie} of ${source} with the project's secret`, async () => {
      const name = cookie.startsWith('shop') ? cookie : undefined;
      assert.deepEqual(claimsIn(await decrypt(token, `${secret}\n`, name)), claims);
      assert.deepEqual(claimsIn(await decrypt(token, `A=1\nAUTH_SECRET="${secret}" # x\n`, name)), claims);
      assert.match(
        (await decrypt(token, `${secret}x`, name)).reason,
        /Nor does it fit as the secret of Auth\.js/,
      );
      const { fits } = decryptionKeyTest(readEncryptedToken(token, cookie));
      assert.deepEqual([await fits(Buffer.from(secret)), await fits(Buffer.from('other'))], [true, false]);
    });
  }

  it("reads a cookie's name in a header, a settings file, a cookie jar and a browser's export", () => {
    for (const before of [
      'Cookie: a=b; my.sid=',
      "'my.sid': '",
      'localhost\tFALSE\t/\tFALSE\t0\tmy.sid\t',
      '{ "name": "my.sid",\n  "value": "',
      'my.sid.0=',
    ]) {
      assert.equal(cookieNameBefore(before, before.length), 'my.sid', before);
    }
  });

  it('takes a key in hex or base64, or saved by PowerShell, and says how', async () => {
    const key = randomBytes(32);
    const token = await encrypt(Buffer.from('{}'), key);
    assert.equal((await decrypt(token, key.toString('hex'))).steps, 'decoded from hex');
    assert.equal((await decrypt(token, key.toString('base64url'))).steps, 'decoded from base64');
    const marked = Buffer.from('\ufeffmaple-river-7\r\n', 'utf16le');
    assert.equal(claimsIn(await decrypt(caseOf('PBES2-HS256+A128KW').token, marked)).sub, 'user-1');
  });

  it('says why a key cannot be the right one', async () => {
    const rsa = caseOf('RSA-OAEP');
    const publicKey = createPublicKey(rsa.key).export({ format: 'pem', type: 'spki' });
    const other = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
      format: 'pem',
      type: 'sec1',
    });
    for (const [token, key, reason] of [
      [rsa.token, publicKey, /needs the private one/],
      [rsa.token, other, /needs an RSA key/],
      [caseOf('ECDH-ES+A128KW').token, other, /needs a key on P-384/],
      [caseOf('ECDH-ES').token, other, /another one/],
      [caseOf('A128KW').token, 'short', /secret of 16 bytes, and this one has 5/],
      [caseOf('A128KW').token, caseOf('RSA-OAEP-256').key, /needs a shared secret/],
      [caseOf('A128KW').token, other, /needs a shared secret/],
    ]) {
      assert.match((await decrypt(token, key)).reason, reason);
    }
    const locked = { format: 'pem', type: 'pkcs8', cipher: 'aes-128-cbc', passphrase: 'x' };
    await assert.rejects(decrypt(rsa.token, createPrivateKey(rsa.key).export(locked)), refusal(/passphrase/));
  });

  it('inflates up to 1 MB, and no more', async () => {
    const key = randomBytes(32);
    const zipped = (length: number) => encrypt(Buffer.alloc(length), key, { zip: 'DEF' });
    assert.equal((await decrypt(await zipped(2 ** 20), key.toString('hex'))).plaintext.length, 2 ** 20);
    await assert.rejects(decrypt(await zipped(2 ** 20 + 1), key.toString('hex')), refusal(/more than 1 MB/));
  });

  it('refuses what no key would open before it asks for one', () => {
    const { token } = caseOf('A128KW');
    for (const [header, message] of [
      [{ alg: 'PBES2-HS256+A128KW', p2c: 1_000_001, p2s: 'AAAAAAAAAAA' }, /more than 1,000,000 iterations/],
      [{ alg: 'PBES2-HS256+A128KW', p2c: '9' }, /not a number/],
      [{ alg: 'RSA1_5' }, /use RSA-OAEP/],
      [{ alg: 'ECDH-ES', epk: { crv: { toString: 1 } } }, /curve is not supported/],
      [{ alg: 'ECDH-ES', epk: null }, /curve is not supported/],
      [{ alg: 'dir', enc: 'XC20P' }, /enc is not supported/],
      [{ alg: 'constructor' }, /alg is not supported/],
    ]) {
      assert.throws(
        () => readEncryptedToken(withHeader(token, { enc: 'A128GCM', ...header })),
        refusal(message),
      );
    }
  });

  it('property: any header gives a reason or a clear refusal, and never the claims', async () => {
    const member = fc.constantFrom('zip', 'crit', 'iv', 'tag', 'epk', 'apu', 'p2s', 'p2c', 'kid');
    const property = fc.asyncProperty(
      fc.constantFrom(...JWES),
      member,
      fc.jsonValue(),
      async ({ token, key }, name, value) => {
        const header = JSON.parse(Buffer.from(token.split('.')[0], 'base64url').toString());
        const outcome = await decrypt(withHeader(token, { ...header, [name]: value, changed: 1 }), key).catch(
          (error) => {
            assert.ok(error instanceof InputError, error);
            return { reason: error.message };
          },
        );
        assert.ok(outcome.reason);
      },
    );
    await fc.assert(property, propertyRuns(60));
  });
});
