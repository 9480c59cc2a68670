import type { Finding } from '../model/finding';
import { endOf, type Window } from '../model/window';
import { lexed, type Language } from '../text/language';
import type { TextRange } from '../text/range';

/** A hint further right than this would be out of sight. */
const VISIBLE_COLUMNS = 100;
/** What belongs with a credential that stands in no quotes: its scheme, or the address that it is part of. */
const LEAD_IN = /(?:\b(?:Bearer|Basic|DPoP) +|\b[a-z]+:\/\/\S*)$/i;
const REST_OF_ADDRESS = /^[&#/]\S*/;
/** Room for what OpenSSL prints between two certificates. */
const MAX_CHAIN_GAP = 1000;
/** The end of what stands between the values of two variables, keys or elements. */
const NEW_VALUE = /(?:[=:(]|=>|<<[-~]?['"]?\w+)\s*(?:[|>][-+]?|[\w@]{0,2}["'`]{1,3})?\\?\s*$|<\//;

/** Where one countdown stands, and what it counts down. */
export interface Hint {
  offset: number;
  /** It follows its credential. */
  isAfter: boolean;
  /** Of all that share the hint, the first to end. */
  finding: Finding;
  window: Window;
  /** That one is a later member of a chain than the one beside the hint. */
  isOfChain: boolean;
}

/** A piece of a document that begins at the start of a line. */
export interface Excerpt {
  text: string;
  offset: number;
  language: Language;
}

/** One hint for each credential that has a window. A chain shares one, and so does all that one string holds. */
export function hintsFor(findings: readonly Finding[], { text, offset, language }: Excerpt): Hint[] {
  const literalAt = literalsIn(text, language);
  const hints = new Map<number, Hint>();
  let previous: { finding: Finding; place: Place } | undefined;
  for (const finding of findings) {
    const { window } = finding.credential;
    if (!window || finding.context.judgedAtSigning || finding.start < offset) continue;
    const range = { start: finding.start - offset, end: finding.end - offset };
    const gap = previous ? text.slice(previous.finding.end - offset, range.start) : '';
    const chainPlace =
      previous && continuesChain(previous.finding, gap, finding) ? previous.place : undefined;
    const place = chainPlace ?? placeBeside(range, text, literalAt);
    previous = { finding, place };

    const rival = hints.get(place.at);
    if (rival && endOf(rival.window) <= endOf(window)) continue;
    const isOfChain = chainPlace !== undefined;
    hints.set(place.at, { offset: offset + place.at, isAfter: place.isAfter, finding, window, isOfChain });
  }
  return [...hints.values()];
}

/** Tells the string, with its quotes, that holds an offset. In a comment or a plain value, quotes that pair on a line count. */
function literalsIn(text: string, language: Language): (offset: number) => TextRange | undefined {
  const [own, prose] = [lexed(text, language), lexed(text, 'other')];
  return (offset) => {
    const span = own.spanAt(offset);
    const isQuoted = typeof span?.quoting === 'object' && span.opener < span.body.start;
    return isQuoted ? { start: span.opener, end: span.end } : prose.spanAt(offset);
  };
}

interface Place {
  at: number;
  isAfter: boolean;
}

/** After the credential's first line where that is in sight, otherwise before it. Outside its string either way. */
function placeBeside(
  { start, end }: TextRange,
  text: string,
  literalAt: (offset: number) => TextRange | undefined,
): Place {
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const inSight = /^.*/.exec(text.slice(lineStart, lineStart + VISIBLE_COLUMNS + 1))?.[0] ?? '';
  const lineEnd = lineStart + inSight.length;
  const last = Math.min(end, lineEnd);
  const after =
    literalAt(last - 1)?.end ?? last + (REST_OF_ADDRESS.exec(text.slice(last, lineEnd))?.[0].length ?? 0);
  if (after <= Math.min(lineEnd, lineStart + VISIBLE_COLUMNS)) return { at: after, isAfter: true };

  const leadIn = LEAD_IN.exec(text.slice(Math.max(lineStart, start - 500), start))?.[0] ?? '';
  return { at: literalAt(start)?.start ?? start - leadIn.length, isAfter: false };
}

/** One issued the other, and they are not the values of two variables. */
function continuesChain(first: Finding, gap: string, second: Finding): boolean {
  if (!first.credential.lineage || gap.length > MAX_CHAIN_GAP || NEW_VALUE.test(gap)) return false;
  const [a, b] = [first.credential.lineage(), second.credential.lineage?.()];
  return b !== undefined && a.subject !== b.subject && (a.issuer === b.subject || b.issuer === a.subject);
}
