// RFC 7292, appendix B.2, with SHA-1.
import { _SHA1, sha1 } from '@noble/hashes/legacy.js';
import { concatBytes } from '@noble/hashes/utils.js';

const BLOCK_BYTES = 64;
const DIGEST_BYTES = 20;
const ROUNDS_PER_CHECK = 20_000;

export const PURPOSE = { key: 1, iv: 2 };

export interface Derivation {
  salt: Uint8Array;
  iterations: number;
  /** Throws once the time is up. */
  checkTime: () => void;
}

/** UTF-16BE with a final NUL. */
export function bmpPassword(password: string): Uint8Array {
  const bytes = new DataView(new ArrayBuffer(2 * password.length + 2));
  for (let index = 0; index < password.length; index++)
    bytes.setUint16(2 * index, password.charCodeAt(index));
  return new Uint8Array(bytes.buffer);
}

export function pkcs12Kdf(
  password: Uint8Array,
  purpose: number,
  length: number,
  { salt, iterations, checkTime }: Derivation,
): Uint8Array {
  // Resetting one hasher is four times as fast as a new one for each round, or as hash-wasm.
  const [fresh, hasher] = [new _SHA1(), new _SHA1()];
  const input = concatBytes(new Uint8Array(BLOCK_BYTES).fill(purpose), filled(salt), filled(password));
  const output = new Uint8Array(length);
  for (let offset = 0; offset < length; offset += DIGEST_BYTES) {
    checkTime();
    const part = sha1(input);
    for (let round = 1; round < iterations; round++) {
      if (round % ROUNDS_PER_CHECK === 0) checkTime();
      fresh._cloneInto(hasher).update(part).digestInto(part);
    }
    output.set(part.subarray(0, length - offset), offset);
    for (let start = BLOCK_BYTES; start < input.length; start += BLOCK_BYTES) {
      addPlusOne(input.subarray(start, start + BLOCK_BYTES), filled(part));
    }
  }
  return output;
}

/** Repeated up to a whole number of blocks. */
function filled(bytes: Uint8Array): Uint8Array {
  const whole = new Uint8Array(Math.ceil(bytes.length / BLOCK_BYTES) * BLOCK_BYTES);
  return whole.map((_, index) => bytes[index % bytes.length] ?? 0);
}

/** Both are big-endian numbers. */
function addPlusOne(block: Uint8Array, addend: Uint8Array): void {
  for (let index = BLOCK_BYTES - 1, carry = 1; index >= 0; index--, carry >>= 8) {
    carry += (block[index] ?? 0) + (addend[index] ?? 0);
    block[index] = carry;
  }
}
