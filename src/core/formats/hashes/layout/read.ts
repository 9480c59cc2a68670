import { memoized } from '../../../memoize';
import type { Segment } from '../../../model/card';
import type { Bytes } from '../../../text/bytes';
import { HEX, joined, type Encoding } from '../codecs/encodings';
import type { Fields, Format, HashReading, HashRecord, Packed, RecordLayout } from '../format';
import { DIGEST_BYTES, type Recipe } from '../recipe';
import { Damage } from './damage';
import { cutTo, measureDigest, suspectedDamage } from './digest-field';
import { digestFieldOf, fieldsOf, type Split } from './split';

interface Outline {
  scheme: string;
  name: string;
  usedBy: string;
  segments: Segment[];
}

interface Measured extends Outline {
  text: string;
  digestBytes: number;
  /** It is well formed, and yet looks damaged: why, as a clause. */
  suspicion?: string;
}

interface Verifier {
  recipe: Recipe;
  /** Takes constant time. */
  matches(derived: Bytes): boolean;
  /** The same string with another digest. */
  withDigest: (derived: Bytes) => string;
}

export type VerifiableHash = HashReading & Measured & Verifier;

export type ParsedHash = VerifiableHash | (HashReading & Measured & { recipe?: undefined });

export type ReadResult = { kind: 'ok'; hash: ParsedHash } | ({ kind: 'malformed'; reason: string } & Outline);

/** Reads the hash that runs from the start of a split to `end`. */
export function readHash(split: Split, source: string, end: number): ReadResult {
  const text = source.slice(split.start, end);
  const stored = source.slice(split.headEnd, end);
  const segments = [...split.segments, { text: stored, role: split.missing?.role ?? 'digest' }];
  return orMalformed(split.format, segments, (outline) => {
    if (split.missing?.role === 'salt') throw new Damage(`${cutTo(text.length)}, and has no digest`);
    if (split.missing) throw new Damage('its parameters are missing or cannot be read');
    const digest = digestFieldOf(split);
    const field = fieldsOf(split, stored);
    const size = measureDigest(digest, stored, text.length);
    const reading = split.layout.read(field, size);

    // Test values have short salts and digests of any size, so only a full salt makes an odd size suspect.
    const hasFullSalt = reading.recipe && field('salt').length >= 22;
    const damage = hasFullSalt ? suspectedDamage(digest, stored, text.length) : undefined;
    if (damage && size < 8) throw new Damage(damage);
    const suspicion = damage && `its digest has an unusual ${size} bytes, so probably ${damage}`;
    const hash = Object.assign(reading, outline, { text, digestBytes: size, suspicion });
    return withVerifier(hash, digest.encoding, [text.length - stored.length, text.length]);
  });
}

/** Undefined unless the whole text is a value of this layout. */
export function readRecord(
  format: Format,
  layout: RecordLayout,
  text: string,
  beside: HashRecord['beside'],
): ReadResult | undefined {
  const match = wholeValue(layout).exec(text);
  if (!match) return undefined;
  return orMalformed(format, segmentsOf(match), (outline) => {
    const reading = layout.read(matchedFields(match, beside));
    const digestBytes = reading.recipe ? derivedBytes(reading.recipe) : 0;
    const hash = Object.assign(reading, outline, { text, digestBytes });
    return withVerifier(hash, layout.encoding, match.indices?.groups?.digest ?? [0, 0]);
  });
}

/** Undefined unless the whole text is a value of this layout. */
export function recordFields(layout: RecordLayout, { text, beside }: HashRecord): Fields | undefined {
  const match = wholeValue(layout).exec(text);
  return match ? matchedFields(match, beside) : undefined;
}

const wholeValue = memoized(({ value }: RecordLayout) => new RegExp(`^(?:${value.source})$`, 'd'));

function matchedFields(match: RegExpExecArray, beside: HashRecord['beside']): Fields {
  return (name) => match.groups?.[name] ?? beside[name] ?? '';
}

function orMalformed(
  { id, name, usedBy }: Format,
  segments: Segment[],
  read: (outline: Outline) => ParsedHash,
): ReadResult {
  const outline = { scheme: id, name, usedBy, segments };
  try {
    return { kind: 'ok', hash: read(outline) };
  } catch (error) {
    if (error instanceof Damage) return { kind: 'malformed', reason: error.message, ...outline };
    throw error;
  }
}

/** The range is that of the digest's field. The hash is extended in place: copies slow the scan of a dump. */
function withVerifier(
  hash: HashReading & Measured,
  encoding: Encoding,
  [start, end]: [number, number],
): ParsedHash {
  if (!hash.recipe) return hash;
  const { text, packed } = hash;
  const stored = text.slice(start, end);
  if (packed) {
    hash.digestBytes = packed.digestBytes;
    hash.segments.splice(-1, 1, ...packedSegments(stored, encoding, packed));
  }
  const encode = (derived: Bytes): string =>
    encoding.encode(packed ? joined(packed.before ?? [], derived, packed.after ?? []) : derived);
  const folded = (written: string): string => (encoding.caseless ? written.toLowerCase() : written);
  return Object.assign(hash, {
    // Comparing text, as crypt(3) does, keeps a digest with changed spare bits from matching.
    matches: (derived: Bytes) => equalInConstantTime(folded(encode(derived)), folded(stored)),
    withDigest: (derived: Bytes) => text.slice(0, start) + encode(derived) + text.slice(end),
  });
}

/** Splits the field at the character nearest to where the salt and the digest meet. */
function packedSegments(text: string, encoding: Encoding, { before, digestBytes }: Packed): Segment[] {
  const at = Math.round((before?.length ?? digestBytes) * (encoding === HEX ? 2 : 4 / 3));
  return [
    { text: text.slice(0, at), role: before ? 'salt' : 'digest' },
    { text: text.slice(at), role: before ? 'digest' : 'salt' },
  ];
}

function equalInConstantTime(left: string, right: string): boolean {
  let difference = left.length ^ right.length;
  for (let index = 0; index < right.length; index++)
    difference |= left.charCodeAt(index) ^ right.charCodeAt(index);
  return difference === 0;
}

function derivedBytes(recipe: Recipe): number {
  if (recipe.algorithm === 'des-crypt') return 8;
  if (recipe.algorithm === 'scrypt' && recipe.finish?.kind === 'firebase')
    return recipe.finish.signerKey.length;
  if ('keyLength' in recipe) return recipe.keyLength;
  return 'digest' in recipe ? DIGEST_BYTES[recipe.digest] : 0;
}

const SEGMENT_GROUPS = ['parameters', 'salt', 'digest'] as const;

function segmentsOf({ 0: text, indices }: RegExpExecArray): Segment[] {
  const groups = SEGMENT_GROUPS.flatMap((role) => {
    const range = indices?.groups?.[role];
    return range ? [{ role, start: range[0], end: range[1] }] : [];
  }).sort((a, b) => a.start - b.start);
  const segments: Segment[] = [];
  let at = 0;
  for (const { role, start, end } of groups) {
    segments.push({ text: text.slice(at, start), role: at === 0 ? 'scheme' : 'separator' });
    segments.push({ text: text.slice(start, end), role });
    at = end;
  }
  segments.push({ text: text.slice(at), role: 'separator' });
  return segments.filter((segment) => segment.text);
}
