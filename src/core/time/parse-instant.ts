import { HOUR, MINUTE, parseDuration, SECOND } from './duration';

export interface Instant {
  /** Epoch milliseconds. A time with no zone is read as UTC, so that every machine agrees. */
  ms: number;
  zoneless: boolean;
}

const ISO_TIME =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(Z|UTC|GMT|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?$/i;

/** Undefined for a date that does not exist. The month counts from 1. */
export function utcTime(
  year: number,
  month: number,
  day: number,
  hour = 0,
  minute = 0,
  second = 0,
): number | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  if (!exists || hour > 23 || minute > 59 || second > 60) return undefined;
  return date.setUTCHours(hour, minute, second);
}

/** ISO 8601, from a bare date to nine fraction digits. `Date.parse` would depend on the machine's zone. */
export function parseIsoTime(text: string): Instant | undefined {
  const match = ISO_TIME.exec(text);
  if (!match) return undefined;
  const field = (index: number): number => Number(match[index] ?? 0);
  const wallClock = utcTime(field(1), field(2), field(3), field(4), field(5), field(6));
  if (wallClock === undefined) return undefined;
  const { 7: fraction, 8: zone } = match;
  return { ms: wallClock + fractionMs(fraction) - offsetMsOf(zone), zoneless: zone === undefined };
}

/** The digits after the point of a second, in whole milliseconds. */
export function fractionMs(digits = ''): number {
  return Number(digits.padEnd(3, '0').slice(0, 3));
}

/** How far ahead of UTC the offset at the end of a text is: `+02`, `-0530`, `GMT+05:30`. With none, 0. */
export function offsetMsOf(zone = ''): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([+-])(\d\d?)(?::?(\d\d))?(?::(\d\d))?$/.exec(zone) ?? [];
  const ms = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return sign === '-' ? -ms : ms;
}

/** The last year up to `latest` that ends in these two digits. */
export function fullYear(twoDigits: number, latest = LATEST_COOKIE_YEAR): number {
  return latest - ((latest - twoDigits) % 100);
}

/** Null when the time lies outside `Date`'s range. */
export function isoString(ms: number): string | null {
  const date = new Date(ms);
  return Number.isNaN(date.getTime()) ? null : date.toISOString();
}

export const MONTHS =
  'january february march april may june july august september october november december'.split(' ');
const SHORT_MONTHS = MONTHS.map((name) => name.slice(0, 3));
const DELIMITERS = /[\t -/;-@[-`{-~]+/;
/** Cookies read the two-digit years 70 to 99 as 19xx, and 00 to 69 as 20xx. */
export const LATEST_COOKIE_YEAR = 2069;

// IMF-fixdate and RFC 850 with the slips that browsers accept, then asctime.
const HTTP_DATE =
  /^(?:[a-z]{3,9}, ?\d\d?[ -][a-z]{3}[ -]\d\d(?:\d\d)? \d\d:\d\d:\d\d (?:GMT|UTC)|[a-z]{3} [a-z]{3} {1,2}\d\d? \d\d:\d\d:\d\d \d{4})$/i;

/** The loose algorithm of RFC 6265 §5.1.1. It ignores any zone. */
export function parseCookieDate(text: string, latestYear?: number): number | undefined {
  let time: number[] | undefined;
  let day: number | undefined;
  let month: number | undefined;
  let year: number | undefined;
  for (const token of text.split(DELIMITERS)) {
    const clock = /^(\d\d?):(\d\d?):(\d\d?)(?!\d)/.exec(token);
    const monthIndex = SHORT_MONTHS.indexOf(token.slice(0, 3).toLowerCase());
    if (!time && clock) time = clock.slice(1).map(Number);
    else if (day === undefined && /^\d\d?(?!\d)/.test(token)) day = parseInt(token, 10);
    else if (month === undefined && monthIndex >= 0) month = monthIndex + 1;
    else if (year === undefined && /^\d{2,4}(?!\d)/.test(token)) year = parseInt(token, 10);
  }
  if (!time || day === undefined || month === undefined || year === undefined) return undefined;
  if (year < 100) year = fullYear(year, latestYear);
  return year < 1601 || time[2] === 60 ? undefined : utcTime(year, month, day, ...time);
}

/** RFC 9110 §5.6.7, by which a two-digit year lies at most 50 years after the response. */
export function parseHttpDate(text: string | undefined, responseTime?: number): number | undefined {
  if (text === undefined || !HTTP_DATE.test(text)) return undefined;
  const latestYear = responseTime === undefined ? undefined : new Date(responseTime).getUTCFullYear() + 50;
  return parseCookieDate(text, latestYear);
}

export const MOMENT_HELP =
  'a date (2030-01-31), an ISO time (2030-01-31T12:00:00Z, UTC unless it has a zone) or an offset from now (+90d, -1h)';

/** Epoch milliseconds of a moment that the user typed. */
export function parseMoment(text: string, now: number): number | undefined {
  const moment = text.trim();
  if (moment.toLowerCase() === 'now') return now;
  if (!/^[+-]/.test(moment)) return parseIsoTime(moment)?.ms;
  const offset = parseDuration(moment.slice(1));
  if (offset === undefined) return undefined;
  const ms = moment.startsWith('-') ? now - offset : now + offset;
  return isoString(ms) === null ? undefined : ms;
}
