import type { Note, Row, Segment } from '../../../model/card';
import type { Bytes } from '../../../text/bytes';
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

interface Explained extends Outline {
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

  // Spelled out, since spreading these objects took most of the time of a dump's scan.
  const explained: Explained = {
    scheme: outline.scheme,
    name: outline.name,
    usedBy: outline.usedBy,
    segments: packed ? [...split.segments, ...packed.segments] : outline.segments,
    text,
    digestBytes: packed?.digestBytes ?? size,
    rows: reading.rows ?? [],
    notes: reading.notes ?? [],
    suspicion: suspicion && `its digest has an unusual ${size} bytes, so probably ${suspicion}`,
    noncanonical: reading.noncanonical,
    saltSize: reading.saltSize,
  };
  if (!reading.recipe)
    return Object.assign(explained, { unverifiable: reading.unverifiable, broken: reading.broken });

  const { encoding } = digest;
  const encode = (derived: Bytes): string => encoding.encode(packed?.pack(derived) ?? derived);
  return Object.assign(explained, {
    recipe: reading.recipe,
    // Comparing text, as crypt(3) does, keeps a digest with changed spare bits from matching.
    matches: (derived: Bytes) =>
      equalInConstantTime(encode(derived), encoding.caseless ? stored.toLowerCase() : stored),
    withDigest: (derived: Bytes) => text.slice(0, text.length - stored.length) + encode(derived),
  });
}

function equalInConstantTime(left: string, right: string): boolean {
  let difference = left.length ^ right.length;
  for (let index = 0; index < right.length; index++)
    difference |= left.charCodeAt(index) ^ right.charCodeAt(index);
  return difference === 0;
}
