import type { Note, Row, SegmentRole } from '../../model/card';
import type { Credential } from '../../model/credential';
import type { HashParameters } from '../../model/settings';
import type { Bytes } from '../../text/bytes';
import type { TextRange } from '../../text/range';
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
  layouts?: Layout[];
  /** Its spellings that are no head with a last field, or that need what stands beside them. */
  records?: RecordLayout[];
  creator?: Creator;
  /** The scheme that its product has moved on to, which Rehash writes. */
  successor?: string;
  /** Stronger schemes that only some of its readers take, so that Rehash asks. */
  upgrades?: Upgrade[];
  /** Libraries of many languages read it, so it does not tell which application it belongs to. */
  general?: boolean;
  /** Its product reads none of the general schemes, so the scheme of the settings does not apply to it. */
  exclusive?: boolean;
}

export interface Upgrade {
  scheme: string;
  parameters?: HashParameters;
  /** Follows "For": `WordPress 6.8 and later`. */
  readBy: string;
}

/** A head of parts, then one last field that holds the digest. */
export interface Layout {
  head: Part[];
  digest: DigestField | ((field: Fields) => DigestField);
  /** Throws `Damage`. The digest, `field('digest')`, has been checked for its alphabet and length. */
  read(field: Fields, digestBytes: number): HashReading;
  /** What makes the detector look, for a head whose markers are absent or too common to serve. */
  trigger?: Trigger | Trigger[];
  /** Nothing but its exact shape tells it from other text, so it is never called damaged. */
  unmarked?: boolean;
  /** Tried only where no other layout knows the parameters. */
  fallback?: boolean;
  /** A further sign that a malformed string was once a real hash. */
  genuine?(field: Fields): boolean;
}

/** One value that holds the digest, and the named fields beside it: sibling keys, or a user's name. */
export interface RecordLayout {
  /** As a detector's. The trigger is the source of a pattern. Absent where only the name of its file finds it. */
  keywords?: readonly string[];
  trigger?: string;
  /** What must stand right before the value. */
  key?: RegExp;
  /** Bounded. Its named groups become fields; `parameters`, `salt` and `digest` are segments too. */
  value: RegExp;
  /** The fields beside a value in a text. Undefined where the text shows that it is something else. */
  beside?(text: string, value: TextRange): Siblings | undefined;
  /** Only its surroundings tell it from other hex or Base64, so it is not recognised when given alone. */
  bare?: boolean;
  /** With no field beside it, the value counts only in a file with such a path. */
  onlyIn?: RegExp;
  /** Of the group `digest`. */
  encoding: Encoding;
  /** Throws `Damage`. */
  read(field: Fields): HashReading;
  /** For Rehash, where the creator would not do: the value and the fields that change, with a new salt. */
  renewed?(field: Fields): Partial<Omit<HashRecord, 'scheme'>> | undefined;
}

export type Siblings = Record<string, (TextRange & { text: string }) | undefined>;

/** A value with all that is needed to verify it. It can be sent to a worker. */
export interface HashRecord {
  scheme: string;
  text: string;
  beside: Record<string, string>;
}

export type StoredHash = string | HashRecord;

/** Another way to compute the same string. */
export interface Rival {
  scheme: string;
  name: string;
  recipe: Recipe;
}

export interface Trigger {
  /** Matched however it is wrapped. */
  keyword: string;
  /** The source of a pattern for what must follow. */
  then: string;
}

export interface Part {
  role: SegmentRole;
  /** Sticky and bounded, and built on first use. Its named groups become fields. */
  pattern: () => RegExp;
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

/** `unverifiable` says why, as a sentence, and `broken` why the scheme is broken, as a clause. */
export type HashReading = (
  { recipe: Recipe; unverifiable?: undefined } | { recipe?: undefined; unverifiable: string; broken?: string }
) & {
  rows?: Row[];
  notes?: Note[];
  /** What the string does not say and was taken for granted, as a sentence. A mismatch repeats it. */
  assumed?: string;
  rivals?: Rival[];
  /** The digest takes in the name of its user, and the field `user` is missing. */
  lacksUser?: boolean;
  /** Firebase: it can be verified once `withHashConfig` has added the project's parameters. */
  lacksConfig?: boolean;
  /** Which popular libraries refuse it even with the right password, as sentences. A match repeats them. */
  refusals?: Note[];
  /** It is encrypted, not hashed. */
  reversible?: boolean;
  /** bcrypt: the salt's spare bits are set, so that libraries disagree on the verdict. */
  noncanonical?: boolean;
  /** The salt's bytes as written, where the recipe gets another number of them. */
  saltSize?: number;
  packed?: Packed;
};

/** For a last field that holds more than the digest: the bytes `before` or `after` it, which include the salt. */
export interface Packed {
  before?: Bytes;
  after?: Bytes;
  digestBytes: number;
}

export interface Creator {
  /** The default is `acceptable`. */
  rating?: 'recommended' | 'broken';
  options: OptionSpec[];
  salt?: SaltSpec;
  /** A whole hash with a blank digest. Reading it back gives the recipe, so the two cannot disagree. */
  template(option: OptionValues, salt: string): string;
  /** For Rehash: the template in the dialect of the old hash, where no option chooses that. */
  spelledLike?(old: string, template: string): string;
}

export interface HashCredential extends Credential {
  scheme: string;
  record?: HashRecord;
  /** Set when a real hash was cut or mangled. Names the damage and quotes nothing of the hash. */
  damage?: string;
}
