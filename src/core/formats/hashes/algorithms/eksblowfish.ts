import { once } from '../../../memoize';
import { utf8Bytes, type Bytes } from '../../../text/bytes';
import { BCRYPT_KEY_BYTES, type BcryptRecipe, type BcryptVariant } from '../recipe';

// Provos and Mazières, "A Future-Adaptable Password Scheme". It serves only the keys that bcryptjs cannot express.

// The state is the P-array followed by the four S-boxes.
const P_WORDS = 18;
const STATE_WORDS = P_WORDS + 4 * 256;
const NO_SALT = new Int32Array(4);

const initialState = once(() => piWords(STATE_WORDS));

/** All that bcrypt takes from a password. The variants differ in nothing else. */
interface BcryptKey {
  words: Int32Array;
  /** crypt_blowfish's `$2a$` flips one bit for a password that the `$2x$` bug would confuse with others. */
  countermeasure: boolean;
}

export function bcryptKey(variant: BcryptVariant, password: Uint8Array): BcryptKey {
  const period = variant === '2' ? password.length : password.length + 1;
  const correct = new Int32Array(BCRYPT_KEY_BYTES / 4);
  const signExtended = new Int32Array(BCRYPT_KEY_BYTES / 4);
  let hasInnerHighByte = false;
  for (let index = 0; index < BCRYPT_KEY_BYTES; index++) {
    const byte = password[index % Math.max(period, 1)] ?? 0;
    const word = index >> 2;
    correct[word] = (correct[word]! << 8) | byte;
    signExtended[word] = (signExtended[word]! << 8) | ((byte << 24) >> 24);
    hasInnerHighByte ||= byte >= 0x80 && index % 4 > 0;
  }
  const bugIsHidden = hasInnerHighByte && correct.every((word, index) => word === signExtended[index]);
  return {
    words: variant === '2x' ? signExtended : correct,
    countermeasure: variant === '2a' && bugIsHidden,
  };
}

/** Gives 24 bytes. */
export function eksblowfish({ variant, cost, salt: saltBytes }: BcryptRecipe, password: Bytes): Bytes {
  const { words: key, countermeasure } = bcryptKey(variant, password);
  const state = initialState().slice();
  const salt = bigEndianWords(saltBytes);
  if (countermeasure) state[0]! ^= 0x10000;
  expandKey(state, key, salt);
  for (let left = 2 ** cost; left > 0; left--) {
    expandKey(state, key, NO_SALT);
    expandKey(state, salt, NO_SALT);
  }

  const text = bigEndianWords(utf8Bytes('OrpheanBeholderScryDoubt'));
  for (let at = 0; at < text.length; at += 2) {
    for (let round = 0; round < 64; round++) encrypt(state, text[at]!, text[at + 1]!, text, at);
  }
  return Uint8Array.from({ length: 24 }, (_, index) => text[index >> 2]! >> (24 - 8 * (index % 4)));
}

function expandKey(state: Int32Array, key: Int32Array, salt: Int32Array): void {
  for (let index = 0; index < P_WORDS; index++) state[index]! ^= key[index % key.length]!;
  encrypt(state, salt[0]!, salt[1]!, state, 0);
  for (let at = 2; at < STATE_WORDS; at += 2) {
    encrypt(state, state[at - 2]! ^ salt[at & 2]!, state[at - 1]! ^ salt[(at & 2) + 1]!, state, at);
  }
}

/** Writes the encrypted block to `out[at]` and the word after it. */
function encrypt(state: Int32Array, left: number, right: number, out: Int32Array, at: number): void {
  left ^= state[0]!;
  for (let round = 1; round < 17; round += 2) {
    right ^= state[round]! ^ feistel(state, left);
    left ^= state[round + 1]! ^ feistel(state, right);
  }
  out[at] = right ^ state[17]!;
  out[at + 1] = left;
}

function feistel(state: Int32Array, half: number): number {
  const a = state[P_WORDS + (half >>> 24)]!;
  const b = state[P_WORDS + 256 + ((half >>> 16) & 255)]!;
  const c = state[P_WORDS + 512 + ((half >>> 8) & 255)]!;
  const d = state[P_WORDS + 768 + (half & 255)]!;
  return (((a + b) ^ c) + d) | 0;
}

function bigEndianWords(bytes: Bytes): Int32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Int32Array.from({ length: bytes.length / 4 }, (_, word) => view.getInt32(4 * word));
}

/** Absorbs the rounding of every term of the series. */
const GUARD_BITS = 64;

/** The start of π's fractional part, in 32-bit words. */
function piWords(count: number): Int32Array {
  const one = 1n << BigInt(32 * count + GUARD_BITS);
  // Machin's formula.
  const pi = 16n * arctanOfInverse(5n, one) - 4n * arctanOfInverse(239n, one);
  const digits = pi.toString(16).slice(1);
  return Int32Array.from({ length: count }, (_, word) => parseInt(digits.slice(8 * word, 8 * word + 8), 16));
}

/** arctan(1/x), as a multiple of `one`. */
function arctanOfInverse(x: bigint, one: bigint): bigint {
  let sum = 0n;
  for (let power = one / x, n = 1n; power !== 0n; power /= -x * x, n += 2n) sum += power / n;
  return sum;
}
