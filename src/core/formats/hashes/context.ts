import type { Note } from '../../model/card';
import type { Origin, Context, ContextReader } from '../../model/credential';
import type { Fault } from '../../model/problem';
import type { TextRange } from '../../text/range';
import { dollarTrapsIn, type DollarTrap } from './dollars';
import { keptQuotesIn } from './kept-quotes';

const MAX_PADDING = 256;

/** What a file does to the hashes in it. */
export const hashContextsIn: ContextReader = (text, origin) => {
  const trapAt = dollarTrapsIn(text, origin);
  const quotesAround = keptQuotesIn(text, origin);
  return (match) => {
    const trap = trapAt(match.start);
    const context = escaping(text.slice(match.start, match.end), match.credential.text, trap, origin);
    if (trap?.escape) context.dollarEscape = trap.escape;
    if (isPadded(text, match)) context.padded = true;
    const quotes = trap && quotesAround(match);
    if (quotes) context.quotes = quotes;
    return context;
  };
};

/** Whether the `$` signs are escaped too little or too much. */
function escaping(source: string, hash: string, trap: DollarTrap | undefined, { language }: Origin): Context {
  const isMangled = source.includes('$') && trap?.mangles(source, hash);
  if (trap?.escape && isMangled) return { dollars: { expandedBy: trap.reader, certainly: true } };
  const written = source === hash ? undefined : escapeIn(trap?.read(source) ?? source, hash, trap);
  if (written) return { escapes: { written, certainly: trap !== undefined && language === 'passwords' } };
  return trap && isMangled ? { dollars: { expandedBy: trap.reader, certainly: false } } : {};
}

/** The first escape that is left in a value. Where the reader is not known, `\/` is taken to be its own. */
function escapeIn(value: string, hash: string, trap: DollarTrap | undefined): string | undefined {
  const isDoubled = value.split('$').length > hash.split('$').length;
  return (
    /\\{1,16}\$/.exec(value)?.[0].slice(-2) ??
    (isDoubled ? '$$' : undefined) ??
    (trap && /\\[/+=]/.exec(value)?.[0])
  );
}

export function contextFaults(context: Context): Fault[] {
  const faults: Fault[] = [];
  const { dollars, dollarEscape = '' } = context;
  if (dollars?.certainly) {
    const message =
      `Hash mangled by ${dollars.expandedBy}. Its $ signs are expanded, so the right password will fail. ` +
      `Write each one as ${dollarEscape}.`;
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
  const { dollars, dollarEscape = '', escapes, padded } = context;
  const notes: Note[] = [];
  if (dollars?.certainly) {
    const text = `As written, its $ signs are expanded by ${dollars.expandedBy}. Write each one as ${dollarEscape}.`;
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
