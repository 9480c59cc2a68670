import type { JWK } from 'jose';
import { base64url } from '../text/base64';
import { utf8Bytes } from '../text/bytes';
import type { KeyInput } from './key-input';

/** Tells whether a key made a signature. Trying a secret is quick enough to do a million times. */
export type KeyTest =
  | { takes: 'secret'; fits(secret: Uint8Array): boolean }
  | { takes: 'pair'; fits(key: JWK): Promise<boolean> };

export function secretJwk(secret: Uint8Array): JWK {
  return { kty: 'oct', k: base64url.encode(secret) };
}

/** A key that has been seen to fit. What its JWK says of its purpose no longer matters. */
export function provenKey({ alg, use, key_ops, ...jwk }: JWK): KeyInput {
  return { from: 'typed', bytes: utf8Bytes(JSON.stringify(jwk)) };
}
