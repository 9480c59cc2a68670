// yescrypt keeps each 64-byte block shuffled, with word 5·i mod 16 at place i, and pwxform sees that order.

/** Mixes a whole row of 128·r bytes in place. */
export type BlockMix = (row: Int32Array) => void;

export const BLOCK_WORDS = 16;

// The places of Salsa20's four columns and then its four rows, each starting on the diagonal.
const DOUBLE_ROUND = Uint8Array.from(
  [
    0, 4, 8, 12, 5, 9, 13, 1, 10, 14, 2, 6, 15, 3, 7, 11, 0, 1, 2, 3, 5, 6, 7, 4, 10, 11, 8, 9, 15, 12, 13,
    14,
  ],
  (word) => (13 * word) % BLOCK_WORDS,
);

const working = new Int32Array(BLOCK_WORDS);

export function shuffle(row: Int32Array): void {
  permute(row, 5);
}

export function unshuffle(row: Int32Array): void {
  permute(row, 13);
}

function permute(row: Int32Array, step: number): void {
  for (let at = 0; at < row.length; at += BLOCK_WORDS) {
    for (let i = 0; i < BLOCK_WORDS; i++) working[i] = row[at + ((step * i) % BLOCK_WORDS)]!;
    row.set(working, at);
  }
}

/** The Salsa20 core, on the shuffled block that starts at `at`. */
export function salsa20(row: Int32Array, at: number, rounds: number): void {
  const x = working;
  for (let i = 0; i < BLOCK_WORDS; i++) x[i] = row[at + i]!;
  for (let step = 0; step < rounds * BLOCK_WORDS; step += 4) {
    const a = DOUBLE_ROUND[step & 31]!;
    const b = DOUBLE_ROUND[(step + 1) & 31]!;
    const c = DOUBLE_ROUND[(step + 2) & 31]!;
    const d = DOUBLE_ROUND[(step + 3) & 31]!;
    x[b]! ^= rotate(x[a]! + x[d]!, 7);
    x[c]! ^= rotate(x[b]! + x[a]!, 9);
    x[d]! ^= rotate(x[c]! + x[b]!, 13);
    x[a]! ^= rotate(x[d]! + x[c]!, 18);
  }
  for (let i = 0; i < BLOCK_WORDS; i++) row[at + i]! += x[i]!;
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** scrypt's BlockMix, for rows of `rowWords`. */
export function salsaMix(rowWords: number): BlockMix {
  const mixed = new Int32Array(rowWords);
  return (row) => {
    for (let at = 0, previous = rowWords - BLOCK_WORDS; at < rowWords; previous = at, at += BLOCK_WORDS) {
      for (let i = 0; i < BLOCK_WORDS; i++) row[at + i]! ^= row[previous + i]!;
      salsa20(row, at, 8);
      // Even blocks go to the first half, and odd ones to the second.
      const to = at & BLOCK_WORDS ? (rowWords + at - BLOCK_WORDS) >> 1 : at >> 1;
      for (let i = 0; i < BLOCK_WORDS; i++) mixed[to + i] = row[at + i]!;
    }
    row.set(mixed);
  };
}
