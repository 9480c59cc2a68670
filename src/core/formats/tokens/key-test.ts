import { hmac } from '@noble/hashes/hmac.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { InputError } from '../../input-error';
import { signatureAlgorithm, takesKey } from '../../keys/algorithms';
import { signatureMatches } from '../../keys/candidate-keys';
import type { KeyTest } from '../../keys/key-test';
import { sameBytes } from '../../text/bytes';
import { slipOfSigner } from './signature-slips';
import { readSignedToken, signedPartOf } from './verify';

/**
 * The test of a key against a token's signature. It throws where no key could ever fit. `allowsSlips` also takes
 * the key of a signature that is in the wrong form, so that Verify can say so.
 */
export function tokenKeyTest(text: string, { allowsSlips = false } = {}): KeyTest {
  const token = readSignedToken(text);
  const signed = signedPartOf(token, signatureAlgorithm(token.algorithm));
  const { algorithm, message, signature } = signed;
  if (signature.length === 0) throw new InputError("The token's signature is missing.");

  if (algorithm.keyType === 'oct') {
    const hash = algorithm.name === 'HS256' ? sha256 : algorithm.name === 'HS384' ? sha384 : sha512;
    return { takes: 'secret', fits: (secret) => sameBytes(hmac(hash, secret, message), signature) };
  }
  return {
    takes: 'pair',
    async fits(key) {
      if (!takesKey(algorithm, key)) return false;
      // An RSA signature is as long as its key, which spares importing most of a bundle of roots.
      if (key.n && Math.abs((key.n.length * 3) / 4 - signature.length) > 4) return false;
      try {
        if (await signatureMatches(key, algorithm, message, signature)) return true;
        return allowsSlips && (await slipOfSigner(signed, key)) !== undefined;
      } catch {
        return false;
      }
    },
  };
}
