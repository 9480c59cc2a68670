import { bytesToHex } from '@noble/hashes/utils.js';
import { decodeBase64, encodeBase64, hashSync } from 'bcryptjs';
import { base64, padded } from '../../../text/base64';
import { utf8Bytes, utf8Text, type Bytes } from '../../../text/bytes';
import type { BcryptRecipe } from '../recipe';
import { digestOf, hmacOf } from './digests';
import { eksblowfish } from './eksblowfish';

const STORED_BYTES = 23;

/** A NUL is data, and a long `$2a$` password is cut, not wrapped around. */
export function bcrypt(recipe: BcryptRecipe, password: Bytes): Bytes {
  const { variant, cost, salt } = recipe;
  const input = bcryptInput(recipe, password);
  const text = utf8Text(input);
  if (text === undefined || variant === '2' || variant === '2x') {
    return eksblowfish(recipe, input).slice(0, STORED_BYTES);
  }
  // For UTF-8, 2a, 2b and 2y are one computation.
  const hash = hashSync(text, `$2b$${String(cost).padStart(2, '0')}$${encodeBase64(salt, salt.length)}`);
  return Uint8Array.from(decodeBase64(hash.slice(-31), STORED_BYTES));
}

/** What bcrypt itself takes for the password. */
function bcryptInput({ prehash }: BcryptRecipe, password: Bytes): Bytes {
  if (!prehash) return password;
  const { digest, hmacKey, encoding } = prehash;
  const raw = hmacKey ? hmacOf(digest, hmacKey, password) : digestOf(digest, password);
  return utf8Bytes(encoding === 'hex' ? bytesToHex(raw) : padded(base64.encode(raw)));
}
