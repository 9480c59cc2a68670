import { pbkdf2 as noblePbkdf2 } from '@noble/hashes/pbkdf2.js';
import { bytesToHex, concatBytes } from '@noble/hashes/utils.js';
import { utf8Bytes, type Bytes } from '../../../text/bytes';
import { pbkdf2SuitsWebCrypto } from '../cost';
import type { DigestName, Pbkdf2Recipe } from '../recipe';
import { digestOf, DIGESTS, hmacOf } from './digests';
import { saslprep } from './saslprep';

export async function pbkdf2(recipe: Pbkdf2Recipe, given: Bytes): Promise<Bytes> {
  const { digest, iterations, salt, keyLength } = recipe;
  const password = recipe.sha512First ? utf8Bytes(bytesToHex(digestOf('sha512', given))) : given;
  // A page served over plain HTTP has no `crypto.subtle`.
  if (!pbkdf2SuitsWebCrypto(recipe) || !('subtle' in crypto)) {
    return noblePbkdf2(DIGESTS[digest], password, salt, { c: iterations, dkLen: keyLength });
  }
  const key = await crypto.subtle.importKey('raw', password, 'PBKDF2', false, ['deriveBits']);
  const algorithm = { name: 'PBKDF2', hash: digest.replace('sha', 'SHA-'), salt, iterations };
  return new Uint8Array(await crypto.subtle.deriveBits(algorithm, key, 8 * keyLength));
}

/** StoredKey and then ServerKey, of RFC 5802. */
export async function scram(recipe: Pbkdf2Recipe, password: Bytes): Promise<Bytes> {
  const { digest } = recipe;
  const salted = await pbkdf2({ ...recipe, keyLength: DIGESTS[digest].outputLen }, saslprep(password));
  return concatBytes(storedKey(digest, salted), hmacOf(digest, salted, 'Server Key'));
}

export function storedKey(digest: DigestName, saltedPassword: Bytes): Bytes {
  return digestOf(digest, hmacOf(digest, saltedPassword, 'Client Key'));
}
