import type { JWK } from 'jose';
import { base64url, base64urlBytes } from '../text/base64';
import { utf8Bytes } from '../text/bytes';
import type { KeyInput } from './key-input';

/** Tells whether a key made a signature, or decrypts something. A search may try a million secrets. */
export type KeyTest =
  | { takes: 'secret'; fits(secret: Uint8Array): boolean | Promise<boolean> }
  | { takes: 'pair'; fits(key: JWK): Promise<boolean> };

export function secretJwk(secret: Uint8Array): JWK {
  return { kty: 'oct', k: base64url.encode(secret) };
}

/** The same for a private key and its public half. */
export function publicPartOf({ kty, crv, n, x, y }: JWK): string {
  // Some producers keep the sign byte of a modulus.
  const digits = base64urlBytes(String(n ?? y ?? x));
  return [kty, crv, base64url.encode(digits.subarray(digits.findIndex(Boolean))), x].join();
}

/** A key that has been seen to fit. What its JWK says of its purpose no longer matters. */
export function provenKey({ alg, use, key_ops, ...jwk }: JWK): KeyInput {
  return { from: 'typed', bytes: utf8Bytes(JSON.stringify(jwk)) };
}
