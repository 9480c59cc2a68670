import { MINUTE, parseDuration, SECOND } from './duration';
import { isoString, offsetMsOf } from './parse-instant';

/** Building a formatter takes longer than a hover may. A document may name any number of zones. */
const offsetFormats = new Map<string, Intl.DateTimeFormat | undefined>();
const MAX_ZONES = 64;

export function isOnCalendar(ms: number): boolean {
  return Math.abs(ms) <= 8.64e15;
}

/** `2024-06-30 12:00:00 UTC`, with milliseconds if there are any. */
export function formatUtc(ms: number): string {
  const parts = dateAndTime(ms);
  return parts ? `${parts.join(' ')} UTC` : offCalendar(ms);
}

/** `2024-06-30 14:00:00 local · 12:00:00 UTC`. The date, and the time, are repeated only where they differ. */
export function formatLocalAndUtc(ms: number, timeZone?: string): string {
  const utc = dateAndTime(ms);
  const local = utc && dateAndTime(localTime(ms, timeZone));
  if (!local || local.join() === utc.join()) return formatUtc(ms);
  return `${local.join(' ')} local · ${local[0] === utc[0] ? utc[1] : utc.join(' ')} UTC`;
}

/** `2024-06-30 14:00:00 to 15:00:00 local`, and the same in UTC unless that is the local zone. */
export function formatPeriod(moments: number[], timeZone?: string): { local: string; utc?: string } {
  const local = moments.map((ms) => (isOnCalendar(ms) ? localTime(ms, timeZone) : ms));
  const utc = periodText(moments, 'UTC');
  return local.every((ms, index) => ms === moments[index])
    ? { local: utc }
    : { local: periodText(local, 'local'), utc };
}

function periodText(moments: number[], zone: string): string {
  const parts = moments.map(dateAndTime);
  const texts = parts.map((part, index) => {
    if (!part) return offCalendar(moments[index] ?? 0);
    const time = part[0] === parts[index - 1]?.[0] ? part[1] : part.join(' ');
    return parts[index + 1] ? time : `${time} ${zone}`;
  });
  return texts.join(' to ');
}

/** `the year 55840`. */
export function formatYear(ms: number): string {
  return isOnCalendar(ms) ? `the year ${new Date(ms).getUTCFullYear()}` : offCalendar(ms);
}

function offCalendar(ms: number): string {
  return `a time over 270,000 years ${ms < 0 ? 'ago' : 'ahead'}`;
}

function dateAndTime(ms: number): [string, string] | undefined {
  const [date, time] = isoString(ms)?.split('T') ?? [];
  if (!date || !time) return undefined;
  return [date.replace(/^\+0*/, ''), time.replace(/(?:\.000)?Z$/, '')];
}

function localTime(ms: number, timeZone: string | undefined): number {
  if (timeZone === undefined) return ms - new Date(ms).getTimezoneOffset() * MINUTE;
  return ms + (zoneOffsetMs(ms, timeZone) ?? 0);
}

/** How far an IANA zone is ahead of UTC at a moment. Undefined for a name that is not known. */
export function zoneOffsetMs(ms: number, timeZone: string): number | undefined {
  if (!offsetFormats.has(timeZone)) {
    if (offsetFormats.size === MAX_ZONES) offsetFormats.clear();
    try {
      offsetFormats.set(timeZone, new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));
    } catch {
      offsetFormats.set(timeZone, undefined);
    }
  }
  const format = offsetFormats.get(timeZone);
  return format && offsetMsOf(format.format(ms));
}

/** A duration in whole seconds. Undefined if it is none, is under a second, or ends off the calendar. */
export function parseLifetime(text: string, now: number): number | undefined {
  const ms = Math.floor((parseDuration(text) ?? 0) / SECOND) * SECOND;
  return ms > 0 && isOnCalendar(now + ms) ? ms : undefined;
}
