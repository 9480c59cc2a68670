import { SECOND } from '../../time/duration';
import { formatUtc, formatYear } from '../../time/format-instant';
import type { Window } from '../../model/window';

/** `Date 14:00:00 + max-age 900 s = 14:15:00 UTC`, with the dates where they differ. */
export function sumText(startName: string, start: number, terms: string, end: number): string {
  const [from, to] = [formatUtc(start), formatUtc(end)];
  const day = from.slice(0, from.indexOf(' ') + 1);
  const shown = (time: string): string => (to.startsWith(day) ? time.slice(day.length) : time);
  return `${startName} ${shown(from).replace(' UTC', '')} ${terms} = ${shown(to)}`;
}

/** `Expires 1700000000 s after 1970 = 2023-11-14 22:13:20 UTC`. */
export function epochText(name: string, seconds: string): string {
  return `${name} ${seconds} s after 1970 = ${formatUtc(Number(seconds) * SECOND)}`;
}

/** The suspicion for epoch seconds that look like milliseconds. All nines is a deliberate "never". */
export function millisecondSlip(name: string, seconds: string): string | undefined {
  if (!/^\d{13}$/.test(seconds) || /^9+$/.test(seconds)) return undefined;
  const year = formatYear(Number(seconds) * SECOND);
  const meant = formatUtc(Number(seconds));
  return `${name} looks like milliseconds (${meant}), but is read as seconds: ${year}. Divide it by 1000.`;
}

/** The suspicion for a window that ends before it begins. */
export function endsTooEarly({ start, issued, end }: Window): string | undefined {
  if (typeof end !== 'number') return undefined;
  if (start !== undefined && end < start) {
    return 'It ends before it starts, so it never works. Check the units and time zones of both times.';
  }
  if (issued !== undefined && end < issued) {
    return 'It ends before it was issued. Check that the end is a point in time, not a length, and in the right unit.';
  }
  return undefined;
}
