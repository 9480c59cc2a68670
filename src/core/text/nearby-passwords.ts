import type { TextRange } from './range';

const MAX_CANDIDATES = 24;
const MAX_LENGTH = 100;

const QUOTED = /"([^"\r\n]{1,100})"|'([^'\r\n]{1,100})'|`([^`\r\n]{1,100})`/dg;
const FIELD_VALUE = /(?:[:=]|=>|\b(?:is|of|for)\b)[ \t]*([^\s"'`,;:=<>]{1,100})|>([^<>\r\n]{1,100})<\//dg;
const REST_OF_LINE = /(?:\/\/|#|--|\/\*|:[ \t]|=)[ \t]*([^\s"'`][^\r\n]{0,100}?)[ \t]*(?:\*\/|-->)?$/dgm;
const COMMENT = /(?:\/\/|(?<![^\s,;)])#|--|\/\*).*/g;
const WORD = /(?!#|--|\*)([^\s"'`(),;:/]{1,100})/dg;
const NAMES_A_PASSWORD = /pass|pwd|plain|secret|clear/i;

/** Text beside a hash that a fixture may have left as its plaintext: comments and sibling values, likeliest first. */
export function nearbyPasswords(text: string, hash: TextRange): TextRange[] {
  // Blanked, so that its characters are neither candidates nor syntax.
  const blanked = text.slice(0, hash.start) + '\0'.repeat(hash.end - hash.start) + text.slice(hash.end);
  const comments = Array.from(blanked.matchAll(COMMENT), ({ 0: body, index }) => ({ body, index }));
  const ranges = [
    ...[QUOTED, FIELD_VALUE, REST_OF_LINE].flatMap((pattern) => captures(blanked, pattern, 0)),
    ...comments.flatMap(({ body, index }) =>
      [QUOTED, REST_OF_LINE, WORD].flatMap((pattern) => captures(body, pattern, index)),
    ),
  ];

  const unlikeliness = ({ start, end }: TextRange): number => {
    const label = /[^\r\n]*$/.exec(blanked.slice(Math.max(0, start - 30), start))?.[0] ?? '';
    const isKey = /^["']?[ \t]*[:=]/.test(blanked.slice(end, end + 4));
    const distance = start < hash.start ? hash.start - end : start - hash.end;
    return distance - (NAMES_A_PASSWORD.test(label) ? 1000 : 0) + (isKey ? 2000 : 0);
  };
  const seen = new Set<string>();
  return ranges
    .sort((a, b) => unlikeliness(a) - unlikeliness(b))
    .filter(({ start, end }) => {
      const candidate = blanked.slice(start, end);
      return (
        candidate.length <= MAX_LENGTH &&
        !candidate.includes('\0') &&
        !seen.has(candidate) &&
        seen.add(candidate)
      );
    })
    .slice(0, MAX_CANDIDATES);
}

function captures(text: string, pattern: RegExp, offset: number): TextRange[] {
  return Array.from(text.matchAll(pattern)).flatMap(({ indices }) => {
    const group = indices?.slice(1).find(Boolean);
    return group ? [{ start: offset + group[0], end: offset + group[1] }] : [];
  });
}
