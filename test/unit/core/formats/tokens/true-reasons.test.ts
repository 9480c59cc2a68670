import assert from 'node:assert/strict';
import { constants, generateKeyPairSync, sign, verify, type KeyObject } from 'node:crypto';
import { errors, jwtVerify } from 'jose';
import { claimFaults, nearMiss } from '../../../../../src/core/formats/tokens/expected-claims';
import { tokenKeyTest } from '../../../../../src/core/formats/tokens/key-test';
import { signToken } from '../../../../../src/core/formats/tokens/sign';
import { verifySignature } from '../../../../../src/core/formats/tokens/verify';
import { privateKeyIn } from '../../../../../src/core/keys/private-keys';
import { encodePart, makeJwt, TEST_SECRET } from '../../../../support/tokens';

const file = (key) => ({ from: 'file', bytes: new Uint8Array(Buffer.from(key)) });
const spki = (key: KeyObject) => key.export({ format: 'pem', type: 'spki' });
const jwk = (key: KeyObject, members = {}) => ({ ...key.export({ format: 'jwk' }), ...members });
const reasonOf = async (token: string, key) => (await verifySignature(token, file(key))).reason;
const ec = (namedCurve: string) => generateKeyPairSync('ec', { namedCurve });
const SIDE_BY_SIDE = { dsaEncoding: 'ieee-p1363' };

function signed(header: object, signer: (message: Buffer) => Buffer) {
  const message = `${encodePart(header)}.${encodePart({ sub: 'ada' })}`;
  return `${message}.${signer(Buffer.from(message)).toString('base64url')}`;
}

describe('ES256K and Ed448', () => {
  for (const [alg, hash, pairOf] of [
    ['ES256K', 'sha256', () => ec('secp256k1')],
    ['EdDSA', null, () => generateKeyPairSync('ed448')],
    ['Ed448', null, () => generateKeyPairSync('ed448')],
  ]) {
    const { publicKey, privateKey } = pairOf();
    const pkcs8 = privateKey.export({ format: 'pem', type: 'pkcs8' });

    it(`verifies OpenSSL's ${alg} with the key in each form, and with no other key`, async () => {
      const forms = [spki(publicKey), pkcs8, JSON.stringify({ keys: [jwk(publicKey)] })];
      if (hash) forms.push(privateKey.export({ format: 'pem', type: 'sec1' }));
      // About half of these have a high s.
      for (let round = 0; round < 12; round++) {
        const token = signed({ alg }, (message) => sign(hash, message, { key: privateKey, ...SIDE_BY_SIDE }));
        assert.ok((await verifySignature(token, file(forms[round % forms.length]))).valid);
        assert.ok(await tokenKeyTest(token).fits(jwk(publicKey)));
        assert.match(await reasonOf(token, spki(pairOf().publicKey)), /another one/);
      }
    });

    it(`signs ${alg} so that OpenSSL verifies it`, async () => {
      const { key, algorithm } = await privateKeyIn(file(pkcs8), { algorithm: alg });
      const token = await signToken({ header: `{"alg":"${alg}"}`, claims: '{}', algorithm }, key);
      const [, message, signature] = /(.*)\.(.*)/.exec(token);
      const options = { key: publicKey, ...SIDE_BY_SIDE };
      assert.ok(verify(hash, Buffer.from(message), options, Buffer.from(signature, 'base64url')));
    });
  }

  it('takes no P-256 key for ES256K, no secp256k1 key for ES256, and no point off the curve', async () => {
    const { publicKey, privateKey } = ec('secp256k1');
    const signer = (message) => sign('sha256', message, { key: privateKey, ...SIDE_BY_SIDE });
    const token = signed({ alg: 'ES256K' }, signer);
    assert.match(await reasonOf(token, spki(ec('P-256').publicKey)), /needs an EC key on secp256k1/);
    assert.match(
      await reasonOf(signed({ alg: 'ES256' }, signer), spki(publicKey)),
      /needs an EC key on P-256/,
    );
    await assert.rejects(reasonOf(token, JSON.stringify(jwk(publicKey, { y: 'AQ' }))), /damaged/);
  });
});

