// Reads the value that a program will get from a place in a file, and writes one so that the program gets it whole.
import type { Context, Origin } from '../model/credential';
import { base64 } from '../text/base64';
import { utf8Text } from '../text/bytes';
import { grammarOf, type Language } from '../text/language';
import { stacked, VARIABLE } from '../text/lexer/readers';
import type { TextRange, TextSource } from '../text/range';
import { plainText } from '../text/respell';
import type { TextChange } from '../text/splice';
import { wrapped, type Wrapping } from '../text/wrapping';
import { keptQuotesIn } from './kept-quotes';
import { dollarEscapeAt, languageAt, placesIn, type Place } from './place';

/** A value, and the text that it is to replace. If that is a finding, the value is written in its manner. */
export interface PlacedValue extends TextRange {
  value: string;
  wrappings?: readonly Wrapping[];
  context?: Context;
}

export interface ValueChange extends TextChange {
  /** Where the value stands in `text`, which may hold its quotes too. */
  inner: TextRange;
}

/** The text on both sides of a place. */
interface Surroundings {
  before: string;
  after: string;
}

/** One way to write the value. */
interface Attempt extends Surroundings {
  written: string;
  /** Where its string must then open and end, as distances from the two ends of the text. */
  bounds?: { opener: number; tail: number; isComment?: boolean };
}

/** As much as a scan reads of the text before a finding, and enough after it for the rest of a step or a fence. */
const REACH = { before: 512 * 1024, after: 32 * 1024 };
/** Stands for the value while its place is worked out: the old text may itself break the syntax. */
const PLACEHOLDER = 'x';

function surroundingsOf(source: TextSource, { start, end }: TextRange): Surroundings {
  return {
    before: source.slice(Math.max(0, start - REACH.before), start),
    after: source.slice(end, Math.min(source.length, end + REACH.after)),
  };
}

function placeBetween({ before, after }: Surroundings, origin: Origin, written = PLACEHOLDER): Place {
  return placesIn(before + written + after, origin)(before.length);
}

/** What the program gets for the text in `range`. Undefined if a variable is part of it. */
export function readValue(source: TextSource, range: TextRange, origin: Origin): string | undefined {
  const { readers } = placeBetween(surroundingsOf(source, range), origin);
  const value = stacked(readers).read(source.slice(range.start, range.end));
  return value.includes(VARIABLE) ? undefined : value;
}

/**
 * The edit after which the program reads the value there, or undefined if there is none. Unless `mayWiden` is false, it
 * may add, change or remove the quotes around the place.
 */
export function writeValue(
  source: TextSource,
  placed: PlacedValue,
  origin: Origin,
  mayWiden = true,
): ValueChange | undefined {
  const old = surroundingsOf(source, placed);
  const around = mayWiden ? withoutKeptQuotes(old, origin) : old;
  for (const attempt of attemptsAt(around, placed, origin)) {
    const change = changeTo(attempt, old, placed);
    const isWider = change.start < placed.start || change.end > placed.end;
    if ((mayWiden || !isWider) && readsBack(attempt, placed, origin)) return change;
  }
  return undefined;
}

function withoutKeptQuotes({ before, after }: Surroundings, origin: Origin): Surroundings {
  const range = { start: before.length, end: before.length + PLACEHOLDER.length };
  const quotes = keptQuotesIn(before + PLACEHOLDER + after, origin)(range);
  if (!quotes) return { before, after };
  const without = (text: string, at: number): string => text.slice(0, at) + text.slice(at + quotes.width);
  return {
    before: without(before, before.length - quotes.before),
    after: without(after, quotes.after - quotes.width),
  };
}

/** Over-escaping is not copied. */
function wrappingsOf({ wrappings = [], context }: PlacedValue): readonly Wrapping[] {
  return context?.escapes?.certainly ? [] : wrappings;
}

/** It is encoded, or split over several strings, so that only its old wrappings can write it. */
function isWrapped(placed: PlacedValue): boolean {
  return wrappingsOf(placed).some((each) => each.kind !== 'spelling' || each.joints.length > 0);
}

/** Best first. */
function* attemptsAt(around: Surroundings, placed: PlacedValue, origin: Origin): Generator<Attempt> {
  const { before, after } = around;
  const { value, context = {} } = placed;
  const place = placeBetween(around, origin);
  const { span, readers } = place;
  const length = before.length + PLACEHOLDER.length + after.length;
  const bounds = span && {
    opener: span.opener,
    tail: length - span.end,
    isComment: span.quoting === 'comment',
  };
  const wrappings = wrappingsOf(placed);
  const escape = dollarEscapeAt(place);
  const asBefore = { ...around, bounds, written: wrapped(value, wrappings, escape) };
  if (isWrapped(placed)) {
    yield asBefore;
    return;
  }

  // An escape that this file leaves is meant for a later reader, as in `echo '$$2b…' >> compose.yaml`.
  const later = context.escapes?.certainly === false ? context.escapes.written : undefined;
  const wanted = later ? value.replaceAll(later.slice(-1), () => later) : value;
  const { quotes = [], hasPlainValues } = grammarOf(languageAt(origin));
  // SQL Server takes a hash only as a binary literal.
  const isLiteral = hasPlainValues || (origin.language === 'sql' && value.startsWith('0x'));
  if (place.isCode && !isLiteral && lacksQuotes(around)) {
    for (const quote of quotes) yield inQuotes(around, quote, ['', wanted, ''], origin);
  }

  const written = stacked(readers).write(wanted);
  const better = readers[0]?.betterQuote;
  if (better && written !== wanted && (wrappings.length === 0 || context.dollars?.certainly))
    yield* requoted(around, place, [better], wanted, origin);
  if (written === wanted.replaceAll('$', () => escape ?? '$')) yield asBefore;
  yield { ...around, bounds, written };
  yield* requoted(around, place, quotes, wanted, origin);
}

