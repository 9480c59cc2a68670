import { matchAt, type TextRange } from '../../text/range';

// Escapes are already undone, so a quote closes its string only where the data can go on after it.
const GOES_ON = String.raw`(?=\s{0,200}(?:[\])}]|,\s{0,200}(?:b?["']|[[({\])}]|[\w-]{1,60} ?:|\d|$)|$)|,?[ \t]{0,8}[\r\n])`;
const CLOSERS = new RegExp(String.raw`["']${GOES_ON}|[\r\n](?!\s)`, 'g');
const LIST_START = /\[\s{0,200}/y;
const SEPARATOR = /\s{0,200},\s{0,200}/y;
const NUMBER = /-?\d{1,20}(?=\s{0,200}[,}\]])/y;

export interface QuotedValues {
  /** Inside the quotes. */
  values: TextRange[];
  /** How far the text was read. */
  end: number;
}

/** The string, number or list of strings at `start`. */
export function quotedValues(text: string, start: number): QuotedValues {
  const numberEnd = after(NUMBER, text, start);
  if (numberEnd) return { values: [{ start, end: numberEnd }], end: numberEnd };

  const listStart = after(LIST_START, text, start);
  const read: QuotedValues = { values: [], end: start };
  let position = pastBytePrefix(text, listStart ?? start);
  while (text[position] === '"' || text[position] === "'") {
    const end = closerOf(text, position);
    if (text[end] !== text[position]) return { ...read, end };
    read.values.push({ start: position + 1, end });
    read.end = end + 1;
    const next = listStart && after(SEPARATOR, text, read.end);
    if (!next) break;
    position = pastBytePrefix(text, next);
  }
  return read;
}

/** Python and Rust write `b"…"`. */
function pastBytePrefix(text: string, position: number): number {
  return text[position] === 'b' ? position + 1 : position;
}

/** The closing quote, or else the end of the line and of any lines folded into it. */
function closerOf(text: string, opening: number): number {
  CLOSERS.lastIndex = opening + 1;
  for (let match; (match = CLOSERS.exec(text));) {
    if (match[0] === text[opening] || /[\r\n]/.test(match[0])) return match.index;
  }
  return text.length;
}

function after(pattern: RegExp, text: string, position: number): number | undefined {
  return matchAt(pattern, text, position) ? pattern.lastIndex : undefined;
}
