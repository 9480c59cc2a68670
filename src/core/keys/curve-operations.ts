// Loaded on first use, through other-curves.ts: setting up these curves would slow every start.
import { ed448 } from '@noble/curves/ed448.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import type { JWK } from 'jose';
import { base64url, base64urlBytes } from '../text/base64';

/** Each function throws for a key that is damaged. */
export interface CurveOperations {
  /** From the bytes that DER holds of a public key, or of a private one. */
  jwkOf(key: { point: Uint8Array } | { secret: Uint8Array }): JWK;
  verify(key: JWK, message: Uint8Array, signature: Uint8Array): boolean;
  sign(key: JWK, message: Uint8Array): Uint8Array;
}

const privatePartOf = (key: object): JWK =>
  'secret' in key ? { d: base64url.encode(key.secret as Uint8Array) } : {};

export const SECP256K1: CurveOperations = {
  jwkOf(key) {
    const point = 'point' in key ? key.point : secp256k1.getPublicKey(key.secret);
    const whole = secp256k1.Point.fromBytes(point).toBytes(false);
    const [x, y] = [whole.subarray(1, 33), whole.subarray(33)].map((each) => base64url.encode(each));
    return { kty: 'EC', crv: 'secp256k1', x, y, ...privatePartOf(key) };
  },
  verify({ x, y }, message, signature) {
    const point = secp256k1.Point.fromBytes(
      Uint8Array.from([4, ...base64urlBytes(x), ...base64urlBytes(y)]),
    ).toBytes();
    // Bitcoin refuses a high s. JOSE does not (RFC 8812), and half of OpenSSL's signatures have one.
    return signature.length === 64 && secp256k1.verify(signature, message, point, { lowS: false });
  },
  sign: ({ d }, message) => secp256k1.sign(message, base64urlBytes(d)),
};

export const ED448: CurveOperations = {
  jwkOf(key) {
    const point = 'point' in key ? key.point : ed448.getPublicKey(key.secret);
    return { kty: 'OKP', crv: 'Ed448', x: base64url.encode(point), ...privatePartOf(key) };
  },
  verify({ x }, message, signature) {
    const point = ed448.Point.fromBytes(base64urlBytes(x)).toBytes();
    return signature.length === 114 && ed448.verify(signature, message, point, { zip215: false });
  },
  sign: ({ d }, message) => ed448.sign(message, base64urlBytes(d)),
};
