import assert from 'node:assert/strict';
import { hashFaults } from '../../../../../../src/core/formats/hashes/assessment/faults';
import { credentialOf, NO_POLICY, sample, shaped, UNVERIFIABLE, VECTORS } from '../samples';

const faults = (text, policy = NO_POLICY) => hashFaults(credentialOf(text), policy);
const codes = (text, policy?) => faults(text, policy).map(({ code }) => code);

describe('hashFaults', () => {
  // Each row of OWASP's table, and the same with one option just under it.
  for (const [scheme, enough, less] of [
    ['bcrypt', { cost: 10 }, { cost: 9 }],
    ...[
      [47104, 1],
      [19456, 2],
      [12288, 3],
      [9216, 4],
      [7168, 5],
    ].map(([m, t]) => ['argon2id', { m, t }, { m: m - 1 }]),
    ['argon2i', { m: 65536, t: 3 }, { t: 2 }],
    ...[
      [17, 1],
      [16, 2],
      [15, 3],
      [14, 5],
      [13, 10],
    ].map(([ln, p]) => ['phc-scrypt', { ln, p }, { ln: ln - 1 }]),
    ['phc-scrypt', { ln: 15, r: 32 }, { r: 31 }],
    ['phc-pbkdf2', { digest: 'sha256', iterations: 600_000 }, { iterations: 599_999 }],
    ['phc-pbkdf2', { digest: 'sha512', iterations: 220_000 }, { iterations: 219_999 }],
    ['phc-pbkdf2', { digest: 'sha1', iterations: 1_400_000 }, { iterations: 1_399_999 }],
    ['yescrypt', { N: 4096, r: 32 }, { N: 1024 }],
  ]) {
    it(`draws the line for ${scheme} at ${JSON.stringify(enough)}`, () => {
      assert.deepEqual(codes(shaped(scheme, enough)), []);
      assert.deepEqual(codes(shaped(scheme, { ...enough, ...less })), ['weak-hash']);
    });
  }

  it('calls a broken scheme weak at any cost', () => {
    const hashes = [
      shaped('phpass', { cost: 30 }),
      sample('bcrypt-2x').replace('04', '14'),
      sample('ldap-ssha512'),
    ];
    for (const hash of hashes) assert.deepEqual(codes(hash), ['weak-hash']);
  });

  it('raises outdated-hash only where the settings differ', () => {
    const policy = { scheme: undefined, parameters: { bcrypt: { cost: 13 } } };
    assert.deepEqual(codes(shaped('bcrypt', { cost: 13, variant: '2y' }), policy), []);
    assert.match(faults(shaped('bcrypt', { cost: 12 }), policy)[0].message, /cost is 12, not 13\. Rehash/);
    assert.deepEqual(codes(shaped('bcrypt', { cost: 14 }), policy), ['outdated-hash']);
    assert.deepEqual(codes(shaped('argon2id'), policy), []);
    assert.match(
      faults(shaped('argon2id'), { ...policy, scheme: 'bcrypt' })[0].message,
      /scheme is argon2id, not bcrypt/,
    );
    const labelled = { scheme: 'bcrypt', parameters: { bcrypt: { variant: '2y' } } };
    assert.match(faults(shaped('bcrypt'), labelled)[0].message, /variant is 2b, not 2y/);
  });

  it('never calls outdated what the settings make', () => {
    for (const [scheme, own] of [
      ['bcrypt', { prehash: 'sha384' }],
      ['phc-scrypt', { ln: 18, keyLength: 64 }],
      ['ruby-scrypt', { saltSize: 20 }],
      ['django-pbkdf2', { digest: 'sha1' }],
    ]) {
      assert.deepEqual(codes(shaped(scheme, own), { scheme, parameters: { [scheme]: own } }), []);
    }
  });

  it("counts a Ruby salt's leading zero bytes, which the gem does not hash", () => {
    const hash = `400$8$1$0000${'5c'.repeat(14)}$${'9e1d07b4'.repeat(8)}`;
    const policy = { scheme: 'ruby-scrypt', parameters: { 'ruby-scrypt': { ln: 10, saltSize: 16 } } };
    assert.deepEqual(codes(hash, policy), ['weak-hash']);
  });

  it('is quiet about settings that could not make a hash', () => {
    assert.deepEqual(codes(shaped('bcrypt'), { scheme: 'constructor', parameters: {} }), []);
  });

  it('suspects a digest of free length that a column or a stray character left well formed', () => {
    const argon2 = sample('argon2id', /m=65536,t=4/);
    assert.match(
      faults(`${argon2}A`)[0].message,
      /unusual 33 bytes, so probably it has 1 character too many/,
    );
    assert.match(faults(shaped('ruby-scrypt', { N: 2 ** 14, p: 5 }).slice(0, 128))[0].message, /cut to 128/);
  });

  it('calls no vector damaged, and quotes none', () => {
    for (const { hash } of [...VECTORS, ...UNVERIFIABLE]) {
      assert.ok(!codes(hash).includes('damaged-hash'), hash);
      for (const { message } of [...faults(hash), ...faults(hash.slice(0, -3))]) {
        assert.ok(!message.includes(hash.slice(-12, -4)), message);
        assert.match(message, /\. (Unless|Copy)/);
      }
    }
  });
});
