import { BLOCK_WORDS, type BlockMix } from './salsa';

/** SMix1: stores each state of `row` in `memory`, until that is full. */
export function fillMemory(row: Int32Array, memory: Int32Array, mix: BlockMix, readsBack: boolean): void {
  for (let filled = 0; filled * row.length < memory.length; filled++) {
    memory.set(row, filled * row.length);
    if (readsBack && filled > 1) {
      const recent = powerOfTwoWithin(filled);
      xorRow(row, memory, filled - recent + choose(row, recent));
    }
    mix(row);
  }
}

/** SMix2: mixes `row` with `visits` rows of `memory`, each chosen by the result so far. */
export function visitMemory(
  row: Int32Array,
  memory: Int32Array,
  mix: BlockMix,
  visits: number,
  writesBack: boolean,
): void {
  const rows = powerOfTwoWithin(memory.length / row.length);
  for (let left = visits; left > 0; left--) {
    const chosen = choose(row, rows);
    xorRow(row, memory, chosen);
    if (writesBack) memory.set(row, chosen * row.length);
    mix(row);
  }
}

/** Integerify. Within the memory limit, its low word is enough. */
function choose(row: Int32Array, powerOfTwo: number): number {
  return row[row.length - BLOCK_WORDS]! & (powerOfTwo - 1);
}

function xorRow(row: Int32Array, memory: Int32Array, index: number): void {
  const start = index * row.length;
  for (let i = 0; i < row.length; i++) row[i]! ^= memory[start + i]!;
}

function powerOfTwoWithin(value: number): number {
  return 1 << (31 - Math.clz32(value));
}
