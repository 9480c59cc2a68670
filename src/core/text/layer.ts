import { countWhile, type TextRange } from './range';
import type { Spelling, Wrapping } from './wrapping';

/** A text with one wrapping undone, and the way back. */
export interface Layer {
  text: string;
  /** The same stretch in the wrapped text, and the wrapping if it touches that stretch. */
  outward(range: TextRange): TextRange & { wrapping?: Wrapping };
}

/** Where one character of the innermost text is written in the outermost. */
export function writtenAt(layers: readonly Layer[], offset: number): TextRange {
  return layers.reduceRight((range, layer) => layer.outward(range), { start: offset, end: offset + 1 });
}

/** Wrapped text, from `start` to `end`, that stands for one character or for none. */
export interface Cut extends TextRange {
  plain: string;
}

/** The pattern is global, and matches no empty text. `plainOf` gives undefined to leave a match as it is. */
export function cutsOf(
  text: string,
  pattern: RegExp,
  plainOf: (written: string, at: number) => string | undefined,
): Cut[] {
  const cuts: Cut[] = [];
  // `matchAll` would copy the pattern for each of many short texts.
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text));) {
    const { 0: written, index: start } = match;
    const plain = plainOf(written, start);
    if (plain !== undefined) cuts.push({ start, end: start + written.length, plain });
  }
  return cuts;
}

/** Undefined without cuts. Unless `wrapping` is given, the cuts themselves say how to write it again. */
export function layerOf(outer: string, cuts: readonly Cut[], wrapping?: Wrapping): Layer | undefined {
  if (cuts.length === 0) return undefined;
  let text = '';
  let copied = 0;
  const placed = cuts.map((cut) => {
    text += outer.slice(copied, cut.start) + cut.plain;
    copied = cut.end;
    return { cut, at: text.length - cut.plain.length, after: text.length };
  });
  text += outer.slice(copied);

  function outerOffset(offset: number, cutsBefore: number): number {
    const last = placed[cutsBefore - 1];
    return last ? last.cut.end + offset - last.after : offset;
  }

  function spellingOf(inside: typeof placed, { start, end }: TextRange): Spelling {
    const characters = new Map<string, string>();
    const joints = [];
    const dotsAt = new Map<number, string>();
    for (const { cut, at } of inside) {
      const written = outer.slice(cut.start, cut.end);
      if (cut.plain === '.') dotsAt.set(at - start, written);
      if (cut.plain) characters.set(cut.plain, written);
      else joints.push({ at: at - start, text: written });
    }
    const plain = dotsAt.size > 0 ? text.slice(start, end) : '';
    const dots = Array.from(plain.matchAll(/\./g), ({ index }) => dotsAt.get(index) ?? '.');
    return { kind: 'spelling', characters, joints, ...(new Set(dots).size > 1 && { dots }) };
  }

  return {
    text,
    outward({ start, end }) {
      const first = countWhile(placed, ({ after }) => after <= start);
      const last = countWhile(placed, ({ at }) => at < end);
      const range = { start: outerOffset(start, first), end: outerOffset(end, last) };
      if (first >= last) return range;
      return { ...range, wrapping: wrapping ?? spellingOf(placed.slice(first, last), { start, end }) };
    },
  };
}
