import type { Note, Row, Segment, SegmentRole } from '../../model/card';
import type { Credential } from '../../model/credential';
import type { Bytes } from '../../text/bytes';
import type { Codec, Encoding } from './codecs/encodings';
import type { OptionSpec, OptionValues } from './creation/options';
import type { SaltSpec } from './creation/salt';
import type { Recipe } from './recipe';

/** One scheme: how its strings are laid out. How their bytes are derived is a `Recipe`. */
export interface Format {
  id: string;
  name: string;
  /** The frameworks that write it. */
  usedBy: string;
  /** Its spellings. */
  layouts: Layout[];
  creator?: Creator;
}

/** A head of parts, then one last field that holds the digest. */
export interface Layout {
  head: Part[];
  digest: DigestField | ((field: Fields) => DigestField);
  /** Throws `Damage`. The digest, `field('digest')`, has been checked for its alphabet and length. */
  read(field: Fields, digestBytes: number): Reading;
  /** What makes the detector look, for a head whose markers are absent or too common to serve. */
  trigger?: Trigger | Trigger[];
  /** Nothing but its exact shape tells it from other text, so it is never called damaged. */
  unmarked?: boolean;
  /** Tried only where no other layout knows the parameters. */
  fallback?: boolean;
  /** A further sign that a malformed string was once a real hash. */
  genuine?(field: Fields): boolean;
}

export interface Trigger {
  /** Matched however it is wrapped. */
  keyword: string;
  /** The source of a pattern for what must follow. */
  then: string;
}

export interface Part {
  role: SegmentRole;
  /** Sticky and bounded. Its named groups become fields. */
  pattern: RegExp;
  /** The literal texts that the pattern stands for. */
  markers?: string[];
  /** For a salt: the most characters that its producers write. */
  longest?: number;
}

/** The text of a named group, or '' where it did not match. */
export type Fields = (name: string) => string;

export type DigestField =
  /** The sizes that exist, the usual one first. */
  | { encoding: Encoding; bytes: number[] }
  /** The field's own length says how many bytes to derive. */
  | { encoding: Codec; minBytes: number; usualBytes?: number[] };

export type Reading = (
  { recipe: Recipe; unverifiable?: undefined } | { recipe?: undefined; unverifiable: string; broken?: string }
) & {
  rows?: Row[];
  notes?: Note[];
  /** bcrypt: the salt's spare bits are set. */
  noncanonical?: boolean;
  /** The salt's bytes as written, where the recipe gets another number of them. */
  saltSize?: number;
  /** For a last field that holds more than the digest. */
  packed?: { segments: Segment[]; digestBytes: number; pack(derived: Bytes): Bytes };
};

export interface Creator {
  /** The default is `acceptable`. */
  standing?: 'recommended' | 'broken';
  options: OptionSpec[];
  salt?: SaltSpec;
  /** A whole hash with a blank digest. Reading it back gives the recipe, so the two cannot disagree. */
  template(option: OptionValues, salt: string): string;
}

export interface HashCredential extends Credential {
  scheme: string;
  /** Set when a real hash was cut or mangled. Names the damage and quotes nothing of the hash. */
  damage?: string;
}
