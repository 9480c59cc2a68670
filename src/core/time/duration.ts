export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const YEAR = 365.25 * DAY;

const UNITS: Record<string, number> = { s: SECOND, m: MINUTE, h: HOUR, d: DAY, w: 7 * DAY, y: 365 * DAY };

export const DURATION_HELP = 'a number with a unit (s, m, h, d, w or y), such as 90s, 15m, 1h30m or 30d';

/** Milliseconds of `90s` or `1h30m`. A bare number is refused: its unit would be a guess. */
export function parseDuration(text: string): number | undefined {
  const compact = text.replace(/\s/g, '');
  if (compact.length > 40 || !/^(?:\d{1,10}(?:\.\d{1,3})?[smhdwy])+$/.test(compact)) return undefined;
  let total = 0;
  for (const [, amount, unit = ''] of compact.matchAll(/([\d.]+)(.)/g)) {
    total += Number(amount) * (UNITS[unit] ?? 0);
  }
  return Math.round(total);
}

/** A year is counted this much early, so that what was made for ten years does not read nine at once. */
const YEAR_SLACK = 61 * DAY;

/** Under a year, from each length on, a span is shown in whole steps of this size. Longest first. */
const PRECISION = [
  { from: 7 * DAY, step: DAY },
  { from: DAY, step: HOUR },
  { from: 15 * MINUTE, step: MINUTE },
];

/** The spans that `formatSpan` shows as it shows this one: from `least` up to, but without, `limit`. */
export function spanBracket(ms: number): { least: number; limit: number } {
  if (ms >= YEAR) {
    const least = yearsIn(ms) * YEAR - YEAR_SLACK;
    return { least: Math.max(least, YEAR), limit: least + YEAR };
  }
  const step = PRECISION.find(({ from }) => ms >= from)?.step ?? SECOND;
  const least = Math.floor(ms / step) * step;
  const coarser = PRECISION.findLast(({ from }) => from > ms)?.from ?? YEAR;
  return { least, limit: Math.min(least + step, coarser) };
}

/** `12 min 4 s`, `3 h 14 min`, `45 days`, `2 years`: rounded down, and coarser as it grows. */
export function formatSpan(ms: number): string {
  if (ms >= YEAR) return counted(yearsIn(ms), 'year');
  return formatExactSpan(spanBracket(ms).least);
}

function yearsIn(ms: number): number {
  return Math.floor((ms + YEAR_SLACK) / YEAR);
}

/** `1 day 30 s`, `3,650 days`, `0.12 s`: nothing is rounded away. */
export function formatExactSpan(ms: number): string {
  const days = Math.floor(ms / DAY);
  const hours = Math.floor((ms % DAY) / HOUR);
  const minutes = Math.floor((ms % HOUR) / MINUTE);
  const seconds = (ms % MINUTE) / SECOND;
  const parts = [
    days && counted(days, 'day'),
    hours && `${hours} h`,
    minutes && `${minutes} min`,
    seconds && `${seconds} s`,
  ];
  return parts.filter(Boolean).join(' ') || '0 s';
}

function counted(count: number, unit: string): string {
  // `toLocaleString` would load Intl, which takes longer than a hover may.
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ',')} ${unit}${count === 1 ? '' : 's'}`;
}
