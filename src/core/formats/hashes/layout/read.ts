import type { Note, Row, Segment } from '../../../model/card';
import type { Bytes } from '../../../text/bytes';
import type { TextRange } from '../../../text/range';
import type { Encoding } from '../codecs/encodings';
import type { HashReading, Rival } from '../format';
import type { Recipe } from '../recipe';
import { Damage } from './damage';
import { cutTo, measureDigest, suspectedDamage } from './digest-field';
import { digestFieldOf, fieldsOf, type Split } from './split';

interface Outline {
  scheme: string;
  name: string;
  usedBy: string;
  segments: Segment[];
}

interface Explained
  extends Outline, Pick<HashReading, 'assumed' | 'lacksUser' | 'lacksConfig' | 'refusals' | 'reversible'> {
  text: string;
  digestBytes: number;
  rows: Row[];
  notes: Note[];
  /** It is well formed, and yet looks damaged: why, as a clause. */
  suspicion?: string;
  /** bcrypt: the salt's spare bits are set, so that libraries disagree on the verdict. */
  noncanonical?: boolean;
  saltSize?: number;
}

export interface VerifiableHash extends Explained {
  recipe: Recipe;
  rivals?: Rival[];
  /** Takes constant time. */
  matches(derived: Bytes): boolean;
  /** The same string with another digest. */
  withDigest: (derived: Bytes) => string;
  unverifiable?: undefined;
}

export interface UnverifiableHash extends Explained {
  /** Why, as a sentence. */
  unverifiable: string;
  /** Why the scheme is broken, if it is. */
  broken?: string;
  recipe?: undefined;
  matches?: undefined;
}

export type ParsedHash = VerifiableHash | UnverifiableHash;

export type ReadResult = { kind: 'ok'; hash: ParsedHash } | ({ kind: 'malformed'; reason: string } & Outline);

/** Reads the hash that runs from the start of a split to `end`. */
export function readHash(split: Split, source: string, end: number): ReadResult {
  const text = source.slice(split.start, end);
  const rest = source.slice(split.headEnd, end);
  const { id: scheme, name, usedBy } = split.format;
  const segments = [...split.segments, { text: rest, role: split.missing?.role ?? 'digest' }];
  const outline = { scheme, name, usedBy, segments };
  try {
    if (split.missing?.role === 'salt') throw new Damage(`${cutTo(text.length)}, and has no digest`);
    if (split.missing) throw new Damage('its parameters are missing or cannot be read');
    return { kind: 'ok', hash: explain(split, outline, text, rest) };
  } catch (error) {
    if (error instanceof Damage) return { kind: 'malformed', reason: error.message, ...outline };
    throw error;
  }
}

function explain(split: Split, outline: Outline, text: string, stored: string): ParsedHash {
  const digest = digestFieldOf(split);
  const field = fieldsOf(split, stored);
  const size = measureDigest(digest, stored, text.length);
  const reading = split.layout.read(field, size);
  const { packed } = reading;

  // Odd digest sizes are a sign of damage only beside a salt of a size that is used in earnest.
  const isEarnest = reading.recipe && field('salt').length >= 22;
  const suspicion = isEarnest ? suspectedDamage(digest, stored, text.length) : undefined;
  if (suspicion && size < 8) throw new Damage(suspicion);

  const hash = assembled(outline, text, reading, digest.encoding, {
    start: text.length - stored.length,
    end: text.length,
  });
  hash.digestBytes = packed?.digestBytes ?? size;
  if (packed) hash.segments = [...split.segments, ...packed.segments];
  if (suspicion) hash.suspicion = `its digest has an unusual ${size} bytes, so probably ${suspicion}`;
  return hash;
}

/** A hash from what its layout has read. `digest` is where `text` holds the digest, in that encoding. */
export function assembled(
  outline: Outline,
  text: string,
  reading: HashReading,
  encoding: Encoding,
  digest: TextRange,
): ParsedHash {
  const { assumed, notes = [], packed } = reading;
  // Spelled out, since spreading these objects took most of the time of a dump's scan.
  const explained: Explained = {
    scheme: outline.scheme,
    name: outline.name,
    usedBy: outline.usedBy,
    segments: outline.segments,
    text,
    digestBytes: 0,
    rows: reading.rows ?? [],
    notes: assumed ? [{ text: assumed }, ...notes] : notes,
    assumed,
    suspicion: undefined,
    noncanonical: reading.noncanonical,
    saltSize: reading.saltSize,
    lacksUser: reading.lacksUser,
    lacksConfig: reading.lacksConfig,
    refusals: reading.refusals,
    reversible: reading.reversible,
  };
  if (!reading.recipe)
    return Object.assign(explained, { unverifiable: reading.unverifiable, broken: reading.broken });

  const encode = (derived: Bytes): string => encoding.encode(packed?.pack(derived) ?? derived);
  const folded = (written: string): string => (encoding.caseless ? written.toLowerCase() : written);
  return Object.assign(explained, {
    recipe: reading.recipe,
    rivals: reading.rivals,
    // Comparing text, as crypt(3) does, keeps a digest with changed spare bits from matching.
    matches: (derived: Bytes) =>
      equalInConstantTime(folded(encode(derived)), folded(text.slice(digest.start, digest.end))),
    withDigest: (derived: Bytes) => text.slice(0, digest.start) + encode(derived) + text.slice(digest.end),
  });
}

function equalInConstantTime(left: string, right: string): boolean {
  let difference = left.length ^ right.length;
  for (let index = 0; index < right.length; index++)
    difference |= left.charCodeAt(index) ^ right.charCodeAt(index);
  return difference === 0;
}