describe('a signature that the right key made', () => {
  for (const [alg, curve, size] of [
    ['ES256', 'P-256', 32],
    ['ES512', 'P-521', 66],
  ]) {
    for (const lost of ['r', 's']) {
      it(`is said to have lost the leading zeros of ${lost} in ${alg}`, async () => {
        const { publicKey, privateKey } = ec(curve);
        const at = lost === 'r' ? 0 : size;
        const token = signed({ alg }, (message) => {
          for (;;) {
            const whole = sign(`sha${alg.slice(2)}`, message, { key: privateKey, ...SIDE_BY_SIDE });
            if (whole[at] === 0) return Buffer.concat([whole.subarray(0, at), whole.subarray(at + 1)]);
          }
        });
        const length = `has ${2 * size - 1} bytes, but ${alg} needs ${2 * size}\\.`;
        assert.match(
          await reasonOf(token, spki(publicKey)),
          new RegExp(`${length} The key is right.*leading zeros`),
        );
        assert.match(
          await reasonOf(token, spki(ec(curve).publicKey)),
          new RegExp(`${length} The token may be cut`),
        );
        assert.equal(await tokenKeyTest(token).fits(jwk(publicKey)), false);
        assert.equal(await tokenKeyTest(token, { allowsSlips: true }).fits(jwk(publicKey)), true);
      });
    }
  }

  it('is said to have another PSS salt length, whatever that is', async () => {
    const other = spki(generateKeyPairSync('rsa', { modulusLength: 2048 }).publicKey);
    for (const modulusLength of [2048, 2056]) {
      const { publicKey, privateKey: key } = generateKeyPairSync('rsa', { modulusLength });
      for (const bits of [256, 384, 512]) {
        for (const saltLength of [0, 20, 77, modulusLength / 8 - bits / 8 - 2]) {
          const options = { key, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength };
          const token = signed({ alg: `PS${bits}` }, (message) => sign(`sha${bits}`, message, options));
          const reason = new RegExp(`salt of ${saltLength} bytes, but PS${bits} needs ${bits / 8}`);
          assert.match(await reasonOf(token, spki(publicKey)), reason);
          assert.match(await reasonOf(token, other), /another one/);
          assert.match(await reasonOf(token.replace('.eyJ', '.eyK'), spki(publicKey)), /another one/);
        }
      }
    }
  });

  it('is said to have a kid that names no key, or another one', async () => {
    const [right, wrong] = [ec('P-256'), ec('P-256')];
    const keys = [jwk(wrong.publicKey, { kid: 'old' }), jwk(right.publicKey, { kid: 'new' })];
    const reason = (kid: string, set = keys) =>
      reasonOf(
        signed({ alg: 'ES256', kid }, (message) =>
          sign('sha256', message, { key: right.privateKey, ...SIDE_BY_SIDE }),
        ),
        JSON.stringify({ keys: set }),
      );
    assert.match(await reason('gone'), /names no key in the set, but the key with the kid "new" made/);
    assert.match(await reason('old'), /names another key of the set, but the key with the kid "new" made/);
    assert.equal(await reason('new'), undefined);
    assert.match(await reason('gone', keys.slice(0, 1)), /^No key in the set has the token's kid/);
    assert.match(await reason('old', keys.slice(0, 1)), /another one/);
  });
});

describe('iss and aud', () => {
  const URL = 'https://login.example.test';

  it('fail just where jose fails them', async () => {
    for (const claim of ['iss', 'aud']) {
      for (const value of [
        URL,
        `${URL}/`,
        URL.toUpperCase(),
        '',
        [URL],
        ['a', URL],
        [],
        7,
        null,
        undefined,
      ]) {
        for (const wanted of [[URL], ['a', URL], ['7']]) {
          const token = makeJwt({ [claim]: value });
          const options = { [claim === 'iss' ? 'issuer' : 'audience']: wanted };
          const isRefused = await jwtVerify(token, Buffer.from(TEST_SECRET), options).then(
            () => false,
            (error) => error instanceof errors.JWTClaimValidationFailed || Promise.reject(error),
          );
          const faults = claimFaults(token, { iss: [], aud: [], [claim]: wanted });
          assert.equal(faults.length > 0, isRefused, JSON.stringify([claim, value, wanted]));
        }
      }
    }
  });

  it('have their near misses named', () => {
    for (const [other, miss] of [
      [`${URL}/`, 'a trailing slash'],
      ['https://Login.example.test', 'letter case'],
      ['HTTPS://login.example.test', 'letter case'],
      ['http://login.example.test', 'http for https'],
      ['http://login.example.test/', 'a trailing slash and http for https'],
      [`${URL}\r`, 'white space around it'],
      [URL, undefined],
      [`${URL}/v2`, undefined],
    ]) {
      assert.deepEqual([nearMiss(URL, other), nearMiss(other, URL)], [miss, miss], other);
    }
  });
});
