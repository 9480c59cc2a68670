import { SECOND } from '../../time/duration';
import { parseIsoTime, type Instant } from '../../time/parse-instant';

export interface FieldTime extends Instant {
  /** Undefined for ISO 8601. */
  unit?: EpochUnit;
}

interface EpochUnit {
  name: string;
  symbol: string;
}

/** By the number of digits, which covers the years 2001 to 2286. Other sizes are no epoch times. */
const EPOCH_UNITS = new Map<number, EpochUnit>([
  [10, { name: 'seconds', symbol: 's' }],
  [13, { name: 'milliseconds', symbol: 'ms' }],
  [16, { name: 'microseconds', symbol: 'µs' }],
  [19, { name: 'nanoseconds', symbol: 'ns' }],
]);

const NUMBER = /^([1-9][\d_]*)(?:\.(\d+))?[Lln]?$/;

export function readTime(literal: string): FieldTime | undefined {
  const [, grouped, fraction = ''] = NUMBER.exec(literal) ?? [];
  if (grouped === undefined) {
    const instant = parseIsoTime(literal);
    // Go's zero time and the epoch itself mean "not set".
    return instant && instant.ms > 0 ? instant : undefined;
  }
  const digits = grouped.replaceAll('_', '');
  const unit = EPOCH_UNITS.get(digits.length);
  // In every unit the first 13 digits are the milliseconds, so 19 digits lose nothing to rounding.
  return unit && { ms: Number((digits + fraction).padEnd(13, '0').slice(0, 13)), zoneless: false, unit };
}

/** Milliseconds of a positive number of seconds that is too small to be a point in time. */
export function readDuration(literal: string): number | undefined {
  const [, grouped, fraction = '0'] = NUMBER.exec(literal) ?? [];
  const seconds = Number(`${grouped?.replaceAll('_', '')}.${fraction}`);
  return seconds < 1e9 ? Math.round(seconds * SECOND) : undefined;
}
