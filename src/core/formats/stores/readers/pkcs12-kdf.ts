// RFC 7292, appendix B.2, with SHA-1.
import { concatBytes } from '@noble/hashes/utils.js';
import { createSHA1 } from 'hash-wasm';
import { digestOf } from '../../hashes/algorithms/digests';
import { canRunWebAssembly } from '../../hashes/algorithms/web-assembly';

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

type Digest = (message: Uint8Array) => Uint8Array;
let sha1: Promise<Digest> | undefined;

/** UTF-16BE with a final NUL. */
export function bmpPassword(password: string): Uint8Array {
  const bytes = new DataView(new ArrayBuffer(2 * password.length + 2));
  for (let index = 0; index < password.length; index++)
    bytes.setUint16(2 * index, password.charCodeAt(index));
  return new Uint8Array(bytes.buffer);
}

export async function pkcs12Kdf(
  password: Uint8Array,
  purpose: number,
  length: number,
  { salt, iterations, checkTime }: Derivation,
): Promise<Uint8Array> {
  const digest = await (sha1 ??= loadSha1());
  const input = concatBytes(new Uint8Array(BLOCK_BYTES).fill(purpose), filled(salt), filled(password));
  const output = new Uint8Array(length);
  for (let offset = 0; offset < length; offset += DIGEST_BYTES) {
    let part: Uint8Array = input;
    for (let round = 0; round < iterations; round++) {
      if (round % ROUNDS_PER_CHECK === 0) checkTime();
      part = digest(part);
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

async function loadSha1(): Promise<Digest> {
  if (!canRunWebAssembly()) return (message) => digestOf('sha1', message);
  const hasher = await createSHA1();
  return (message) => hasher.init().update(message).digest('binary');
}
