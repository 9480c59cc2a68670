// Dates as people and programs write them, and another moment in the same spelling.
import { byStart, overlapTest, shifted, type TextRange } from '../text/range';
import type { TextChange } from '../text/splice';
import { DAY, MINUTE, SECOND } from './duration';
import {
  fractionMs,
  fullYear,
  LATEST_COOKIE_YEAR,
  MONTHS,
  offsetMsOf,
  utcTime,
  type Instant,
} from './parse-instant';

export interface WrittenDate extends TextRange, Instant {
  /** How far its zone is ahead of UTC. */
  offsetMs?: number;
  /** The least that it can move by: a day, a minute or a second. */
  stepMs: number;
  /** What to change so that it says a time that much later. Undefined if its spelling cannot hold that time. */
  movedBy(ms: number): TextChange[] | undefined;
}

/** Whether `10/01/2030` is in October or in January. */
export type DateOrder = 'month-first' | 'day-first';

const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday'.split(' ');

const anyOf = (names: string[]): string =>
  names.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join('|');
// YAML may fold a date at any space.
const SPACE = String.raw`\s{1,80}`;
const WEEKDAY = `(?:(?<weekday>${anyOf(WEEKDAYS)}),?${SPACE})?`;
const MONTH = String.raw`(?<month>sept|${anyOf(MONTHS)})\.?`;
const DAY_OF_MONTH = String.raw`(?<day>\d\d?)(?<ordinal>st|nd|rd|th)?`;
const YEAR = String.raw`(?<year>\d{4}|\d\d)`;
const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d{1,9}))?)?(?:\s?(?<half>[ap])m\b)?`;
const ZONE = String.raw`(?:\s{0,80}(?<zone>(?:GMT|UTC)?[+-]\d\d(?::?\d\d)?(?!\d)|(?:Z|UTC|GMT)\b))?`;
const TIME = `(?:(?:T|,?${SPACE}(?:at )?)${CLOCK}${ZONE})?`;

function form(source: string): RegExp {
  return new RegExp(String.raw`(?<![a-z\d])${source}(?!\d)`, 'dgi');
}

/** Of two that overlap, the earlier in this list counts. */
const FORMS = [
  form(String.raw`(?<year>\d{4})(?<mark>[-/.])(?<month>\d\d?)\k<mark>(?<day>\d\d?)${TIME}`),
  // C's asctime, and what OpenSSL and Java print.
  form(String.raw`${WEEKDAY}${MONTH}${SPACE}${DAY_OF_MONTH}${SPACE}${CLOCK}${ZONE}${SPACE}(?<year>\d{4})`),
  form(String.raw`${WEEKDAY}${DAY_OF_MONTH}(?:[-/]|\.?${SPACE})${MONTH}(?:[-/]|,?${SPACE})${YEAR}${TIME}`),
  form(String.raw`${WEEKDAY}${MONTH}${SPACE}${DAY_OF_MONTH},?${SPACE}(?<year>\d{4})${TIME}`),
];
/** Versions and addresses look like these, so they are read only where a date is known to stand. */
const DOTTED = form(String.raw`(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?${YEAR}${TIME}`);
const SLASHED: Record<DateOrder, RegExp> = {
  'day-first': form(String.raw`(?<day>\d\d?)[/-](?<month>\d\d?)[/-]${YEAR}${TIME}`),
  'month-first': form(String.raw`(?<month>\d\d?)[/-](?<day>\d\d?)[/-]${YEAR}${TIME}`),
};

const EPOCH =
  /(?<![a-z\d]|\d[._])([1-9](?:_?\d){9}(?:(?:_?\d){3}){0,3})(?:\.(\d{1,9}))?(?=[ln]?(?![\da-z]|_\d))/gi;
/** Days since 1899-12-30, from 1982 to 2173. */
const SERIAL = /^[3-9]\d{4}(?=(?:[.,]\d{1,15})?$)/;
const SERIAL_OF_1970 = 25_569;

/** Every ISO time, date with a month's name, and epoch time in s, ms, µs or ns, in order, for a text at `offset`. */
export function datesIn(text: string, offset = 0): WrittenDate[] {
  let dates: WrittenDate[] = [];
  for (const found of [...FORMS.map((pattern) => calendarDates(text, pattern)), epochTimes(text)]) {
    const isTaken = overlapTest(dates);
    dates = dates.concat(found.filter((date) => !isTaken(date)));
  }
  return dates.sort(byStart).map((date) => (offset ? shiftedDate(date, offset) : date));
}

/** The same date in a text that has `by` more characters before it. */
export function shiftedDate(date: WrittenDate, by: number): WrittenDate {
  return { ...shifted(date, by), movedBy: (ms) => date.movedBy(ms)?.map((change) => shifted(change, by)) };
}

/** The date that is all of a table's cell. Without an order, `10/01/2030` is none. */
export function dateInCell(cell: string, order?: DateOrder): WrittenDate | undefined {
  for (const pattern of [...FORMS, DOTTED, ...(order ? [SLASHED[order]] : [])]) {
    const [date] = calendarDates(cell, pattern);
    if (date?.start === 0 && date.end === cell.length) return date;
  }
  return serialDate(cell);
}

/** A month's name in the manner of `model`: short or whole, and in its case. The month counts from 0. */
export function monthLike(model: string, month: number, isWhole = isWholeName(model, MONTHS)): string {
  return nameLike(model, MONTHS[month] ?? '', isWhole);
}

/** By default with a leading zero if `model` has one. */
function numberLike(model: string, value: number, isPadded = /^0\d/.test(model)): string {
  return String(value).padStart(isPadded ? 2 : 1, '0');
}

function calendarDates(text: string, pattern: RegExp): WrittenDate[] {
  const dates: WrittenDate[] = [];
  // `matchAll` would copy the pattern for each of many cells.
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text));) {
    const date = calendarDate(match);
    if (date) dates.push(date);
  }
  return dates;
}

function calendarDate(match: RegExpExecArray): WrittenDate | undefined {
  const parts: Partial<Record<string, string>> = match.groups ?? {};
  const { year = '', month = '', day, hour = 0, minute = 0, second = 0, fraction, half, zone } = parts;
  const wallClock = utcTime(
    year.length === 2 ? fullYear(Number(year)) : Number(year),
    Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1,
    Number(day),
    half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour),
    Number(minute),
    Number(second),
  );
  if (wallClock === undefined) return undefined;
  const offsetMs = offsetMsOf(zone);
  return {
    start: match.index,
    end: match.index + match[0].length,
    ms: wallClock + fractionMs(fraction) - offsetMs,
    zoneless: zone === undefined,
    offsetMs,
    stepMs: parts.second ? SECOND : parts.minute ? MINUTE : DAY,
    movedBy(ms) {
      const date = new Date(wallClock + ms);
      if (!(date.getUTCFullYear() <= (year.length === 2 ? LATEST_COOKIE_YEAR : 9999))) return undefined;
      return Object.entries(partsLike(parts, date))
        .flatMap(([name, text]) => {
          const [start, end] = match.indices?.groups?.[name] ?? [];
          return start === undefined || end === undefined || text === parts[name] ? [] : { start, end, text };
        })
        .sort(byStart);
    },
  };
}

function partsLike(model: Partial<Record<string, string>>, date: Date): Record<string, string> {
  const { weekday = '', year = '', month = '', day = '', ordinal, hour = '', half = '' } = model;
  const [monthNumber, dayNumber, hours] = [date.getUTCMonth(), date.getUTCDate(), date.getUTCHours()];
  // `15 June 2030` is prose, which writes `5 June`. A protocol writes `05 Jun`.
  const isProse = ordinal !== undefined || month.length > 3;
  const isPadded = day.startsWith('0') || (day.length === 2 && month.length > 1 && !isProse);
  return {
    weekday: nameLike(weekday, WEEKDAYS[date.getUTCDay()] ?? '', isWholeName(weekday, WEEKDAYS)),
    year: String(date.getUTCFullYear()).slice(-year.length),
    month: Number(month)
      ? numberLike(month, monthNumber + 1, month.length === 2 && day.length === 2)
      : monthLike(month, monthNumber),
    day: numberLike(day, dayNumber, isPadded),
    ordinal: (Math.floor(dayNumber / 10) !== 1 && ['', 'st', 'nd', 'rd'][dayNumber % 10]) || 'th',
    hour: numberLike(hour, half ? hours % 12 || 12 : hours, half ? undefined : hour.length === 2),
    minute: numberLike('00', date.getUTCMinutes()),
    second: numberLike('00', date.getUTCSeconds()),
    half: nameLike(half, hours < 12 ? 'a' : 'p', true),
  };
}

function isWholeName(model: string, names: string[]): boolean {
  return model.length > 3 && names.includes(model.toLowerCase());
}

function nameLike(model: string, name: string, isWhole: boolean): string {
  const word = isWhole ? name : name.slice(0, 3);
  if (model === model.toUpperCase()) return word.toUpperCase();
  return model === model.toLowerCase() ? word : word.charAt(0).toUpperCase() + word.slice(1);
}

function epochTimes(text: string): WrittenDate[] {
  return Array.from(text.matchAll(EPOCH), ({ 0: whole, 1: grouped = '', 2: fraction = '', index: start }) => {
    const digits = grouped.replaceAll('_', '');
    return {
      start,
      end: start + whole.length,
      // In every unit the first 13 digits are the milliseconds, so 19 digits lose nothing to rounding.
      ms: Number((digits + fraction).padEnd(13, '0').slice(0, 13)),
      zoneless: false,
      stepMs: SECOND,
      movedBy(ms) {
        const seconds = [...String(Number(digits.slice(0, 10)) + Math.round(ms / 1000))];
        if (seconds.length !== 10) return undefined;
        const moved = grouped.replace(/\d/g, (digit) => seconds.shift() ?? digit);
        return [{ start, end: start + grouped.length, text: moved }];
      },
    };
  });
}

function serialDate(cell: string): WrittenDate | undefined {
  const days = SERIAL.exec(cell)?.[0];
  if (!days) return undefined;
  const seconds = Math.round(((Number(cell.replace(',', '.')) - SERIAL_OF_1970) * DAY) / 1000);
  return {
    start: 0,
    end: cell.length,
    ms: seconds * 1000,
    zoneless: true,
    stepMs: DAY,
    movedBy(ms) {
      const text = String(Number(days) + Math.round(ms / DAY));
      return SERIAL.test(text) ? [{ start: 0, end: days.length, text }] : undefined;
    },
  };
}
