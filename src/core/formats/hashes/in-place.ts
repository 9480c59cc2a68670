// Writes a hash so that it reaches its verifier whole.
import type { Context } from '../../model/credential';
import type { TextRange, TextSource } from '../../text/range';
import { wrapped, type Wrapping } from '../../text/wrapping';
/** Where a hash stands, or is to. */
export interface HashPlace extends TextRange {
  wrappings: readonly Wrapping[];
  context: Context;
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
