import { hmac } from '@noble/hashes/hmac.js';
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { sha3_256, sha3_512 } from '@noble/hashes/sha3.js';
import type { CHash } from '@noble/hashes/utils.js';
import { createSHA512 } from 'hash-wasm';
import { latin1Text, utf16Bytes, utf8Bytes, utf8Text, type Bytes } from '../../../text/bytes';
import type { DigestName, DigestRecipe } from '../recipe';
import { canRunWebAssembly } from './web-assembly';

export const DIGESTS: Record<DigestName, CHash> = {
  md5,
  sha1,
  sha224,
  sha256,
  sha384,
  sha512,
  'sha3-256': sha3_256,
  'sha3-512': sha3_512,
};

export function digestOf(name: DigestName, message: Uint8Array): Bytes {
  return DIGESTS[name](message);
}

export function hmacOf(name: DigestName, key: Uint8Array, message: Uint8Array | string): Bytes {
  return hmac(DIGESTS[name], key, typeof message === 'string' ? utf8Bytes(message) : message);
}

/** Gives the digest of its arguments, joined. */
export type Digester = (...parts: Uint8Array[]) => Bytes;

/** For long loops. SHA-512 comes from WebAssembly there, since JavaScript has no fast 64-bit arithmetic. */
export async function loadDigester(name: DigestName): Promise<Digester> {
  if (name === 'sha512' && canRunWebAssembly()) {
    const hasher = await createSHA512();
    return (...parts) => {
      hasher.init();
      for (const part of parts) hasher.update(part);
      return hasher.digest('binary') as Bytes;
    };
  }
  return (...parts) => {
    const hasher = DIGESTS[name].create();
    for (const part of parts) hasher.update(part);
    return hasher.digest();
  };
}

export async function saltedDigest(recipe: DigestRecipe, password: Bytes): Promise<Bytes> {
  const { digest, salt, saltAs, rounds = 1 } = recipe;
  const secret = recipe.utf16 ? utf16Bytes(utf8Text(password) ?? latin1Text(password), true) : password;
  if (saltAs === 'key') return hmacOf(digest, salt, secret);
  const hash = await loadDigester(digest);
  let result = saltAs === 'prefix' ? hash(salt, secret) : hash(secret, salt);
  for (let round = 1; round < rounds; round++) result = hash(result);
  return result;
}
