import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import fc from 'fast-check';
import jwt from 'jsonwebtoken';
import { CERTIFICATES, privateJwk } from '../../../../support/certificates';
import { propertyRuns } from '../../../../support/property';
import { DAY, memoryJournal, NOW, renewed, SECRET, YEAR } from './planning';

const sign = (claims) => jwt.sign(typeof claims === 'string' ? claims : JSON.stringify(claims), SECRET);
const moment = fc.oneof(
  fc.integer({ min: NOW - 15 * YEAR, max: NOW + 15 * YEAR }),
  // About where a renewal ends, and in few enough values that tokens share them.
  fc.integer({ min: -2, max: 2 }).map((offset) => NOW + 10 * YEAR + offset),
  fc.constantFrom(NOW - YEAR, NOW + DAY, NOW + YEAR),
);
const times = fc.record({ iat: moment, nbf: moment, exp: moment }, { requiredKeys: ['exp'] });

function isValidAt(token: string, clockTimestamp: number) {
  try {
    return Boolean(jwt.verify(token, SECRET, { clockTimestamp }));
  } catch {
    return false;
  }
}

describe('a renewal only widens', () => {
  it('gives a token that jsonwebtoken accepts whenever it accepted the old one', () =>
    fc.assert(
      fc.asyncProperty(times, fc.integer({ min: YEAR, max: 20 * YEAR }), async (claims, lifetime) => {
        const old = sign(claims);
        const { a } = await renewed({ a: old }, { lifetime });
        for (const at of [NOW, ...Object.values(claims).flatMap((edge) => [edge - 1, edge])])
          assert.ok(!isValidAt(old, at) || isValidAt(a, at));
        assert.deepEqual({ ...jwt.decode(a), exp: claims.exp }, { ...claims });
        const isSuspect = claims.exp < Math.max(claims.iat ?? 0, claims.nbf ?? 0);
        assert.ok(isSuspect ? a === old : jwt.decode(a).exp >= NOW + lifetime - DAY);
      }),
      propertyRuns(200),
    ));

  it('keeps copies alike and tokens apart, in whatever steps the files are renewed', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(times, { minLength: 2, maxLength: 4 }),
        fc.array(fc.nat(3), { minLength: 2, maxLength: 6 }),
        fc.array(fc.subarray(['0', '1', '2', '3', '4', '5']), { maxLength: 3 }),
        fc.constantFrom(90 * DAY, 10 * YEAR),
        async (claims, picks, steps, lifetime) => {
          const before = picks.map((pick) => sign(claims[pick % claims.length]));
          const journal = memoryJournal();
          let [texts, now] = [{ ...before }, NOW];
          for (const paths of [...steps, undefined])
            texts = await renewed(texts, { paths, journal, lifetime, now: now++ });
          const firstPlaces = (tokens) => tokens.map((token) => tokens.indexOf(token));
          assert.deepEqual(firstPlaces(Object.values(texts)), firstPlaces(before));
        },
      ),
      propertyRuns(150),
    ));

  it('leaves tokens that differ only in an end that is no date', async () => {
    const others = ['false', 'true', '{}', '1e30', '1.0e30'].map((exp) => sign(`{"exp":${exp}}`)).join(' ');
    const texts = await renewed({ a: sign({ exp: NOW }), others });
    assert.deepEqual(texts, { a: sign({ exp: NOW + 10 * YEAR }), others });
  });

  it('starts now with a short lifetime, or when told to', async () => {
    const a = sign({ iat: NOW - YEAR, nbf: NOW - YEAR, exp: NOW + DAY });
    for (const options of [{ lifetime: YEAR - 1 }, { lifetime: 10 * YEAR, fromNow: true }]) {
      const claims = jwt.decode((await renewed({ a }, options)).a);
      assert.deepEqual(claims, { iat: NOW, nbf: NOW, exp: NOW + options.lifetime });
    }
  });

  it('moves the start of a certificate only when told to', async () => {
    const { pem, key } = CERTIFICATES.root;
    const startOf = (text) => Date.parse(new X509Certificate(text).validFrom) / 1000;
    for (const fromNow of [false, true]) {
      const { a } = await renewed({ a: pem }, { jwk: privateJwk(key), lifetime: 30 * DAY, fromNow });
      assert.notEqual(a, pem);
      assert.equal(startOf(a), fromNow ? NOW : startOf(pem));
    }
  });

  it('keeps the length of a token', async () => {
    for (const json of [
      `{"nbf":0,"iat":${NOW - DAY}.25,"exp":${NOW}.123456}`,
      '{"iat":0,"exp":1.800000100E9}',
      '{"exp":1.800000100e+9}',
    ]) {
      const { a } = await renewed({ a: sign(json) }, { fromNow: true });
      assert.deepEqual([a.length, jwt.decode(a).exp], [sign(json).length, NOW + 10 * YEAR]);
    }
  });
});

describe('what is meant to be dead', () => {
  it('stays so, while its neighbour is renewed', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: NOW - 15 * YEAR, max: NOW + YEAR }),
        fc.constantFrom(
          (exp) => `it('rejects an expired token', () => {\n  f('${sign({ exp })}');\n});`,
          (exp) => `const t = '${sign({ exp })}';\nit('rejects an expired token', () => f(t));`,
          (exp) => `const expiredToken = '${sign({ exp })}';`,
          (exp) => `f('${sign({ exp: String(exp) })}');`,
          (exp) => `f('${sign({ exp: exp % 1000 })}');`,
        ),
        async (exp, deadAt) => {
          const file = (token) => `it('works', () => {\n  f('${token}');\n});\n${deadAt(exp)}`;
          const texts = await renewed({ 'a.js': file(sign({ sub: 'a', exp })) });
          assert.equal(texts['a.js'], file(sign({ sub: 'a', exp: NOW + 10 * YEAR })));
        },
      ),
      propertyRuns(60),
    ));
});
