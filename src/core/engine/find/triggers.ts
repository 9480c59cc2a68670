import { endOfRun } from '../../text/base64-runs';
import type { TextRange } from '../../text/range';
import { unitBytes } from '../../text/unit-bytes';
import type { Detector } from '../../model/detector';

export type Triggered = Pick<Detector, 'keywords' | 'trigger'>;

/** Each has six bits of its own, shared only by the capital of a letter. All other characters have 0. */
const TOLD_APART = 'abcdefghijklmnopqrstuvwxyz0123456789 \t\r\n"\'`#$%&*+-./:=@\\_{}';
const CODES = new Uint8Array(256);
for (const [index, character] of [...TOLD_APART].entries()) {
  CODES[character.charCodeAt(0)] = CODES[character.toUpperCase().charCodeAt(0)] = index + 1;
}

/** Adds a character to a trigram of 18 bits. */
function rolled(trigram: number, character: number): number {
  return ((trigram << 6) | (CODES[character] as number)) & 0x3ffff;
}

/**
 * The hottest loop of CredLens. It is kept apart, calls nothing and takes four bytes a turn, so that it
 * compiles tightly. Gives the offsets from which one of the next four trigrams is in the table.
 */
function stretchesIn(bytes: Uint8Array, start: number, end: number, table: Uint8Array): number[] {
  const found: number[] = [];
  const codes = CODES;
  let d = rolled(rolled(0, bytes[start] as number), bytes[start + 1] as number);
  for (let offset = start; offset < end; offset += 4) {
    const a = ((d << 6) | (codes[bytes[offset + 2] as number] as number)) & 0x3ffff;
    const b = ((a << 6) | (codes[bytes[offset + 3] as number] as number)) & 0x3ffff;
    const c = ((b << 6) | (codes[bytes[offset + 4] as number] as number)) & 0x3ffff;
    d = ((c << 6) | (codes[bytes[offset + 5] as number] as number)) & 0x3ffff;
    if ((table[a] as number) | (table[b] as number) | (table[c] as number) | (table[d] as number))
      found.push(offset);
  }
  return found;
}

/**
 * Finds where each detector is worth running, in one pass over the text. A table look-up for each
 * character is several times faster than one pattern of all the triggers.
 */
export class Triggers<T extends Triggered> {
  /** For each trigram, the index in `groups` of the detectors with a keyword that begins so. */
  private readonly table = new Uint8Array(1 << 18);
  private readonly groups: { detector: T; trigger: RegExp }[][] = [[]];

  constructor(detectors: readonly T[]) {
    for (const detector of detectors) {
      const member = { detector, trigger: new RegExp(detector.trigger.source, 'iy') };
      const joined = new Map<number, number>();
      for (const { start, end } of detector.keywords.map(trigramsOf)) {
        const entries = this.table.subarray(start, end);
        for (const index of new Set(entries)) {
          const group = this.groups[index] ?? [];
          if (joined.has(index)) continue;
          joined.set(index, group.includes(member) ? index : this.groups.push([...group, member]) - 1);
        }
        entries.set(entries.map((index) => joined.get(index) ?? 0));
      }
    }
    if (this.groups.length > 256) throw new Error('The table has one byte for each group of detectors.');
  }

  /** The offsets of each detector's triggers within a zone of the text. */
  hitsIn(text: string, zone: TextRange, bytes = unitBytes(text)): Map<T, number[]> {
    const hits = new Map<T, number[]>();
    for (const first of stretchesIn(bytes, zone.start, zone.end, this.table)) {
      let trigram = rolled(rolled(0, bytes[first] as number), bytes[first + 1] as number);
      for (let offset = first; offset < Math.min(first + 4, zone.end); offset++) {
        trigram = rolled(trigram, bytes[offset + 2] as number);
        const entry = this.table[trigram] as number;
        if (entry === 0) continue;
        for (const { detector, trigger } of this.groups[entry] ?? []) {
          trigger.lastIndex = offset;
          if (trigger.test(text) && !hits.get(detector)?.push(offset)) hits.set(detector, [offset]);
        }
      }
    }
    return hits;
  }
}

/** A keyword of fewer than three characters may go on in any way. */
function trigramsOf(keyword: string): TextRange {
  const opening = Array.from(keyword.slice(0, 3), (character) => character.charCodeAt(0));
  const count = 64 ** (3 - opening.length);
  const start = opening.reduce(rolled, 0) * count;
  return { start, end: start + count };
}

/** The stretches around the hits, merged where they meet. */
export function excerptsAround(text: string, hits: readonly number[], reach: Detector['reach']): TextRange[] {
  const excerpts: TextRange[] = [];
  for (const hit of hits) {
    const last = excerpts.at(-1);
    const farEnd = Math.min(text.length, hit + reach.after);
    if (last && farEnd <= last.end) continue;
    const start = Math.max(0, hit - reach.before);
    const end = endOfRun(text, farEnd);
    if (last && start <= last.end) last.end = end;
    else excerpts.push({ start, end });
  }
  return excerpts;
}
