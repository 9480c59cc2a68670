// With the only settings in use: 6 rounds, 4 gathers of 2 lanes of 64 bits, and three S-boxes of 4 KiB.
import { BLOCK_WORDS, salsa20, type BlockMix } from './salsa';

const ROUNDS = 6;
const BOX_WORDS = 1024;
export const S_BOXES_WORDS = 3 * BOX_WORDS;

/** The BlockMix of read-write mode. It keeps rewriting `boxes`, so each call depends on those before. */
export function pwxformMix(boxes: Int32Array): BlockMix {
  let blocksDone = 0;
  return (row) => {
    const last = row.length - BLOCK_WORDS;
    for (let at = 0, previous = last; at <= last; previous = at, at += BLOCK_WORDS) {
      pwxform(row, at, previous, boxes, blocksDone);
      // The boxes trade roles in a cycle of 3, and the place of writing has one of 16.
      blocksDone = (blocksDone + 1) % 48;
    }
    salsa20(row, last, 2);
  };
}

function pwxform(row: Int32Array, at: number, previous: number, boxes: Int32Array, blocksDone: number): void {
  const s0 = ((blocksDone + 2) % 3) * BOX_WORDS;
  const s1 = ((blocksDone + 1) % 3) * BOX_WORDS;
  const s2 = (blocksDone % 3) * BOX_WORDS + (blocksDone % 16) * (ROUNDS - 2) * BLOCK_WORDS;
  // The gathers do not depend on each other, so each can stay in registers for all its rounds.
  for (let gather = 0; gather < BLOCK_WORDS; gather += 4) {
    let low0 = row[at + gather]! ^ row[previous + gather]!;
    let high0 = row[at + gather + 1]! ^ row[previous + gather + 1]!;
    let low1 = row[at + gather + 2]! ^ row[previous + gather + 2]!;
    let high1 = row[at + gather + 3]! ^ row[previous + gather + 3]!;
    for (let round = 0; round < ROUNDS; round++) {
      const add = s0 + ((low0 & 0xff0) >> 2);
      const xor = s1 + ((high0 & 0xff0) >> 2);
      const sum0 = (Math.imul(low0, high0) + boxes[add]!) | 0;
      const sum1 = (Math.imul(low1, high1) + boxes[add + 2]!) | 0;
      high0 = (highWord(low0, high0, boxes[add]!, sum0) + boxes[add + 1]!) ^ boxes[xor + 1]!;
      high1 = (highWord(low1, high1, boxes[add + 2]!, sum1) + boxes[add + 3]!) ^ boxes[xor + 3]!;
      low0 = sum0 ^ boxes[xor]!;
      low1 = sum1 ^ boxes[xor + 2]!;
      if (round > 0 && round < ROUNDS - 1) {
        store(boxes, s2 + (round - 1) * BLOCK_WORDS + gather, low0, high0, low1, high1);
      }
    }
    store(row, at + gather, low0, high0, low1, high1);
  }
}

function store(words: Int32Array, at: number, a: number, b: number, c: number, d: number): void {
  words[at] = a;
  words[at + 1] = b;
  words[at + 2] = c;
  words[at + 3] = d;
}

/**
 * The high word of a·b + addend, all unsigned, given its low word. A double misses that sum by less
 * than 2^13, so with the exact low word taken off it rounds to the exact high word.
 */
function highWord(a: number, b: number, addend: number, lowWord: number): number {
  return (((a >>> 0) * (b >>> 0) + ((addend >>> 0) - (lowWord >>> 0))) / 0x100000000 + 0.5) | 0;
}
