import { IGNORE_MARKER, silenceIn } from './find/silence';
import { headLineCount } from '../text/statement';
import { matchAt, overlapTest, type TextRange } from '../text/range';
import { grammarOf, lexed, type Language } from '../text/language';

/** The whole text is read, since a string may begin any distance back. */
export const MAX_COMMENTED_LENGTH = 1024 * 1024;

/** Well within what a page's scan sees around a credential. */
const MAX_DISTANCE = 30_000;
// These act on the very next line, so nothing may come between.
const NEXT_LINE_DIRECTIVE = /next-?line|prettier-ignore|biome-ignore|deno-lint-ignore/i;

export interface Insertion {
  at: number;
  text: string;
}

interface Line extends TextRange {
  text: string;
}

/** The ways to write a comment that silences a credential and changes nothing else, best first. There may be none. */
export type IgnoreComments = (credential: TextRange) => Insertion[];

/** Reads the text once. A comment goes above the statement, else above the line, else at the end of a line. */
export function ignoreCommentsIn(text: string, language: Language): IgnoreComments {
  const grammar = grammarOf(language);
  if (!grammar.comment || text.length > MAX_COMMENTED_LENGTH) return () => [];
  // With a final line break, the last line ends as every other does.
  const { spans, doubtfulFrom } = lexed(`${text}\n`, language);
  if (doubtfulFrom < Infinity) return () => [];
  const isInSpan = overlapTest(spans);
  const isFreeBreak = (at: number): boolean => !isInSpan({ start: at, end: at + 1 });
  const fits = (pattern: string, { start }: Line): boolean =>
    matchAt(new RegExp(pattern, 'my'), text, start) !== null;
  const comment = `${grammar.comment[0]} ${IGNORE_MARKER}${grammar.comment[1] ?? ''}`;
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';

  const above = (line: Line): Insertion[] => {
    const isFree = line.start === 0 ? !line.text.startsWith('#!') : isFreeBreak(line.start - 1);
    if (!isFree || !fits(grammar.above ?? '', line)) return [];
    if (NEXT_LINE_DIRECTIVE.test(lineBefore(text, line)?.text ?? '')) return [];
    const indent = grammar.isUnindented ? '' : (/^[ \t]*/.exec(line.text)?.[0] ?? '');
    return [{ at: line.start, text: indent + comment + lineEnd }];
  };
  const after = (line: Line): Insertion[] =>
    grammar.after !== undefined && isFreeBreak(line.end) && fits(grammar.after, line)
      ? [{ at: line.end, text: ` ${comment}` }]
      : [];

  return (credential) => {
    const first = lineAt(text, credential.start);
    const last = lineAt(text, credential.end - 1);
    const starts = new Set([headOf(text, first, credential.start), first]);
    const ends = last.start === first.start ? [first] : [first, last];
    return [...[...starts].flatMap(above), ...ends.flatMap(after)].filter((each) =>
      silences(each, text, credential),
    );
  };
}

function silences({ at, text: comment }: Insertion, text: string, { start, end }: TextRange): boolean {
  if (Math.abs(at - start) > MAX_DISTANCE) return false;
  const from = Math.max(0, start - MAX_DISTANCE);
  const excerpt = text.slice(from, at) + comment + text.slice(at, end + MAX_DISTANCE);
  const moved = (offset: number, isAfter: boolean): number => offset - from + (isAfter ? comment.length : 0);
  return silenceIn(excerpt, 'other')({ start: moved(start, at <= start), end: moved(end, at < end) });
}

function headOf(text: string, first: Line, start: number): Line {
  const lines: (Line | undefined)[] = [first];
  const lineAbove = (count: number): string | undefined => {
    const below = lines[count - 1];
    return (lines[count] ??= below && lineBefore(text, below))?.text;
  };
  return lines[headLineCount(text.slice(first.start, start), lineAbove)] ?? first;
}

function lineBefore(text: string, { start }: Line): Line | undefined {
  return start === 0 ? undefined : lineAt(text, start - 1);
}

function lineAt(text: string, offset: number): Line {
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  const feed = text.indexOf('\n', offset);
  const line = text.slice(start, feed < 0 ? text.length : feed).replace(/\r$/, '');
  return { start, end: start + line.length, text: line };
}