/** In code, a value that stands on a line with more, and touches no word or quote. */
function lacksQuotes({ before, after }: Surroundings): boolean {
  const [last, next] = [before.slice(-200), after.slice(0, 200)];
  return (
    !/[\w"'`]$/.test(last) &&
    !/^[\w"'`]/.test(next) &&
    !/(?:^|\n)[ \t]*\0[ \t]*(?:[\r\n]|$)/.test(`${last}\0${next}`)
  );
}

/** The whole string at the place, in each of `quotes`. Only for a string on one line that has no variable. */
function* requoted(
  { before, after }: Surroundings,
  { span, readers: [own, ...inner] }: Place,
  quotes: string[],
  value: string,
  origin: Origin,
): Generator<Attempt> {
  if (!span || !own) return;
  const { opener, body, end } = span;
  const rest = after.slice(0, body.end - before.length - PLACEHOLDER.length);
  // Blank lines after a plain value are no part of it.
  const written = opener === body.start ? rest.trimEnd() : rest;
  const [head, tail] = [own.read(before.slice(body.start)), own.read(written)];
  if (/[\r\n]/.test(head + tail) || (head + tail).includes(VARIABLE)) return;
  const outside = { before: before.slice(0, opener), after: after.slice(written.length + end - body.end) };
  for (const quote of quotes)
    yield inQuotes(outside, quote, [head, stacked(inner).write(value), tail], origin);
}

/** A new string between `outside`, of which the middle part is the value. */
function inQuotes(
  outside: Surroundings,
  quote: string,
  parts: [string, string, string],
  origin: Origin,
): Attempt {
  const around = { before: outside.before + quote, after: quote + outside.after };
  const [reader] = placeBetween(around, origin).readers;
  const [head = '', written = '', tail = ''] = parts.map((part) => reader?.write(part) ?? part);
  return {
    before: around.before + head,
    written,
    after: tail + around.after,
    bounds: { opener: outside.before.length, tail: outside.after.length },
  };
}

/** Reads the new text from its start: the string must end where it should, and give the value. */
function readsBack(attempt: Attempt, placed: PlacedValue, origin: Origin): boolean {
  const { before, written, after, bounds } = attempt;
  const { span, readers } = placeBetween(attempt, origin, written);
  const read = stacked(readers).read(written);
  const wrappings = wrappingsOf(placed);
  if (isWrapped(placed)) return unwrapped(written, wrappings, origin.language).includes(placed.value);

  const tail = span && before.length + written.length + after.length - span.end;
  if (span?.opener !== bounds?.opener || tail !== bounds?.tail) return false;
  if (span?.quoting === 'comment' && !bounds?.isComment) return false;
  return (
    read === placed.value || (wrappings.length > 0 && unwrapped(read, wrappings, 'other') === placed.value)
  );
}

function unwrapped(text: string, wrappings: readonly Wrapping[], language: Language): string {
  const at = wrappings.findIndex(({ kind }) => kind === 'base64');
  if (at < 0) return plainText({ text, language, wrappings });
  const encoded = plainText({ text, language, wrappings: wrappings.slice(0, at) });
  const bytes = base64.decode(
    encoded
      .replace(/[^\w+/-]/g, '')
      .replaceAll('-', '+')
      .replaceAll('_', '/'),
  );
  return unwrapped((bytes && utf8Text(bytes)) ?? '', wrappings.slice(at + 1), 'other');
}

/** The smallest change that covers the place. */
function changeTo(
  { before, written, after }: Attempt,
  old: Surroundings,
  { start, end }: TextRange,
): ValueChange {
  let [same, sameAtEnd] = [0, 0];
  while (same < before.length && before[same] === old.before[same]) same++;
  while (sameAtEnd < after.length && after.at(-1 - sameAtEnd) === old.after.at(-1 - sameAtEnd)) sameAtEnd++;
  return {
    start: start - (old.before.length - same),
    end: end + (old.after.length - sameAtEnd),
    inner: { start: before.length - same, end: before.length - same + written.length },
    text: before.slice(same) + written + after.slice(0, after.length - sameAtEnd),
  };
}
