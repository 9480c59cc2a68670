// Finds what a text still says of the old credentials: their times and their digests.
import { positionFinder } from '../../text/lines';
import { SECOND } from '../../time/duration';
import { isOnCalendar } from '../../time/format-instant';
import { datesIn } from '../../time/written-dates';
import type { Renewal } from './renewal';

export interface Trace {
  renewal: Renewal;
  what: 'end' | 'start' | 'digest';
}

const DIGEST = /(?:[\da-f]{2}[: -]){15,31}[\da-f]{2}(?![\da-f])|(?:[\w+/-]|\\\/){22,200}/gi;
/** A digest may follow a prefix, as in `sha256/…` and `sha256-…`. */
const DIGEST_LENGTHS = [27, 40, 43, 64];
/** How far a written date reaches from its year. */
const DATE_REACH = 48;
const DAY_LENGTH = 'YYYY-MM-DD'.length;

export class Traces {
  /** By digest, by epoch second, by day, and by the way that ASN.1 writes a time. */
  private readonly index = new Map<string | number, Trace[]>();
  private readonly dateHint: RegExp;
  private hasDigests = false;

  constructor(renewals: readonly Renewal[]) {
    const years = new Set<string>();
    for (const renewal of renewals) {
      const { item, successor } = renewal;
      const { start, issued } = item.credential.window ?? {};
      const starts = successor?.movesStart ? [start, issued] : [];
      for (const ms of new Set([item.end, ...starts])) {
        if (!ms || !isOnCalendar(ms) || ms === successor?.end) continue;
        const iso = new Date(ms).toISOString();
        const asn1 = iso.replace(/[-:T]|\.\d+/g, '');
        const trace = { renewal, what: ms === item.end ? 'end' : 'start' } as const;
        for (const key of [Math.floor(ms / SECOND), asn1, asn1.slice(2), dayOf(ms)]) this.add(key, trace);
        // In another zone it may be another year.
        for (const near of [ms - 5e7, ms + 5e7]) years.add(dayOf(near).slice(0, 4));
      }
      for (const digest of new Set(item.renewer?.digests?.())) {
        this.add(digest, { renewal, what: 'digest' });
        this.hasDigests = true;
      }
    }
    const hints = [
      String.raw`\d{12}(?:\d\d)?Z|\d(?:_?\d){9,18}`,
      ...[...years].filter((year) => /^\d+$/.test(year)),
    ];
    this.dateHint = new RegExp(String.raw`(?<!\d)(?:${hints.join('|')})(?!\d)`, 'g');
  }

  /** A day without a time is so common that it counts only `withDays`. A hit lists every renewal that it fits. */
  in(text: string, withDays: boolean): { line: number; traces: Trace[] }[] {
    const hits: { offset: number; traces: Trace[] }[] = [];
    const lookUp = (key: string | number, offset: number): void => {
      const traces = this.index.get(key);
      if (traces) hits.push({ offset, traces });
    };
    for (const { 0: hint, index } of text.matchAll(this.dateHint)) {
      lookUp(hint, index);
      const from = Math.max(0, index - DATE_REACH);
      for (const { start, end, ms } of datesIn(text.slice(from, index + DATE_REACH))) {
        if (from + start > index || from + end <= index) continue;
        const isDay = hint.length === 4 && !text.slice(from + start, from + end).includes(':');
        if (withDays || !isDay) lookUp(isDay ? dayOf(ms) : Math.floor(ms / SECOND), index);
      }
    }
    for (const { 0: written, index } of this.hasDigests ? text.matchAll(DIGEST) : []) {
      const run = written.replace(/^..[: -]..[: -]/.test(written) ? /[: -]/g : /\\/g, '');
      for (const key of new Set([run, ...DIGEST_LENGTHS.map((length) => run.slice(-length))]))
        lookUp(key, index);
    }
    const positionOf = positionFinder(text);
    hits.sort((a, b) => a.offset - b.offset);
    return hits.map(({ offset, traces }) => ({ line: positionOf(offset).line, traces }));
  }

  private add(key: string | number, trace: Trace): void {
    if (!this.index.get(key)?.push(trace)) this.index.set(key, [trace]);
  }
}

function dayOf(ms: number): string {
  return isOnCalendar(ms) ? new Date(ms).toISOString().slice(0, DAY_LENGTH) : '';
}
