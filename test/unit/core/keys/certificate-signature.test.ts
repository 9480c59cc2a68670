import assert from 'node:assert/strict';
import { sign, verify } from 'node:crypto';
import { certificateScheme, signatureBy, signedBy } from '../../../../src/core/keys/certificate-signature';
import { children, derValues, TAG } from '../../../../src/core/keys/der';
import { derElement, derInteger } from '../../../../src/core/keys/der-writing';
import { CERTIFICATES, derOf, privateJwk } from '../../../support/certificates';

const BODY = new Uint8Array(Buffer.from('what is signed'));

describe('a signature of X.509', () => {
  for (const [name, digest] of [
    ['rsa-sha1', 'sha1'],
    ['rsa-sha512', 'sha512'],
    ['p384', 'sha256'],
    ['p521', 'sha512'],
    ['ed25519', null],
  ]) {
    it(`is made and checked as by Node, for ${name}`, async () => {
      const { pem, key } = CERTIFICATES[name];
      const scheme = certificateScheme(children(derValues(derOf(pem))[0])[1]);
      assert.ok(verify(digest, BODY, key, await signatureBy(privateJwk(key), scheme, BODY)));
      const signature = sign(digest, BODY, key);
      assert.equal(await signedBy(privateJwk(key), scheme, BODY, signature), true);
      assert.equal(await signedBy(privateJwk(key), scheme, BODY.subarray(1), signature), false);
    });
  }

  it('is refused, as by Node, with a byte added before the r of ECDSA', async () => {
    const { pem, key } = CERTIFICATES.p384;
    const scheme = certificateScheme(children(derValues(derOf(pem))[0])[1]);
    const plain = sign('sha256', BODY, { key, dsaEncoding: 'ieee-p1363' });
    const withBeforeR = (...bytes) =>
      derElement(
        TAG.sequence,
        derInteger(Uint8Array.of(...bytes, ...plain.subarray(0, 48))),
        derInteger(plain.subarray(48)),
      );
    for (const [signature, isValid] of [
      [withBeforeR(), true],
      [withBeforeR(1), false],
    ]) {
      assert.equal(verify('sha256', BODY, key, signature), isValid);
      assert.equal(await signedBy(privateJwk(key), scheme, BODY, signature), isValid);
    }
  });
});
