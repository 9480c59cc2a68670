// RFC 7292, appendix B.2.
import { concatBytes, type CHash } from '@noble/hashes/utils.js';
import { utf16Bytes, utf8Bytes } from '../../../text/bytes';

const ROUNDS_PER_CHECK = 20_000;

export const PURPOSE = { key: 1, iv: 2, mac: 3 };

export interface KdfParameters {
  hash: CHash;
  salt: Uint8Array;
  iterations: number;
  /** Throws once the time is up. */
  checkTime: () => void;
}

/** UTF-16BE with a final NUL, and the other ways in which producers write a password. */
export function bmpSpellings(password: string): Uint8Array[] {
  const usual = utf16Bytes(`${password}\0`);
  if (!password) return [usual, new Uint8Array()];
  // Before 1.1.0, OpenSSL took each byte of UTF-8 for a character.
  const widened = Uint8Array.from([...utf8Bytes(password), 0].flatMap((byte) => [0, byte]));
  return widened.length === usual.length ? [usual] : [usual, widened];
}

export function pkcs12Kdf(
  password: Uint8Array,
  purpose: number,
  length: number,
  derivation: KdfParameters,
): Uint8Array {
  const { blockLen, outputLen } = derivation.hash;
  const input = concatBytes(
    new Uint8Array(blockLen).fill(purpose),
    filled(derivation.salt, blockLen),
    filled(password, blockLen),
  );
  const output = new Uint8Array(length);
  for (let offset = 0; offset < length; offset += outputLen) {
    const part = iteratedDigest(input, derivation);
    output.set(part.subarray(0, length - offset), offset);
    for (let start = blockLen; start < input.length; start += blockLen) {
      addPlusOne(input.subarray(start, start + blockLen), filled(part, blockLen));
    }
  }
  return output;
}

/** The digest of the digest, and so on. `suffix` is added in every round. */
export function iteratedDigest(
  input: Uint8Array,
  { hash, iterations, checkTime }: Omit<KdfParameters, 'salt'>,
  suffix?: Uint8Array,
): Uint8Array {
  checkTime();
  // Resetting one hasher is four times as fast as a new one for each round, or as hash-wasm.
  const [initial, hasher] = [hash.create(), hash.create()];
  const digest = hash(suffix ? concatBytes(input, suffix) : input);
  for (let round = 1; round < iterations; round++) {
    if (round % ROUNDS_PER_CHECK === 0) checkTime();
    initial._cloneInto(hasher);
    hasher.update(digest);
    if (suffix) hasher.update(suffix);
    hasher.digestInto(digest);
  }
  return digest;
}

/** Repeated up to a whole number of blocks. */
function filled(bytes: Uint8Array, blockBytes: number): Uint8Array {
  const whole = new Uint8Array(Math.ceil(bytes.length / blockBytes) * blockBytes);
  return whole.map((_, index) => bytes[index % bytes.length] ?? 0);
}

/** Both are big-endian numbers. */
function addPlusOne(block: Uint8Array, addend: Uint8Array): void {
  for (let index = block.length - 1, carry = 1; index >= 0; index--, carry >>= 8) {
    carry += (block[index] ?? 0) + (addend[index] ?? 0);
    block[index] = carry;
  }
}
