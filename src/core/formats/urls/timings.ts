import { warning } from '../../model/card';
import { DAY, SECOND, YEAR } from '../../time/duration';
import { formatUtc } from '../../time/format-instant';
import { utcTime } from '../../time/parse-instant';
import { epochText, millisecondSlip, sumText } from '../expiry/stated-times';
import type { Lookup, UrlValidity } from './format';

const WHOLE_NUMBER = /^-?\d{1,20}$/;
/** What a signer writes when its arithmetic went wrong, unlike a template's placeholder. */
const MISCOMPUTED = /^(?:NaN|Infinity|undefined|null|None|-?\d{1,20}\.\d{1,20}(?:e\+?\d\d?)?)$/i;

/** The end is in epoch seconds. `latest` is the last value that the service takes. */
export function epochEnd(
  name: string,
  seconds: string | undefined,
  latest = Infinity,
): UrlValidity | undefined {
  const unit = 'epoch seconds';
  if (seconds === undefined || !WHOLE_NUMBER.test(seconds)) return miscomputed(name, seconds, unit);
  const end = Number(seconds) * SECOND;
  const tooLate =
    Number(seconds) > latest
      ? `${name} lies past ${formatUtc(latest * SECOND)}, the documented maximum. Sign it with an earlier end.`
      : undefined;
  const asLength = `${name} looks like a length, but is read as a time: add the current epoch time to it.`;
  return {
    end,
    unit,
    suspicion: millisecondSlip(name, seconds) ?? tooLate,
    explain: () => ({ arithmetic: epochText(name, seconds), notes: end <= YEAR ? [warning(asLength)] : [] }),
  };
}

/** The V4 family: `<prefix>Date` plus `<prefix>Expires` seconds, at most `longestMs`. */
export function dateAndLength(
  get: Lookup,
  dateName: string,
  lengthName: string,
  longestMs = 7 * DAY,
): UrlValidity | undefined {
  const unit = 'seconds from the signing date';
  const start = compactTime(get(dateName));
  const seconds = get(lengthName);
  if (start === undefined) return undefined;
  if (seconds === undefined || !WHOLE_NUMBER.test(seconds)) {
    const timing = miscomputed(lengthName, seconds, unit);
    return timing && { ...timing, start };
  }
  const end = start + Number(seconds) * SECOND;
  return {
    start,
    end,
    unit,
    suspicion: lengthSlip(lengthName, end - start, longestMs),
    explain: () => ({
      arithmetic: sumText(dateName, start, `+ ${lengthName} ${seconds} s`, end),
      endIsDerived: true,
    }),
  };
}

/** Adds a start in epoch seconds, where one is stated. */
export function withEpochStart(
  timing: UrlValidity | undefined,
  name: string,
  seconds: string | undefined,
): UrlValidity | undefined {
  if (!timing || seconds === undefined || !WHOLE_NUMBER.test(seconds)) return timing;
  return {
    ...timing,
    start: Number(seconds) * SECOND,
    suspicion: timing.suspicion ?? millisecondSlip(name, seconds),
  };
}

/** `20240228T233000Z`. */
function compactTime(text: string | undefined): number | undefined {
  const match = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z$/i.exec(text ?? '');
  if (!match) return undefined;
  const [year = 0, month = 0, day = 0, ...time] = match.slice(1).map(Number);
  return utcTime(year, month, day, ...time);
}

function miscomputed(name: string, value: string | undefined, unit: string): UrlValidity | undefined {
  if (value === undefined || !MISCOMPUTED.test(value)) return undefined;
  const suspicion = `${name} is not a whole number of seconds. Check the value that the signer is given.`;
  return { end: 'unknown', unit, suspicion, explain: () => ({}) };
}

function lengthSlip(name: string, lengthMs: number, longestMs: number): string | undefined {
  if (lengthMs <= longestMs) return undefined;
  const refused = `${name} is over ${longestMs / SECOND} s, the longest lifetime that the service accepts.`;
  if (lengthMs > 30 * YEAR) return `${refused} It takes a length in seconds, not an epoch time.`;
  return `${refused} Sign it for less, and check that the length is not in milliseconds.`;
}
