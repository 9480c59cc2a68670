import assert from 'node:assert/strict';
import { createHmac, createPublicKey, generateKeyPairSync, sign, X509Certificate } from 'node:crypto';
import fc from 'fast-check';
import jsonwebtoken from 'jsonwebtoken';
import { HOUR } from '../../../../../src/core/time/duration';
import { renewToken } from '../../../../../src/core/formats/tokens/renew';
import { verifySignature } from '../../../../../src/core/formats/tokens/verify';
import { InputError } from '../../../../../src/core/input-error';
import { readCases } from '../../../../support/cases';
import { propertyRuns } from '../../../../support/property';
import { encodePart, makeJwt, signParts, TEST_SECRET } from '../../../../support/tokens';

const END = 1_700_000_000;
const CASES = readCases('corpus/jwt-signatures.jsonl');

const file = (content: string | Buffer) => ({
  from: 'file' as const,
  bytes: new Uint8Array(Buffer.from(content)),
});
const typed = (text: string) => ({ ...file(text), from: 'typed' as const });
const isValid = async (token: string, key) => (await verifySignature(token, key)).valid;
const refusal = (message: RegExp) => (error) => error instanceof InputError && message.test(error.message);

const rsa = generateKeyPairSync('rsa', { modulusLength: 2048 });
const ec = (namedCurve: string) => generateKeyPairSync('ec', { namedCurve });
const PAIRS = {
  RS256: rsa,
  RS512: rsa,
  PS256: rsa,
  PS384: rsa,
  ES256: ec('P-256'),
  ES384: ec('P-384'),
  ES512: ec('P-521'),
};

const pem = (key, type: string) => key.export({ format: 'pem', type });
const jwk = (key) => JSON.stringify(key.export({ format: 'jwk' }));
const privateForms = (key) => [
  pem(key, 'pkcs8'),
  pem(key, key.asymmetricKeyType === 'rsa' ? 'pkcs1' : 'sec1'),
  key.export({ format: 'der', type: 'pkcs8' }),
  jwk(key),
];

describe('verifySignature', () => {
  for (const { name, token, key, valid } of CASES) {
    it(name, async () => {
      for (const input of [typed(key), file(`${key}\n`)]) {
        const verdict = await verifySignature(token, input);
        assert.equal(verdict.valid, valid);
        assert.equal(verdict.reason === undefined, valid);
      }
    });
  }

  for (const [algorithm, { privateKey }] of Object.entries(PAIRS)) {
    it(`checks ${algorithm} with each form of the private key`, async () => {
      const token = jsonwebtoken.sign({}, privateKey, { algorithm });
      const other = algorithm === 'ES256' ? PAIRS.ES384 : PAIRS.ES256;
      for (const form of privateForms(privateKey)) assert.ok(await isValid(token, file(form)));
      for (const form of privateForms(other.privateKey)) assert.ok(!(await isValid(token, file(form))));
    });
  }

  const spki = pem(rsa.publicKey, 'spki');
  const der = rsa.publicKey.export({ format: 'der', type: 'spki' });
  const publicForms = [
    spki.replaceAll('\n', ' '),
    spki.replaceAll('\n', '\\n'),
    `\uFEFFComment\r\n${pem(PAIRS.ES256.publicKey, 'spki')}${spki}`,
    Buffer.from(`\uFEFF${spki}`, 'utf16le'),
    der,
    der.toString('base64'),
    spki.replaceAll('PUBLIC KEY', 'RSA PUBLIC KEY'),
    pem(rsa.publicKey, 'pkcs1'),
    `\uFEFF${jwk(rsa.publicKey)}`,
  ];

  it('reads a public key however it was saved or pasted', async () => {
    const token = jsonwebtoken.sign({}, rsa.privateKey, { algorithm: 'RS256' });
    for (const form of publicForms) assert.ok(await isValid(token, file(form)));
    const { token: certified, key } = CASES.find(({ name }) => name === 'es256-certificate');
    assert.ok(await isValid(certified, file(new X509Certificate(key).raw)));
  });

  it('never uses a public key as a secret', async () => {
    for (const form of [...publicForms, 'ssh-ed25519 AAAAC3Nza user']) {
      const signed = `${encodePart({ alg: 'HS256' })}.${encodePart({})}`;
      const forged = `${signed}.${createHmac('sha256', form).update(signed).digest('base64url')}`;
      assert.match((await verifySignature(forged, { ...file(form), from: 'typed' })).reason, /never used/);
    }
  });

  it("ignores the token's own key", async () => {
    const header = {
      jwk: createPublicKey(PAIRS.ES256.privateKey).export({ format: 'jwk' }),
      jku: 'https://keys.invalid/',
    };
    const token = jsonwebtoken.sign({}, PAIRS.ES256.privateKey, { algorithm: 'ES256', header });
    assert.equal(await isValid(token, file(jwk(ec('P-256').publicKey))), false);
  });

  it('drops one final line end of a file, and none of what is typed', async () => {
    const token = makeJwt({});
    assert.ok(await isValid(token, file(`${TEST_SECRET}\r\n`)));
    for (const key of [file(`${TEST_SECRET}\n\n`), typed(`${TEST_SECRET}\n`)]) {
      const { valid, reason } = await verifySignature(token, key);
      assert.equal(valid, false);
      assert.match(reason, /without the whitespace/);
    }
  });

  it('takes a secret as text even if it looks like base64, and says when decoding would help', async () => {
    const encoded = Buffer.from(TEST_SECRET).toString('base64');
    assert.ok(await isValid(jsonwebtoken.sign({}, encoded), typed(encoded)));
    const { valid, reason } = await verifySignature(makeJwt({}), typed(encoded));
    assert.equal(valid, false);
    assert.match(reason, /decoded from base64/);
  });

  it('signs over the parts as written, whatever the header asks of applications', async () => {
    const padded = `${signParts(`${encodePart('{"alg":"HS256" }')}==.${encodePart({})}=`)}=`;
    assert.ok(await isValid(padded, typed(TEST_SECRET)));
    assert.ok(await isValid(makeJwt({}, { alg: 'HS256', crit: ['x'], x: 1 }), typed(TEST_SECRET)));
  });

  it('names what is wrong with its input', async () => {
    const token = jsonwebtoken.sign({}, rsa.privateKey, { algorithm: 'RS256' });
    const encrypted = (type: string) =>
      rsa.privateKey.export({ format: 'pem', type, cipher: 'aes-128-cbc', passphrase: 'x' });
    const short = generateKeyPairSync('rsa', { modulusLength: 1024 }).publicKey;
    for (const [text, key, message] of [
      [token, '\n', /empty/],
      [token, encrypted('pkcs8'), /encrypted/],
      [token, encrypted('pkcs1'), /encrypted/],
      [token, spki.slice(0, 200), /damaged/],
      [token, '{"kty": "RSA"', /not well-formed/],
      [token, '{"kty": "RSA"}', /damaged/],
      [token, '{"keys": [null]}', /no key/],
      [token, pem(short, 'spki'), /2048/],
      [makeJwt({}, { alg: 'ML-DSA-44' }), spki, /Supported are/],
      ['a.b.c', spki, /not a JWT/],
    ]) {
      await assert.rejects(verifySignature(text, file(key)), refusal(message));
    }
  });

  it('property: a changed payload or signature never verifies', async () => {
    const token = makeJwt({ sub: 'someone', exp: END });
    // The last character has spare bits.
    const place = fc.integer({ min: token.indexOf('.') + 1, max: token.length - 2 });
    await fc.assert(
      fc.asyncProperty(place, fc.constantFrom(...'Aa0_-z'), async (at, character) => {
        fc.pre(token[at] !== character && token[at] !== '.');
        assert.equal(
          await isValid(token.slice(0, at) + character + token.slice(at + 1), typed(TEST_SECRET)),
          false,
        );
      }),
      propertyRuns(100),
    );
  });
});

