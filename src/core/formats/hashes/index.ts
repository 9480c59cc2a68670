import type { Match } from '../../model/credential';
import type { Detector, Family } from '../../model/detector';
import { endsMidValue, possibleEnds } from './detection/boundary';
import { isRealDamage } from './detection/real-damage';
import { findRecords, RECORD_REACH, recordKeywords, recordTrigger } from './detection/records';
import { hashKeywords, hashStarts, hashTrigger } from './detection/trigger';
import type { HashCredential } from './format';
import { PASSWORD_HASH } from './kind';
import { readHash } from './layout/read';
import type { Split } from './layout/split';
import { parseHash, splitsAt } from './parse';
import { PASSWORD_FILES } from './password-files';

type HashMatch = Match<HashCredential>;

const SHORTEST_DIGEST = 6;
/** Every hash has a salt or a digest of this shape near its start. Text with none is skipped at once. */
const LONG_FIELD = /[\w./+-]{11}/g;
const LONGEST_LEAD_IN = 160;

export const hashDetector: Detector<HashCredential> = {
  get keywords() {
    return hashKeywords();
  },
  get trigger() {
    return hashTrigger();
  },
  // Before: a wrapper's prefix, or all of an escaped ASP.NET v2 hash. After: the longest salt and digest.
  reach: { before: 200, after: 2400 },
  find(text) {
    const starts = hashStarts();
    starts.lastIndex = 0;
    const matches: HashMatch[] = [];
    let longField = -1;
    for (let found = starts.exec(text); found; found = starts.exec(text)) {
      const start = found.index;
      if (longField < start) {
        LONG_FIELD.lastIndex = start;
        longField = LONG_FIELD.exec(text)?.index ?? Infinity;
      }
      const isNear = longField - start <= LONGEST_LEAD_IN;
      const match = isNear && mayBeginAt(text, start) ? hashAt(text, start) : undefined;
      if (match) matches.push(match);
      starts.lastIndex = match?.end ?? Math.max(start + 1, longField - LONGEST_LEAD_IN);
    }
    return matches;
  },
};

const recordDetector: Detector<HashCredential> = {
  get keywords() {
    return recordKeywords();
  },
  get trigger() {
    return recordTrigger();
  },
  reach: RECORD_REACH,
  find: (text) =>
    findRecords(text).map(({ start, end, record, damage, onlyIn }) => {
      const match = matchOf(text, start, end, record.scheme, damage);
      match.credential.record = record;
      if (onlyIn) match.credential.onlyIn = onlyIn;
      return match;
    }),
};

export const HASHES: Family = {
  kinds: [PASSWORD_HASH],
  detectors: [hashDetector, recordDetector],
  namedFiles: PASSWORD_FILES,
};

/** A hash that begins with a letter or digit does not begin inside a word, a field or a run of Base64. */
function mayBeginAt(text: string, start: number): boolean {
  // hashcat parts the fields of many formats with stars.
  if (text[start] === '*') return !/\$\w[\w$*]*$/.test(text.slice(Math.max(0, start - 160), start));
  if (!/\w/.test(text.charAt(start))) return true;
  const before = text.slice(Math.max(0, start - 24), start);
  return !/[\w$]$/.test(before) && !/^[A-Za-z0-9+/]{23}[+/]$/.test(before);
}

/** The longest whole hash, or else a real one that was damaged. */
function hashAt(text: string, start: number): HashMatch | undefined {
  let whole: HashMatch | undefined;
  const faulty: [Split, number][] = [];
  // In the middle of some other `$` format, only a whole hash with a marker of its own counts.
  const isInsideOther =
    /\$[\w./+=-]+$/.test(text.slice(Math.max(0, start - 64), start)) && text[start] === '$';
  for (const split of splitsAt(text, start)) {
    if (isInsideOther && split.layout.unmarked) continue;
    if (split.missing && split.missing.role !== 'salt') continue;
    const ends = possibleEnds(split, text);
    const isWorthReading = (end: number): boolean =>
      !split.missing &&
      !endsMidValue(text, end) &&
      end - split.headEnd >= SHORTEST_DIGEST &&
      (!whole || (end > whole.end && text[whole.end] !== '/'));
    const end = ends.find((each) => isWorthReading(each) && readHash(split, text, each).kind === 'ok');
    if (end !== undefined) whole = matchOf(text, start, end, split.format.id);
    else faulty.push([split, ends[0] ?? start]);
  }
  if (whole || isInsideOther) return whole;

  const [, end] = faulty.find(([split, each]) => isRealDamage(split, text, each)) ?? [];
  if (end === undefined) return undefined;
  // As a card will read it.
  const result = parseHash(text.slice(start, end));
  return result.kind === 'malformed' ? matchOf(text, start, end, result.scheme, result.reason) : undefined;
}

function matchOf(text: string, start: number, end: number, scheme: string, damage?: string): HashMatch {
  const credential = { kind: PASSWORD_HASH, scheme, text: text.slice(start, end) };
  return { start, end, credential: damage ? { ...credential, damage } : credential };
}
