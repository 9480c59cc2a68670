/** How many characters of a keyword count. They make four overlapping pairs. */
export const KEYWORD_LENGTH = 5;

/** What the kernel keeps of a character. Both cases of a letter look alike, and so do a few marks. */
const KEPT_BITS = 0x5f;
export const TABLE_LENGTH = (KEPT_BITS << 8) + KEPT_BITS + 1;

/** How many pairs the keywords of each group have. */
const PAIRS_OF_GROUP = [1, 2, 2, 2, 2, 3, 4, 4];

/**
 * A pair's entry has a byte for each place in a keyword, and in it a bit for each group of keywords. The bit
 * is clear if a keyword of that group has the pair in that place, or if the group's keywords end before it.
 */
export function fillPairTable(table: Int32Array, keywords: readonly string[]): void {
  table.fill(
    PAIRS_OF_GROUP.reduce((bits, pairs, group) => bits | ((0x01010101 >>> (32 - 8 * pairs)) << group), 0),
  );
  for (const keyword of keywords) {
    const group = groupOf(keyword);
    for (let place = 0; place < (PAIRS_OF_GROUP[group] as number); place++) {
      const first = codeAt(keyword, place);
      // A keyword of one character may go on in any way.
      const lowest = keyword.length > 1 ? codeAt(keyword, place + 1) : 0;
      const highest = keyword.length > 1 ? lowest : KEPT_BITS;
      for (let second = lowest; second <= highest; second++) {
        (table[first | (second << 8)] as number) &= ~(1 << (8 * place + group));
      }
    }
  }
}

function codeAt(keyword: string, index: number): number {
  return Math.min(keyword.charCodeAt(index), 0x80) & KEPT_BITS;
}

/**
 * The pairs of a group's keywords pass in any mixture: `ec:` with `:ce` would let `ece` through. So those
 * with marks in different places are kept apart.
 */
function groupOf(keyword: string): number {
  if (keyword.length <= 2) return 0;
  const mark = keyword.search(/[^a-z\d]/i);
  if (keyword.length === 3) return 2 + mark;
  if (keyword.length === 4) return 5;
  return mark < 0 ? 6 : 7;
}
