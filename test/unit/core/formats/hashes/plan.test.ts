import assert from 'node:assert/strict';
import { creatableSchemes, schemesMatching } from '../../../../../src/core/formats/hashes/catalogue';
import { hashFaults } from '../../../../../src/core/formats/hashes/assessment/faults';
import { parseHash } from '../../../../../src/core/formats/hashes/parse';
import { passwordConcern, planHash, PREHASHED_SCHEME } from '../../../../../src/core/formats/hashes/plan';
import { InputError } from '../../../../../src/core/input-error';
import { utf8Bytes } from '../../../../../src/core/text/bytes';
import { credentialOf, NO_POLICY, shaped, storedAs } from './samples';

function refusal(scheme, parameters = {}) {
  try {
    planHash(scheme, parameters);
  } catch (error) {
    assert.ok(error instanceof InputError, error);
    return error.message;
  }
  assert.fail(`${scheme} took ${JSON.stringify(parameters)}`);
}

describe('planHash', () => {
  for (const [scheme, parameters, message] of [
    ['bcrypt', { cost: 3 }, /cost of bcrypt .* from 4 to 31/],
    ['bcrypt', { cost: '1e1' }, /whole number/],
    ['bcrypt', { cost: 10.5 }, /whole number/],
    ['bcrypt', { variant: '2x' }, /one of 2a, 2b, 2y/],
    ['bcrypt', { rounds: 10 }, /no option "rounds"\. Use cost, variant/],
    ['bcrypt', { constructor: 1 }, /no option/],
    ['bcrypt', { '[a](command:b)': 1 }, /no option of that name/],
    ['bcrypt', { lengthCheck: 'no' }, /refuse, warn, ignore/],
    ['bcrypt', { salt: 'short' }, /16 bytes.*22 characters/],
    ['bcrypt', { salt: 'C'.repeat(22) }, /no spare bit/],
    ['bcrpyt', {}, /no scheme "bcrpyt"\. Did you mean bcrypt\?/],
    ['django', {}, /Did you mean django-pbkdf2, django-/],
    ['djagno', {}, /Did you mean django-pbkdf2, django-/],
    ['argon2', {}, /Did you mean argon2id, argon2i/],
    ['zzzzz', {}, /"zzzzz"\. Try bcrypt, argon2id or phc-scrypt\. credlens hash --help/],
    ['postgres-md5', {}, /needs the option user/],
    ['htdigest', { user: 'a:b', realm: 'c' }, /make no htdigest hash/],
    ['bcrypt-2x', {}, /cannot be created/],
    ['phc-scrypt', { N: 1000 }, /power of 2/],
    ['phc-scrypt', { N: 1024, ln: 4 }, /N or ln/],
    ['lambdaworks-scrypt', { r: 256 }, /from 1 to 255/],
    ['argon2id', { m: 8, p: 2 }, /from 16 /],
    ['yescrypt', { N: 4, p: 2 }, /at least 8/],
    ['sha512-crypt', { rounds: 999 }, /from 1000 to 999999999/],
    ['sha512-crypt', { salt: 'a$b' }, /0 to 16 characters/],
    ['django-pbkdf2', { salt: 'a$b' }, /without \$/],
    ['mysql-native', { cost: 4 }, /takes none/],
  ]) {
    it(`refuses ${scheme} with ${JSON.stringify(parameters)}`, () =>
      assert.match(refusal(scheme, parameters), message));
  }

  it('takes the ends of every range and every choice, and refuses what lies beyond', () => {
    for (const { id, options } of creatableSchemes()) {
      for (const { name, min, max, choices, steps } of options) {
        for (const choice of choices ?? steps ?? [])
          assert.equal(parseHash(storedAs(id, shaped(id, { [name]: choice }))).kind, 'ok');
        for (const step of steps ?? []) assert.match(refusal(id, { [name]: step + 1 }), /must be one of/);
        if (min === undefined || steps) continue;
        for (const beyond of [min - 1, max + 1]) {
          assert.match(refusal(id, { [name]: beyond }), new RegExp(`from ${min} to ${max}`));
        }
        // yescrypt also wants N to be at least 4 × p.
        if (id === 'yescrypt' && /^(N|ln|p)$/.test(name)) continue;
        for (const end of [min, max]) assert.equal(parseHash(shaped(id, { [name]: end })).hash?.scheme, id);
      }
    }
  });

  it('meets the OWASP minimum by default, wherever the format has a cost to set', () => {
    for (const { id, rating, options } of creatableSchemes()) {
      const codes = hashFaults(credentialOf(storedAs(id, shaped(id))), NO_POLICY).map(({ code }) => code);
      const canMeet = rating !== 'broken' && (options.some(({ work }) => work) || id === 'magento2');
      assert.deepEqual(codes, canMeet ? [] : ['weak-hash'], id);
    }
    assert.equal(planHash('phc-pbkdf2', { digest: 'sha1' }).recipe.iterations, 1_400_000);
  });

  it('draws a fresh salt each time', () => {
    assert.notDeepEqual(planHash('bcrypt', {}).recipe.salt, planHash('bcrypt', {}).recipe.salt);
  });

  it('takes numbers as text, and ln for N', () => {
    assert.equal(planHash('phc-scrypt', { ln: '10' }).recipe.N, 1024);
  });

  it('turns bcrypt with a prehash into the prehashed scheme', () => {
    assert.equal(planHash('bcrypt', { prehash: 'sha256' }).scheme, PREHASHED_SCHEME);
  });

  it('lists the recommended schemes first and the broken ones last', () => {
    const ratings = creatableSchemes().map(({ rating }) => rating);
    const runs = ratings.filter((rating, index) => rating !== ratings[index - 1]);
    assert.deepEqual(runs, ['recommended', 'acceptable', 'broken']);
  });
});

describe('schemesMatching', () => {
  for (const [typed, first] of [
    ['django', 'django-pbkdf2'],
    ['Djan', 'django-pbkdf2'],
    ['django argon', 'django-argon2'],
    ['flask', 'werkzeug-scrypt'],
    ['spring', 'spring-bcrypt'],
    ['laravel', 'bcrypt'],
    ['postgres', 'postgres-scram-sha-256'],
    ['mysql', 'mysql-caching-sha2'],
    ['ASP.NET', 'aspnet-identity-v3'],
    ['argon2i', 'argon2i'],
    ['scrypt', 'phc-scrypt'],
    ['jira', 'atlassian'],
  ]) {
    it(`gives ${first} first for "${typed}"`, () => assert.equal(schemesMatching(typed)[0].id, first));
  }
});

describe('passwordConcern', () => {
  const concern = (scheme, password, parameters = {}) =>
    passwordConcern(planHash(scheme, parameters), utf8Bytes(password));

  it('counts bytes, not characters', () => {
    assert.equal(concern('bcrypt', 'a'.repeat(72)), undefined);
    assert.match(concern('spring-bcrypt', 'é'.repeat(37)), /74 bytes/);
  });

  it('names a NUL', () => assert.match(concern('bcrypt', 'a\0b', { lengthCheck: 'warn' }), /NUL/));

  it('has none with a prehash, another algorithm or lengthCheck=ignore', () => {
    for (const scheme of [PREHASHED_SCHEME, 'wordpress-bcrypt', 'argon2id']) {
      assert.equal(concern(scheme, 'a'.repeat(100)), undefined);
    }
    assert.equal(concern('bcrypt', 'a'.repeat(100), { lengthCheck: 'ignore' }), undefined);
  });
});
