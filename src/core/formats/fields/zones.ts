import { HOUR, MINUTE, SECOND } from '../../time/duration';
import { zoneOffsetMs } from '../../time/format-instant';
import { isoString, offsetMsOf, parseIsoTime } from '../../time/parse-instant';
import { numberOf, type Expression } from './expression';

const UTC = /(?:^|[.:/_])(?:utc|tzutc|gmt|z|TimeSpan\.Zero)$/i;
const OFFSET = /^(?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?$/;
const REGION = /^[A-Z][A-Za-z]{1,12}(?:\/[A-Z][\w+-]{1,24}){1,2}$/;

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
  if (type === 'string' && OFFSET.test(text)) return offsetMsOf(text);
  if (type === 'string') return REGION.test(text) ? regionOffset(text, wallClock) : undefined;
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

function regionOffset(region: string, wallClock: number): number | undefined {
  // The clocks may change between the first guess and the true moment, so the offset is read again there.
  const guess = zoneOffsetMs(wallClock, region);
  return guess === undefined ? undefined : zoneOffsetMs(wallClock - guess, region);
}
