/** Offsets in a text. The end is excluded. */
export interface TextRange {
  start: number;
  end: number;
}

/** How many items pass a test that holds for the start of the list only. */
export function countWhile<T>(sorted: readonly T[], holds: (item: T) => boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(sorted[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function shifted<T extends TextRange>(range: T, by: number): T {
  return by === 0 ? range : { ...range, start: range.start + by, end: range.end + by };
}

export function byStart(a: TextRange, b: TextRange): number {
  return a.start - b.start;
}

/** Tells whether a range overlaps any of `ranges`, in logarithmic time. */
export function overlapTest(ranges: readonly TextRange[]): (range: TextRange) => boolean {
  let furthest = 0;
  const reached = ranges.toSorted(byStart).map(({ start, end }) => {
    furthest = Math.max(furthest, end);
    return { start, end: furthest };
  });
  return ({ start, end }) => (reached[countWhile(reached, (each) => each.start < end) - 1]?.end ?? 0) > start;
}

/** A string, or a document that is never copied whole. */
export interface TextSource {
  readonly length: number;
  slice(start: number, end: number): string;
}

/** For a sticky pattern. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}
