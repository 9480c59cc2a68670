import { InputError } from '../../input-error';
import { memoized } from '../../memoize';
import { runEnd } from './codecs/encodings';
import type { HashCredential, Rival, StoredHash } from './format';
import { readHash, readRecord, type ParsedHash, type ReadResult, type VerifiableHash } from './layout/read';
import { digestFieldOf, splitHead, type Split } from './layout/split';
import { formatOf, LAYOUTS, RECORD_LAYOUTS } from './schemes';

export type ParseResult = ReadResult | { kind: 'unrecognised' };

/** What `parseHash` and the jobs take. */
export function storedOf({ record, text }: Pick<HashCredential, 'record' | 'text'>): StoredHash {
  return record ?? text;
}

/** Reads one whole hash. The `reason` of a malformed one is a clause: "it is cut to 50 characters". */
export function parseHash(stored: StoredHash): ParseResult {
  if (typeof stored === 'string') return parseString(stored);
  const format = formatOf(stored.scheme);
  for (const layout of format?.records ?? []) {
    const result = format && readRecord(format, layout, stored.text, stored.beside);
    if (result) return result;
  }
  return { kind: 'unrecognised' };
}

/** Undefined for one that is malformed or unknown. */
export function wholeHash(stored: StoredHash): ParsedHash | undefined {
  const result = parseHash(stored);
  return result.kind === 'ok' ? result.hash : undefined;
}

/** It is malformed only if no format reads it whole. */
function parseString(text: string): ParseResult {
  let closest: { result: ReadResult; reach: number } | undefined;
  for (const split of splitsAt(text, 0)) {
    const result = readHash(split, text, text.length);
    if (result.kind === 'ok') return result;
    // Of the layouts that share a head, the one whose alphabet fits best names the damage.
    const reach = split.missing ? 0 : runEnd(digestFieldOf(split).encoding, text, split.headEnd);
    if (!split.layout.unmarked && reach > (closest?.reach ?? -1)) closest = { result, reach };
  }
  for (const { format, layout } of RECORD_LAYOUTS) {
    const result = layout.bare ? undefined : readRecord(format, layout, text, {});
    if (result?.kind === 'ok') return result;
  }
  return closest?.result ?? { kind: 'unrecognised' };
}

/** The layouts that a text may have, by its first two characters in lower case. */
const layoutsBeginning = memoized((beginning) => {
  const fits = (marker: string): boolean => marker.toLowerCase().startsWith(beginning);
  return LAYOUTS.filter(({ layout }) => layout.head[0]?.markers?.some(fits) ?? true);
});

/** Every way to begin reading a hash at `start`, the one that gets furthest first. */
export function splitsAt(text: string, start: number): Split[] {
  const beginning = text.slice(start, start + 2).toLowerCase();
  if (!/^[!-~]{2}$/.test(beginning)) return [];
  const splits: Split[] = [];
  for (const { format, layout } of layoutsBeginning(beginning)) {
    const split = splitHead(format, layout, text, start);
    if (split) splits.push(split);
  }
  const isKnown = splits.some(({ layout, missing }) => !layout.fallback && !layout.unmarked && !missing);
  return splits
    .filter(({ layout }) => !(isKnown && layout.fallback))
    .sort((a, b) => Number(!!a.missing) - Number(!!b.missing) || b.headEnd - a.headEnd);
}

/** Throws for a hash that cannot be checked, so that it is never taken for a wrong password. */
export function readVerifiable(stored: StoredHash): VerifiableHash {
  const parsed = parseHash(stored);
  if (parsed.kind === 'unrecognised') throw new InputError('This is not a password hash of a known scheme.');
  if (parsed.kind === 'malformed') throw new InputError(`Malformed ${parsed.name} hash: ${parsed.reason}.`);
  const { hash } = parsed;
  const noun = hash.reversible ? hash.name : `${hash.name} hash`;
  if (!hash.recipe) throw new InputError(`This ${noun} cannot be verified. ${hash.unverifiable}`);
  if (hash.lacksUser)
    throw new InputError(`This ${hash.name} hash cannot be verified without its user's name.`);
  return hash;
}

/** Whether Verify must ask whose hash this is, and pass the answer to `withUser`. */
export function lacksUser(stored: StoredHash): boolean {
  return wholeHash(stored)?.lacksUser === true;
}

/** The same hash as that of another user. Most schemes take in no name, and stay as they are. */
export function withUser(stored: StoredHash, user: string): StoredHash {
  if (typeof stored !== 'string') return { ...stored, beside: { ...stored.beside, user } };
  const hash = wholeHash(stored);
  return hash?.lacksUser ? { scheme: hash.scheme, text: stored, beside: { user } } : stored;
}

/** Every way to compute a hash, the likeliest first. */
export function readingsOf({ scheme, name, recipe, rivals = [] }: VerifiableHash): Rival[] {
  return [{ scheme, name, recipe }, ...rivals];
}
