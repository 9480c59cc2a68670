import { notesOf, warning } from '../../model/card';
import { formatUtc } from '../../time/format-instant';
import { parseIsoTime } from '../../time/parse-instant';
import type { Lookup, UrlValidity } from './format';

const UNIT = 'ISO 8601';
const STORED_POLICY = 'Its end is kept on the server, in the stored access policy that si names.';
const NO_ZONE = 'se has no zone: it is read here as UTC.';
const DATE_ALONE = 'A date alone ends as that day begins, in UTC.';

/** `sv` and `skv` look like dates too, but are API versions. */
export function storageSasTiming(get: Lookup): UrlValidity | undefined {
  const [start, end, keyStart, keyEnd] = ['st', 'se', 'skt', 'ske'].map((name) =>
    parseIsoTime(get(name) ?? ''),
  );
  if (!end) {
    if (get('se') || !get('si')) return undefined;
    return {
      start: start?.ms,
      end: 'unknown',
      unit: UNIT,
      explain: () => ({ notes: notesOf(STORED_POLICY) }),
    };
  }
  const keyEndsFirst = keyEnd !== undefined && keyEnd.ms < end.ms;
  return {
    start: start?.ms,
    end: Math.min(end.ms, keyEnd?.ms ?? Infinity),
    unit: UNIT,
    explain: () => ({
      arithmetic: keyEnd
        ? `the earlier of se ${formatUtc(end.ms)} and ske ${formatUtc(keyEnd.ms)}`
        : `se ${get('se') ?? ''} = ${formatUtc(end.ms)}`,
      endIsDerived: keyEndsFirst,
      notes: notesOf(
        keyEndsFirst && warning('Its user delegation key (ske) ends before se, and takes it along.'),
        keyStart &&
          keyStart.ms > (start?.ms ?? -Infinity) &&
          `Its user delegation key (skt) works from ${formatUtc(keyStart.ms)}.`,
        end.zoneless && (get('se')?.includes(':') ? NO_ZONE : DATE_ALONE),
      ),
    }),
  };
}
