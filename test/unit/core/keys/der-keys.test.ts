import assert from 'node:assert/strict';
import { createPrivateKey, createPublicKey } from 'node:crypto';
import { derKey, jwkOf, pemKeys } from '../../../../src/core/keys/der-keys';
import { CERTIFICATES } from '../../../support/certificates';

const { root, middle, p521, ed25519 } = CERTIFICATES;

describe('a key in DER', () => {
  for (const [title, { key }, forms] of [
    ['RSA', root, ['pkcs1', 'pkcs8']],
    ['P-256', middle, ['sec1', 'pkcs8']],
    ['P-521', p521, ['sec1', 'pkcs8']],
    ['Ed25519', ed25519, ['pkcs8']],
  ]) {
    it(`gives the JWK that Node gives, for ${title} in each form`, async () => {
      for (const [made, type] of [
        ...forms.map((form) => [createPrivateKey(key), form]),
        [createPublicKey(key), 'spki'],
      ]) {
        assert.deepEqual(
          await jwkOf(derKey(made.export({ type, format: 'der' }))),
          made.export({ format: 'jwk' }),
        );
      }
    });
  }

  it('goes by its bytes, and not by its label', () => {
    assert.equal(pemKeys(root.pem.replaceAll('CERTIFICATE', 'PUBLIC KEY'))[0].label, 'CERTIFICATE');
  });

  it('is read with escaped line ends, but not when it is commented out', () => {
    assert.equal(pemKeys(JSON.stringify(root.key)).length, 1);
    assert.equal(pemKeys(root.key.replace(/^/gm, '# ')).length, 0);
  });
});
