import { hmac } from '@noble/hashes/hmac.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { InputError } from '../../input-error';
import { signatureAlgorithm } from '../../keys/algorithms';
import { verifyingKey } from '../../keys/candidate-keys';
import type { KeyTest } from '../../keys/key-test';
import { base64url } from '../../text/base64';
import { utf8Bytes } from '../../text/bytes';
import { readSignedToken } from './verify';

/** The test of a key against a token's signature. It throws where no key could ever fit. */
export function tokenKeyTest(text: string): KeyTest {
  const { algorithm: name, parts } = readSignedToken(text);
  const algorithm = signatureAlgorithm(name);
  const signed = utf8Bytes(parts.slice(0, 2).join('.'));
  const signature = base64url.decode(parts[2] ?? '');
  if (!signature?.length) throw new InputError("The token's signature is missing.");

  if (algorithm.keyType === 'oct') {
    const hash = name === 'HS256' ? sha256 : name === 'HS384' ? sha384 : sha512;
    const fits = (secret: Uint8Array): boolean => {
      const made = hmac(hash, secret, signed);
      return made.length === signature.length && made.every((byte, index) => byte === signature[index]);
    };
    return { takes: 'secret', fits };
  }
  return {
    takes: 'pair',
    async fits(key) {
      if (key.kty !== algorithm.keyType || key.crv !== algorithm.curve) return false;
      // An RSA signature is as long as its key, which spares importing most of a bundle of roots.
      if (key.n && Math.abs((key.n.length * 3) / 4 - signature.length) > 4) return false;
      return verifyingKey(key, algorithm)
        .then((imported) => crypto.subtle.verify(algorithm.signing, imported, signature, signed))
        .catch(() => false);
    },
  };
}