describe('renewToken', () => {
  const now = (END + 1e8) * 1000 + 999;
  const renewal = { now, lifetimeMs: HOUR };
  const clockTimestamp = END + 1e8;
  const claims = { sub: 'a', iat: END - 60, nbf: END - 60, exp: END };

  for (const [algorithm, { privateKey, publicKey }] of Object.entries(PAIRS)) {
    it(`makes a ${algorithm} token that jsonwebtoken accepts`, async () => {
      const old = jsonwebtoken.sign(claims, privateKey, { algorithm });
      for (const form of privateForms(privateKey)) {
        const renewed = await renewToken(old, { ...renewal, key: file(form) });
        assert.deepEqual(jsonwebtoken.verify(renewed, publicKey, { clockTimestamp }), {
          sub: 'a',
          iat: clockTimestamp,
          nbf: clockTimestamp,
          exp: clockTimestamp + 3600,
        });
      }
    });
  }

  it('signs EdDSA as node:crypto does', async () => {
    const { privateKey } = generateKeyPairSync('ed25519');
    const signedBy = (text: string) =>
      `${text}.${sign(null, Buffer.from(text), privateKey).toString('base64url')}`;
    const tokenUntil = (exp: number) => signedBy(`${encodePart({ alg: 'EdDSA' })}.${encodePart({ exp })}`);
    const key = file(pem(privateKey, 'pkcs8'));
    assert.equal(await renewToken(tokenUntil(END), { ...renewal, key }), tokenUntil(clockTimestamp + 3600));
  });

  it('keeps the exact text of the header and of every other claim', async () => {
    const header = '{ "typ":"JWT",\n"alg":"HS256" }';
    const json = (exp: string | number) =>
      String.raw`{"id":9007199254740993, "2":1.10,"act":{"exp":1},"s":"\u00e9\/ \"exp\":1 秘", "exp" : ${exp} ,"z":[]}`;
    const renewed = await renewToken(makeJwt(json(`"${END}"`), header), {
      ...renewal,
      key: typed(TEST_SECRET),
    });
    assert.equal(renewed, makeJwt(json(clockTimestamp + 3600), header));
    assert.equal(jsonwebtoken.verify(renewed, TEST_SECRET, { clockTimestamp }).exp, clockTimestamp + 3600);
  });

  it('keeps the old signature when there is no key', async () => {
    const old = makeJwt(claims);
    const renewed = await renewToken(old, renewal);
    assert.equal(renewed.split('.')[2], old.split('.')[2]);
    assert.equal(jsonwebtoken.decode(renewed).exp, clockTimestamp + 3600);
  });

  it('refuses a key that does not verify the old token, a public key, and a token with no exp', async () => {
    const signed = jsonwebtoken.sign(claims, rsa.privateKey, { algorithm: 'RS256' });
    for (const [token, key, message] of [
      [makeJwt(claims), 'another', /does not verify the old token/],
      [signed, pem(rsa.publicKey, 'spki'), /private/],
      [makeJwt({}), TEST_SECRET, /exp/],
    ]) {
      await assert.rejects(renewToken(token, { ...renewal, key: typed(key) }), refusal(message));
    }
  });
});
