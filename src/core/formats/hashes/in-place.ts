// Writes a hash so that it reaches its verifier whole.
import type { Origin, Context } from '../../model/credential';
import type { TextRange, TextSource } from '../../text/range';
import { wrapped, type Wrapping } from '../../text/wrapping';
import { dollarTrapsIn } from './dollars';
import { keptQuotesIn } from './kept-quotes';

/** Where a hash stands, or is to. */
export interface HashPlace extends TextRange {
  wrappings: readonly Wrapping[];
  context: Context;
}

/** As much as a scan reads of the text before a hash, and enough after it for the rest of a step or a fence. */
const CONTEXT = { before: 512 * 1024, after: 32 * 1024 };

/** The place of a hash that is to replace `range`. */
export function placeFor(source: TextSource, { start, end }: TextRange, origin: Origin): HashPlace {
  const before = source.slice(Math.max(0, start - CONTEXT.before), start);
  const text = `${before}x${source.slice(end, Math.min(source.length, end + CONTEXT.after))}`;
  const dollarEscape = dollarTrapsIn(text, origin)(before.length)?.escape;
  const quotes = keptQuotesIn(text, origin)({ start: before.length, end: before.length + 1 });
  return { start, end, wrappings: [], context: { dollarEscape, quotes } };
}

/** The edit that puts `hash` there. It takes in any quotes that would reach the verifier, and leaves them out. */
export function writtenInPlace(
  source: TextSource,
  { start, end, wrappings, context: { dollarEscape, escapes, quotes } }: HashPlace,
  hash: string,
): TextRange & { text: string } {
  const text = escapes?.certainly ? hash : wrapped(hash, wrappings, dollarEscape);
  if (!quotes) return { start, end, text };
  const outer = { start: start - quotes.before, end: end + quotes.after };
  return {
    ...outer,
    text:
      source.slice(outer.start + quotes.width, start) + text + source.slice(end, outer.end - quotes.width),
  };
}
