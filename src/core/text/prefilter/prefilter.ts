import { base64 } from '../base64';
import { isSextetAt, longRunStarts, MIN_RUN } from '../base64-runs';
import type { TextRange } from '../range';
import { KERNEL } from './kernel';
import { fillPairTable, TABLE_LENGTH } from './pair-table';

/** Offsets in a text, in order. */
export interface Sifted {
  /** Wherever a keyword begins, in any case, and a few other places. */
  keywords: number[];
  /** As `longRunStarts` gives them. */
  runs: number[];
}

export type Prefilter = (text: string, zone: TextRange) => Sifted;

interface Kernel {
  memory: { buffer: ArrayBuffer };
  narrow(units: number, start: number, end: number): void;
  keywords(start: number, end: number, out: number): number;
  runs(start: number, end: number, out: number, least: number): number;
}

/** Small enough to stay in the processor's cache. */
const BLOCK = 8192;
/** What begins in a block may end after it, and the kernel reads 16 bytes at a time. */
const ROOM = BLOCK + MIN_RUN + 32;

// Addresses in the kernel's memory, after the table.
const UNITS = 4 * TABLE_LENGTH;
const BYTES = UNITS + 2 * ROOM;
const LIST = BYTES + ROOM;

/** The one pass over every character of a text. */
export function prefilterFor(keywords: readonly string[]): Prefilter {
  const kernel = startKernel();
  if (!kernel) return passAll;
  const { buffer } = kernel.memory;
  const bytes = new Uint8Array(buffer);
  const words = new Int32Array(buffer);
  const writeUnits = unitWriter(buffer);
  fillPairTable(words.subarray(0, TABLE_LENGTH), keywords);

  function collect(listEnd: number, from: number, to: number, into: number[]): void {
    for (let index = LIST >> 2; index < listEnd >> 2; index++) {
      const offset = from + (words[index] as number) - BYTES;
      if (offset < to) into.push(offset);
    }
  }

  return (text, { start, end }) => {
    const sifted: Sifted = { keywords: [], runs: [] };
    for (let from = start; from < end; from += BLOCK) {
      const to = Math.min(end, from + BLOCK);
      const block = text.slice(from, to + MIN_RUN);
      const last = BYTES + block.length;
      writeUnits(block);
      kernel.narrow(UNITS, BYTES, last);
      bytes.fill(0, last, last + 16);
      // The answer for an offset comes three bytes later.
      collect(kernel.keywords(BYTES, last + 3, LIST), from, to, sifted.keywords);

      const known = sifted.runs.length;
      collect(kernel.runs(BYTES, last, LIST, MIN_RUN), from, Math.min(to, end - MIN_RUN + 1), sifted.runs);
      const goesOn = from > start && sifted.runs[known] === from && isSextetAt(text, from - 1);
      if (goesOn) sifted.runs.splice(known, 1);
    }
    return sifted;
  };
}

/** Undefined where WebAssembly is switched off, or cannot reserve its address space, as under `ulimit -v`. */
function startKernel(): Kernel | undefined {
  try {
    const module = new WebAssembly.Module(base64.decode(KERNEL) ?? new Uint8Array());
    return new WebAssembly.Instance(module).exports as unknown as Kernel;
  } catch {
    return undefined;
  }
}

function passAll(text: string, zone: TextRange): Sifted {
  const keywords: number[] = [];
  for (let offset = zone.start; offset < zone.end; offset++) keywords.push(offset);
  return { keywords, runs: longRunStarts(text, zone) };
}

/** Node can copy a string to memory in one step. A browser cannot. */
function unitWriter(memory: ArrayBuffer): (text: string) => void {
  const buffer = (globalThis as Partial<typeof globalThis>).Buffer?.from(memory, UNITS, 2 * ROOM);
  if (buffer) return (text) => buffer.write(text, 'utf16le');
  const units = new Uint16Array(memory, UNITS, ROOM);
  return (text) => {
    for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
  };
}
