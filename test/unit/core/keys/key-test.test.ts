import assert from 'node:assert/strict';
import { createPublicKey } from 'node:crypto';
import { publicPartOf } from '../../../../src/core/keys/key-test';
import { CERTIFICATES, privateJwk } from '../../../support/certificates';

describe('the public part of a key', () => {
  const keys = ['root', 'namesake', 'middle', 'p521', 'ed25519'].map((name) => CERTIFICATES[name].key);

  it('is the same for both halves, and differs between keys', () => {
    const parts = keys.map((key) => publicPartOf(privateJwk(key)));
    assert.deepEqual(
      keys.map((key) => publicPartOf(createPublicKey(key).export({ format: 'jwk' }))),
      parts,
    );
    assert.equal(new Set(parts).size, keys.length);
  });

  it('is the same with a sign byte before the modulus', () => {
    const jwk = privateJwk(keys[0]);
    const n = Buffer.concat([Buffer.of(0), Buffer.from(jwk.n, 'base64url')]).toString('base64url');
    assert.equal(publicPartOf({ ...jwk, n }), publicPartOf(jwk));
  });
});
