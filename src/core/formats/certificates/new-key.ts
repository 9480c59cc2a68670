// A new key for an authority whose own is lost. It lives in memory, until all under that authority is signed.
import type { JWK } from 'jose';
import { children, TAG } from '../../keys/der';
import { certifiedJwk } from '../../keys/der-keys';
import { derElement, derInteger } from '../../keys/der-writing';
import { dsaPublicKeyBits, newDsaKey } from '../../keys/legacy-signatures';
import { base64urlBytes } from '../../text/base64';
import type { Bytes } from '../../text/bytes';
import { refuse } from '../expiry/renewer';
import { bodyWith, signedParts, signedWith, type FieldTest } from './signed-object';
import { parseCertificate } from './x509-certificate';

const F4 = Uint8Array.of(1, 0, 1);
const WHOLE_POINT = 4;
const UNSUPPORTED = 'CredLens cannot make a key of its type.';

const isPublicKey: FieldTest = (_, index, [first]) => index === (first?.tag === TAG.integer ? 5 : 6);

/** Of the same type and size as the certificate's, so that every algorithm under it can stay. */
export async function newKeyLike(certificate: Uint8Array): Promise<JWK> {
  const old = (await certifiedJwk(certificate)) ?? refuse(UNSUPPORTED);
  if (old.kty === 'DSA') return newDsaKey(old);
  const algorithm =
    old.kty === 'RSA'
      ? {
          name: 'RSASSA-PKCS1-v1_5',
          hash: 'SHA-256',
          modulusLength: 8 * base64urlBytes(old.n).length,
          publicExponent: F4,
        }
      : { name: old.kty === 'EC' ? 'ECDSA' : 'Ed25519', namedCurve: old.crv };
  const pair = await crypto.subtle.generateKey(algorithm, true, ['sign']).catch(() => refuse(UNSUPPORTED));
  return crypto.subtle.exportKey('jwk', (pair as CryptoKeyPair).privateKey);
}

/**
 * Signs a certificate or a revocation list again. With `ownKey`, a certificate gets that public key. Names, dates, serial
 * and extensions stay. So does the key identifier: it is only a label, by which the certificates below find their issuer.
 */
export function reissued(der: Uint8Array, issuerKey: JWK, ownKey?: JWK): Promise<Bytes> {
  const [algorithm] = children(parseCertificate(der)?.publicKey);
  if (!ownKey || !algorithm) return signedWith(der, new Uint8Array(signedParts(der).body.whole), issuerKey);
  const bits = derElement(TAG.bitString, [0], publicBits(ownKey));
  return signedWith(
    der,
    bodyWith(der, isPublicKey, derElement(TAG.sequence, algorithm.whole, bits)),
    issuerKey,
  );
}

function publicBits(key: JWK): Uint8Array {
  switch (key.kty) {
    case 'RSA':
      return derElement(TAG.sequence, derInteger(base64urlBytes(key.n)), derInteger(base64urlBytes(key.e)));
    case 'DSA':
      return dsaPublicKeyBits(key);
    case 'EC':
      return Uint8Array.of(WHOLE_POINT, ...base64urlBytes(key.x), ...base64urlBytes(key.y));
    default:
      return base64urlBytes(key.x);
  }
}
