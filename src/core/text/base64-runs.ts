import { base64, base64url } from './base64';
import { utf8Text } from './bytes';
import type { Layer } from './layer';
import { matchAt, type TextRange } from './range';

/** The shortest credential, in base64. */
export const MIN_RUN = 32;
const LINE_WIDTHS = { min: 60, max: 120 };

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const SEXTETS = new Int8Array(256).fill(-1);
for (let value = 0; value < 62; value++) SEXTETS[ALPHABET.charCodeAt(value)] = value;
for (const symbol of '+-') SEXTETS[symbol.charCodeAt(0)] = 62;
for (const symbol of '/_') SEXTETS[symbol.charCodeAt(0)] = 63;

const PIECE = /[\w+/-]*={0,2}/y;
const NEXT_LINE = /(\s{1,200})([\w+/-]{1,120}={0,2})(?![\w+/=:.-])/y;

export interface Base64Run extends TextRange {
  /** Without line breaks. */
  encoded: string;
  lines?: { width: number; separator: string };
}

function sextetAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return code < 128 ? (SEXTETS[code] as number) : -1;
}

export function isSextetAt(text: string, index: number): boolean {
  return sextetAt(text, index) >= 0;
}

/** Where each run of `MIN_RUN` or more characters of the alphabet starts. It skips most of ordinary source. */
export function longRunStarts(text: string, { start, end }: TextRange): number[] {
  const starts: number[] = [];
  for (let from = start; from + MIN_RUN <= end;) {
    let last = from + MIN_RUN - 1;
    while (last >= from && isSextetAt(text, last)) last--;
    if (last < from) {
      starts.push(from);
      for (last = from + MIN_RUN; last < end && isSextetAt(text, last);) last++;
    }
    from = last + 1;
  }
  return starts;
}

/** Whether some base64 stands for printable UTF-8, as long names, digests and images do not. */
function isText(text: string, start: number, end: number): boolean {
  for (let index = start, buffer = 0, bits = 0, owed = 0; index < end && text[index] !== '='; index++) {
    buffer = (buffer << 6) | sextetAt(text, index);
    if ((bits += 6) < 8) continue;
    const byte = (buffer >> (bits -= 8)) & 255;
    const continues = byte >> 6 === 2;
    // A further line may begin in the middle of a character.
    if (continues !== owed > 0 && !(continues && index < start + 4)) return false;
    if (byte < 32 ? byte !== 9 && byte !== 10 && byte !== 13 : byte === 127 || byte > 244) return false;
    owed = continues ? Math.max(0, owed - 1) : byte >= 240 ? 3 : byte >= 224 ? 2 : byte >= 192 ? 1 : 0;
  }
  return true;
}

/** Which of the long runs are base64 of text, and where that starts. */
export function base64TextStarts(
  text: string,
  runs = longRunStarts(text, { start: 0, end: text.length }),
): number[] {
  const starts: number[] = [];
  for (const first of runs) {
    // After `\n` or `%3D` the run starts a little later than it seems to.
    const offset = text[first - 1] === '\\' ? 1 : text[first - 1] === '%' ? 2 : 0;
    if (isText(text, first + offset, first + MIN_RUN) && !isPartOfSomethingElse(text, first))
      starts.push(first + offset);
  }
  return starts;
}

/** A token's dotted parts are its own business, and a source map only repeats the source. */
function isPartOfSomethingElse(text: string, start: number): boolean {
  return text[start - 1] === '.' || text[start - 1] === '~' || text.startsWith('eyJ2ZXJzaW9uIjoz', start);
}

export function base64Runs(text: string): Base64Run[] {
  const runs: Base64Run[] = [];
  let covered = 0;
  for (const start of base64TextStarts(text)) {
    if (start < covered) continue;
    const run = runFrom(text, start);
    covered = run.end;
    if (!/^\.[\w.-]/.test(text.slice(run.end, run.end + 2))) runs.push(run);
  }
  return runs;
}

function runFrom(text: string, start: number): Base64Run {
  let piece = matchAt(PIECE, text, start)?.[0] ?? '';
  const width = piece.length;
  const run: Base64Run = { start, end: start + width, encoded: piece };
  if (width < LINE_WIDTHS.min || width > LINE_WIDTHS.max || width % 4 !== 0) return run;

  while (piece.length === width && !piece.endsWith('=')) {
    const [line, separator = '', next = ''] = matchAt(NEXT_LINE, text, run.end) ?? [];
    if (!line || next.length > width || next.length % 4 !== 0 || !isText(next, 0, next.length)) break;
    piece = next;
    run.encoded += next;
    run.end += line.length;
    run.lines ??= { width, separator };
  }
  return run;
}

/** Undefined unless it decodes to UTF-8. Every stretch of the text maps to the whole run. */
export function base64Layer({ start, end, encoded, lines }: Base64Run): Layer | undefined {
  const codec = /[-_]/.test(encoded) ? base64url : base64;
  const bytes = codec.decode(encoded);
  const text = bytes && utf8Text(bytes);
  if (text === undefined) return undefined;
  const urlSafe = codec === base64url;
  const padded = encoded.endsWith('=') || (encoded.length % 4 === 0 && !urlSafe);
  return {
    text,
    outward: (range) => {
      const [before, after] = [text.slice(0, range.start), text.slice(range.end)];
      return { start, end, wrapping: { kind: 'base64', before, after, urlSafe, padded, lines } };
    },
  };
}

const RUN_LIKE = /[\w+/=.~%\\-]*/y;
const LINE_BREAK = /\s{1,200}/y;
// Its width is checked apart: a counted loop is several times slower.
const LINE = /[\w+/]*/y;
const HAS_FULL_LINE = /(?<![\w+/])[\w+/]{60}/;

/** The end of the base64-like text at `from`, over any number of full lines and the one after them. */
export function endOfRun(text: string, from: number): number {
  const advance = (pattern: RegExp, at: number): number => {
    pattern.lastIndex = at;
    return pattern.test(text) ? pattern.lastIndex : at;
  };
  let end = advance(RUN_LIKE, from);
  for (let start; (start = advance(LINE_BREAK, end)) > end;) {
    const width = advance(LINE, start) - start;
    if (width < LINE_WIDTHS.min || width > LINE_WIDTHS.max || /[=.~%-]/.test(text.charAt(start + width)))
      break;
    end = start + width;
  }
  // `from` itself may lie in the last full line.
  const next = advance(NEXT_LINE, end);
  return next > end && HAS_FULL_LINE.test(text.slice(Math.max(0, end - 260), end)) ? next : end;
}
