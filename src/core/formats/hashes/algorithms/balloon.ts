import type { Bytes } from '../../../text/bytes';
import type { BalloonRecipe } from '../recipe';
import { loadDigester } from './digests';

const BLOCK_BYTES = 32;
/** How many other blocks are mixed into each block in a round. */
const DELTA = 3;

/** Balloon of Boneh, Corrigan-Gibbs and Schechter, as Nettle and RustCrypto compute it. */
export async function balloon({ blocks, rounds, salt }: BalloonRecipe, password: Bytes): Promise<Bytes> {
  const hash = await loadDigester('sha256');
  const buffer = new Uint8Array(blocks * BLOCK_BYTES);
  const block = (index: number): Bytes => buffer.subarray(index * BLOCK_BYTES, (index + 1) * BLOCK_BYTES);
  let counter = 0;
  const counted = (...parts: Uint8Array[]): Bytes => hash(uint64(counter++), ...parts);

  block(0).set(counted(password, salt));
  for (let index = 1; index < blocks; index++) block(index).set(counted(block(index - 1)));
  for (let round = 0; round < rounds; round++) {
    for (let index = 0; index < blocks; index++) {
      const own = block(index);
      own.set(counted(block((index + blocks - 1) % blocks), own));
      for (let step = 0; step < DELTA; step++) {
        const choice = counted(salt, hash(uint64(round), uint64(index), uint64(step)));
        own.set(counted(own, block(choice.reduceRight((rest, byte) => (rest * 256 + byte) % blocks, 0))));
      }
    }
  }
  return block(blocks - 1).slice();
}

/** Little-endian. */
function uint64(value: number): Uint8Array {
  const bytes = new Uint8Array(8);
  for (let at = 0, rest = value; rest > 0; at++, rest = Math.floor(rest / 256)) bytes[at] = rest % 256;
  return bytes;
}
