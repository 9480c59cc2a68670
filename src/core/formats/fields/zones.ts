import { HOUR, MINUTE, SECOND } from '../../time/duration';
import { isoString, parseIsoTime } from '../../time/parse-instant';
import { numberOf, type Expression } from './expression';

const UTC = /(?:^|[.:/_])(?:utc|tzutc|gmt|z|TimeSpan\.Zero)$/i;
const OFFSET = /^(?:UTC|GMT)?([+-])(\d\d?)(?::?(\d\d))?$/;
const REGION = /^[A-Z][A-Za-z]{1,12}(?:\/[A-Z][\w+-]{1,24}){1,2}$/;
const MAX_REGIONS = 64;

const formats = new Map<string, Intl.DateTimeFormat | undefined>();

/** An ISO time with no zone, placed in the first zone that `args` state. Any other literal stays as it is. */
export function inZone(literal: string, args: Expression[]): string {
  const time = args.length > 0 ? parseIsoTime(literal) : undefined;
  if (!time?.zoneless) return literal;
  const [offset] = args.flatMap((argument) => offsetOf(argument, time.ms) ?? []);
  return offset === undefined ? literal : (isoString(time.ms - offset)?.replace('.000', '') ?? literal);
}

/** Milliseconds ahead of UTC. */
function offsetOf(zone: Expression, wallClock: number): number | undefined {
  const { type, text, args } = zone;
  if (UTC.test(text)) return 0;
  if (type === 'string') return REGION.test(text) ? regionOffset(text, wallClock) : writtenOffset(text);
  const [first, second] = args.map(numberOf);
  if (/(?:ofHours|FromHours|forOffsetHours)$/.test(text)) return first && first * HOUR;
  if (/(?:ofHoursMinutes|new TimeSpan)$/.test(text)) return first && first * HOUR + (second ?? 0) * MINUTE;
  if (text.endsWith('FixedZone')) return second && second * SECOND;
  if (text.endsWith('timedelta')) {
    const part = (name: string): number => args.filter(({ label }) => label === name).map(numberOf)[0] ?? 0;
    return part('hours') * HOUR + part('minutes') * MINUTE + part('seconds') * SECOND;
  }
  // `ZoneId.of(…)`, `ZoneInfo(…)`, `timezone(…)`.
  return args[0] && offsetOf(args[0], wallClock);
}

function writtenOffset(text: string): number | undefined {
  const [, sign, hours, minutes = 0] = OFFSET.exec(text) ?? [];
  return sign ? (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE) : undefined;
}

function regionOffset(region: string, wallClock: number): number | undefined {
  const format = formatFor(region);
  if (!format) return undefined;
  const offsetAt = (ms: number): number => writtenOffset(format.format(ms).split(' ').at(-1) ?? '') ?? 0;
  // The second look is for a change of the clocks between the two readings.
  return offsetAt(wallClock - offsetAt(wallClock));
}

/** A format is slow to make. */
function formatFor(timeZone: string): Intl.DateTimeFormat | undefined {
  if (formats.has(timeZone)) return formats.get(timeZone);
  if (formats.size === MAX_REGIONS) formats.clear();
  try {
    formats.set(timeZone, new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));
  } catch {
    formats.set(timeZone, undefined);
  }
  return formats.get(timeZone);
}
