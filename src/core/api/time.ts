// Instants and durations.
export {
  DAY,
  DURATION_HELP,
  formatExactSpan,
  formatSpan,
  MINUTE,
  parseDuration,
  SECOND,
} from '../time/duration';
export { formatUtc, isOnCalendar, parseLifetime } from '../time/format-instant';
export { isoString, MOMENT_HELP, parseIsoTime, parseMoment } from '../time/parse-instant';
