import { isoString, utcTime } from '../../time/parse-instant';
import { numberOf, type Argument, type Expression } from './expression';
import { inZone } from './zones';

/** A call that takes a year, a month, a day and so on. */
interface Constructor {
  name: RegExp;
  /** With fewer numbers it means something else, as `new DateTime(ticks)` does. */
  fewest: number;
  /** The number of January. */
  january?: 0;
  /** It takes the 32nd of one month for a day of the next. Others refuse it. */
  rollsOver?: true;
  utc?: true;
  /** How many units of the seventh number make a millisecond. */
  perMs?: number;
}

const CONSTRUCTORS: Constructor[] = [
  { name: /^Date\.UTC$/, fewest: 1, january: 0, rollsOver: true, utc: true, perMs: 1 },
  {
    name: /^new (?:java\.\w+\.)?Date$|\bGregorianCalendar$/,
    fewest: 2,
    january: 0,
    rollsOver: true,
    perMs: 1,
  },
  { name: /\btime\.Date$/, fewest: 7, rollsOver: true, perMs: 1e6 },
  { name: /(?:^|\.)(?:datetime|date)$/, fewest: 3, perMs: 1e3 },
  { name: /\b(?:Local|Zoned|Offset)Date(?:Time)?(?:\.of)?$/, fewest: 3, perMs: 1e6 },
  { name: /\bDate(?:Time|TimeOffset|Only)$|^new$/, fewest: 3, perMs: 1 },
  { name: /\bTime\.(?:utc|gm)$/, fewest: 1, utc: true, perMs: 1e3 },
  { name: /\bTime\.(?:new|local|mktime|zone\.local)$|\bDate\.(?:new|civil)$/, fewest: 1 },
  { name: /\bDateTime\.(?:new|civil|utc)$|\bUtc\.with_ymd_and_hms$/, fewest: 1, utc: true },
  { name: /\bCarbon(?:Immutable)?::create$/, fewest: 3 },
];

const PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second', 'fraction'];
const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const ZONE_LABEL = /^(?:tz|tzinfo|zone|offset|kind|in)$/;
/** Where it stands without a label, this tells a zone from a computed hour. */
const ZONE_NAME = /utc|zone|tz|loc|offset|kind|timespan/i;

/** The ISO time that a call builds from literal numbers. */
export function builtDate({ text: name, args }: Expression): string | undefined {
  const row = CONSTRUCTORS.find((each) => each.name.test(name));
  if (!row) return undefined;
  const parts: (number | undefined)[] = [];
  const zones: Argument[] = [];
  for (const [position, argument] of args.entries()) {
    const index = argument.label ? partNamed(argument.label) : position;
    const value = index === 1 ? monthOf(argument, row) : numberOf(argument);
    if (value !== undefined && index >= 0) parts[index] = value;
    else if (isZone(argument, position)) zones.push(argument);
    else return undefined;
  }
  const [year = 0] = parts;
  // Java's `Date` counts years from 1900. Only a short year or Java's own names tell it from JavaScript's.
  const isJava = (year >= 100 && year < 300) || /Calendar\.|java\./.test(`${name} ${args[1]?.text}`);
  if (isJava && /^new .*Date$/.test(name)) parts[0] = year + 1900;
  const time = parts.length >= row.fewest ? timeOf(parts, row) : undefined;
  const iso = time === undefined ? undefined : isoString(time)?.replace(/(?:\.000)?Z$/, '');
  if (!iso) return undefined;
  return row.utc && zones.length === 0 ? `${iso}Z` : inZone(iso, zones);
}

function partNamed(label: string): number {
  return PARTS.indexOf(
    label.replace(/^(?:micro|milli|nano)second$/, 'fraction').replace('dayOfMonth', 'day'),
  );
}

function isZone({ type, text, label }: Argument, position: number): boolean {
  if (label) return ZONE_LABEL.test(label);
  return position >= 7 || (position >= 3 && (type === 'string' || ZONE_NAME.test(text)));
}

/** From 1, also for `time.June`, `Calendar.JUNE`, `Month.JUNE`, `time.Month(6)` and Ruby's `"jun"`. */
function monthOf(month: Expression, { january }: Constructor): number | undefined {
  const { type, text, args } = month;
  const number = numberOf(text === 'time.Month' && args[0] ? args[0] : month);
  if (number !== undefined) return january === 0 ? number + 1 : number;
  const word = text.slice(text.lastIndexOf('.') + 1).toLowerCase();
  const index = MONTHS.findIndex((name) => name === word || (type === 'string' && name.slice(0, 3) === word));
  return index < 0 ? undefined : index + 1;
}

function timeOf(parts: (number | undefined)[], row: Constructor): number | undefined {
  const [year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0, fraction = 0] = parts;
  if (year < 1970 || year > 9999) return undefined;
  const time = row.rollsOver
    ? Date.UTC(year, month - 1, day, hour, minute, second)
    : utcTime(year, month, day, hour, minute, second);
  return time && time + Math.floor(fraction / (row.perMs ?? Infinity));
}
