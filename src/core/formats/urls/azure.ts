import type { Note } from '../../model/card';
import { formatUtc } from '../../time/format-instant';
import { parseIsoTime, type Instant } from '../../time/parse-instant';
import type { Lookup, UrlValidity } from './format';

const UNIT = 'ISO 8601';
const STORED_POLICY = 'Its end is kept on the server, in the stored access policy that si names.';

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
      explain: () => ({ notes: [{ text: STORED_POLICY }] }),
    };
  }
  return {
    start: start?.ms,
    end: Math.min(end.ms, keyEnd?.ms ?? Infinity),
    unit: UNIT,
    explain: () => ({
      arithmetic: keyEnd
        ? `the earlier of se ${formatUtc(end.ms)} and ske ${formatUtc(keyEnd.ms)}`
        : `se ${get('se') ?? ''} = ${formatUtc(end.ms)}`,
      endIsDerived: keyEnd !== undefined && keyEnd.ms < end.ms,
      notes: [...keyNotes(start, end, keyStart, keyEnd), ...zoneNotes(get('se') ?? '', end)],
    }),
  };
}

function keyNotes(start: Instant | undefined, end: Instant, keyStart?: Instant, keyEnd?: Instant): Note[] {
  const notes: Note[] = [];
  if (keyEnd && keyEnd.ms < end.ms) {
    notes.push({ text: 'Its user delegation key (ske) ends before se, and takes it along.', warning: true });
  }
  if (keyStart && keyStart.ms > (start?.ms ?? -Infinity)) {
    notes.push({ text: `Its user delegation key (skt) works from ${formatUtc(keyStart.ms)}.` });
  }
  return notes;
}

function zoneNotes(written: string, end: Instant): Note[] {
  if (!end.zoneless) return [];
  const isDate = !written.includes(':');
  return [
    {
      text: isDate
        ? 'A date alone ends as that day begins, in UTC.'
        : 'se has no zone: it is read here as UTC.',
    },
  ];
}
