import { byStart } from '../../text/range';
import type { TextChange } from '../../text/splice';
import { DAY } from '../../time/duration';
import { isoString, MONTHS, parseIsoTime, utcTime } from '../../time/parse-instant';
import { monthLike, type WrittenDate } from '../../time/written-dates';
import { expressionAt, numberOf, type Argument, type Expression } from './expression';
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
const ZONE_LABEL = /^(?:tz|tzinfo|zone|offset|kind|in)$/;
/** Where it stands without a label, this tells a zone from a computed hour. */
const ZONE_NAME = /utc|zone|tz|loc|offset|kind|timespan/i;

/** A name and its parenthesis, with a number soon after. */
const CALL = /(?<![\w$.:\\])(?:new )?[A-Za-z_\\][\w.:\\]{0,100}\((?=[^()]{0,200}\d{3})/g;

interface Built {
  iso: string;
  /** The year, the month from 1, the day and so on. */
  parts: (number | undefined)[];
  /** The argument that states each part. */
  sources: (Argument | undefined)[];
}

/** The ISO time that a call builds from literal numbers. */
export function builtDate(call: Expression): string | undefined {
  return build(call)?.iso;
}

/** Every such call in a text. */
export function builtDatesIn(text: string): WrittenDate[] {
  return Array.from(text.matchAll(CALL)).flatMap(({ index: start }) => {
    let call = expressionAt(text, start);
    while (call?.receiver) call = call.receiver;
    const built = call && build(call);
    const time = built && parseIsoTime(built.iso);
    if (!call || !time) return [];
    return { ...time, start, end: call.end, stepMs: DAY, movedBy: (ms) => movedParts(built, ms) };
  });
}

/** Undefined if a part that must change is left out, as the day is in `new Date(2030, 5)`. */
function movedParts({ parts, sources }: Built, ms: number): TextChange[] | undefined {
  const [year = 0, month = 1, day = 1] = parts;
  const date = new Date(Date.UTC(year, month - 1, day) + ms);
  const steps = [date.getUTCFullYear() - year, date.getUTCMonth() + 1 - month, date.getUTCDate() - day];
  const changes = steps.flatMap((step, index) => (step === 0 ? [] : [movedPart(sources[index], step, date)]));
  return changes.every((change) => change !== undefined) ? changes.sort(byStart) : undefined;
}

/** A number moves by the step, whatever it counts from. */
function movedPart(source: Expression | undefined, step: number, date: Date): TextChange | undefined {
  if (!source) return undefined;
  const { type, text, end, args } = source;
  if (type === 'call') return text === 'time.Month' ? movedPart(args[0], step, date) : undefined;
  if (type === 'number') {
    const [digits = ''] = /^[\d_]+/.exec(text) ?? [];
    const value = Number(digits.replaceAll('_', '')) + step;
    const start = end - text.length;
    // In many languages `08` is a bad octal number.
    const zero = /^0\d/.test(text) && value < 8 ? '0' : '';
    return { start, end: start + digits.length, text: `${zero}${value}` };
  }
  const name = text.slice(text.lastIndexOf('.') + 1);
  const nameEnd = type === 'string' ? end - 1 : end;
  const month = monthLike(name, date.getUTCMonth(), type === 'name');
  return { start: nameEnd - name.length, end: nameEnd, text: month };
}

function build({ text: name, args }: Expression): Built | undefined {
  const row = CONSTRUCTORS.find((each) => each.name.test(name));
  if (!row) return undefined;
  const parts: (number | undefined)[] = [];
  const sources: Built['sources'] = [];
  const zones: Argument[] = [];
  for (const [position, argument] of args.entries()) {
    const index = argument.label ? partNamed(argument.label) : position;
    const value = index === 1 ? monthOf(argument, row) : numberOf(argument);
    if (value !== undefined && index >= 0) [parts[index], sources[index]] = [value, argument];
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
  return { iso: row.utc && zones.length === 0 ? `${iso}Z` : inZone(iso, zones), parts, sources };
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
