import type { Note } from '../../model/card';
import type { Context, ContextReader } from '../../model/credential';
import type { Fault } from '../../model/problem';
import { expandsDollars, type Language } from '../../text/language';
import { VARIABLE } from '../../text/lexer/readers';
import type { TextRange } from '../../text/range';
import { keptQuotesIn } from '../../values/kept-quotes';
import { dollarEscapeAt, languageAt, placesIn, type Place, type Places } from '../../values/place';

const MAX_PADDING = 256;
const MAX_QUOTED = 4096;
const NOWHERE: Place = { readers: [] };

/** What a file does to the hashes in it. */
export const hashContextsIn: ContextReader = (text, origin) => {
  const language = languageAt(origin);
  const isLastReader = language === 'passwords' || origin.envLoader?.compose === 'raw';
  const alwaysMatters = isLastReader || expandsDollars(language, text);
  const quotesAround = keptQuotesIn(text, origin);
  let places: Places | undefined;
  return (match) => {
    const source = text.slice(match.start, match.end);
    // Most texts need not be lexed.
    const place =
      alwaysMatters || source.includes('\\$') ? (places ??= placesIn(text, origin))(match.start) : NOWHERE;
    const context = escaping(source, match.credential.text, place, language, isLastReader);
    const betterQuote = context.dollars?.certainly && betterQuoteAt(text, match, place);
    if (context.dollars && betterQuote) context.dollars.betterQuote = betterQuote;
    const dollarEscape = dollarEscapeAt(place);
    if (dollarEscape) context.dollarEscape = dollarEscape;
    if (isPadded(text, match)) context.padded = true;
    const quotes = place.readers.length > 0 && quotesAround(match);
    if (quotes) context.quotes = quotes;
    return context;
  };
};

/** Whether the `$` signs are escaped too little or too much. */
function escaping(
  source: string,
  hash: string,
  { readers, isSpared }: Place,
  language: Language,
  isLastReader: boolean,
): Context {
  let value = source;
  for (const reader of readers) {
    value = reader.read(value);
    if (reader.expander && value.includes(VARIABLE) && source.includes('$'))
      return { dollars: { expandedBy: reader.expander, certainly: true } };
  }
  const isExpanding = readers.some(({ expander }) => expander);
  const isKnown = isExpanding || (readers.length > 0 && (isLastReader || language === 'dotenv'));
  const written = source === hash ? undefined : escapeIn(value, hash, isKnown);
  if (written) return { escapes: { written, certainly: isKnown && isLastReader } };
  const mayExpand =
    language === 'dotenv' && isKnown && !isExpanding && !isSpared && /(?<!\\)\$[\w{]/.test(source);
  return mayExpand ? { dollars: { expandedBy: 'some .env loaders', certainly: false } } : {};
}

/** The first escape that is left in a value. Where the reader is not known, `\/` is taken to be its own. */
function escapeIn(value: string, hash: string, isKnown: boolean): string | undefined {
  const isDoubled = value.split('$').length > hash.split('$').length;
  return (
    /\\{1,16}\$/.exec(value)?.[0].slice(-2) ??
    (isDoubled ? '$$' : undefined) ??
    (isKnown ? /\\[/+=]/.exec(value)?.[0] : undefined)
  );
}

/** Only for a string on one line that has no other `$`, which may be a real variable. */
function betterQuoteAt(
  text: string,
  { start, end }: TextRange,
  { span, readers }: Place,
): string | undefined {
  const { body = { start, end } } = span ?? {};
  const isAlone =
    body.end - body.start < MAX_QUOTED &&
    !/[$\n]/.test(text.slice(body.start, start) + text.slice(end, body.end));
  return isAlone ? readers[0]?.betterQuote : undefined;
}

/** How to keep the `$` signs of a hash from being expanded, as a sentence. */
export function dollarRemedy({ dollars, dollarEscape = '' }: Context): string {
  if (dollars?.betterQuote === "'") return 'Put the value in single quotes.';
  return `${dollars?.betterQuote ? 'Put the value in double quotes, and write' : 'Write'} each one as ${dollarEscape}.`;
}

export function contextFaults(context: Context): Fault[] {
  const faults: Fault[] = [];
  const { dollars } = context;
  if (dollars?.certainly) {
    const message =
      `Hash mangled by ${dollars.expandedBy}. Its $ signs are expanded, so the right password will fail. ` +
      dollarRemedy(context);
    faults.push({ code: 'dollar-expansion', message });
  }
  const kept = keptAsWritten(context);
  if (kept) {
    const message = `Over-escaped hash: ${kept.what}, so the right password will fail. ${kept.remedy}`;
    faults.push({ code: 'over-escaped', message });
  }
  return faults;
}

/** What certainly reaches the verifier, though it is no part of the hash. */
export function keptAsWritten({ escapes, quotes }: Context): { what: string; remedy: string } | undefined {
  if (escapes?.certainly) {
    const { written } = escapes;
    const remedy = `Write each as ${written.slice(-1)}${quotes ? ', and remove the quotes' : ''}.`;
    return { what: `nothing undoes its ${written} in this file`, remedy };
  }
  return quotes && { what: 'the quotes around it are part of the value here', remedy: 'Remove them.' };
}

export function contextWarnings(context: Context): Note[] {
  const { dollars, escapes, padded } = context;
  const notes: Note[] = [];
  if (dollars?.certainly) {
    const text = `As written, its $ signs are expanded by ${dollars.expandedBy}. ${dollarRemedy(context)}`;
    notes.push({ text, restates: 'dollar-expansion' });
  } else if (dollars) {
    const text =
      'Some .env loaders expand $ and mangle this hash. Single quotes protect it from Compose; ' +
      'Next.js, Vite and dotenv-expand need \\$, even there.';
    notes.push({ text });
  }
  const kept = keptAsWritten(context);
  if (kept)
    notes.push({ text: `As written, it fails: ${kept.what}. ${kept.remedy}`, restates: 'over-escaped' });
  if (escapes && !escapes.certainly) {
    notes.push({
      text: `It is written with ${escapes.written} for ${escapes.written.slice(-1)}. ${laterReader(escapes.written)}`,
    });
  }
  if (padded)
    notes.push({
      text: 'Spaces pad it inside its quotes, as a CHAR column does. Most libraries then refuse it.',
    });
  return notes.map((note) => ({ ...note, warning: true }));
}

export function laterReader(escape: string): string {
  const reader =
    escape === '$$' ? 'Compose or make' : escape === '\\$' ? 'a shell or dotenv-expand' : 'a JSON parser';
  return `A login works only if a later reader, such as ${reader}, undoes the escapes.`;
}

function isPadded(text: string, { start, end }: TextRange): boolean {
  if (text[start - 1] !== ' ' && text[end] !== ' ') return false;
  const opening = text
    .slice(Math.max(0, start - MAX_PADDING), start)
    .replace(/\r|\n/g, '.')
    .trimEnd()
    .at(-1);
  const closing = /^ *(["'`])/.exec(text.slice(end, end + MAX_PADDING))?.[1];
  return closing !== undefined && opening === closing;
}
