import type { Language } from '../text/language';
import type { TextRange } from '../text/range';
import type { Card } from './card';
import type { Fault } from './problem';
import type { Viewpoint } from './settings';
import type { Status, Window } from './window';

/** What a detector has recognised. Each family adds the fields that its own kinds read. */
export interface Credential {
  kind: Kind;
  /** With its wrappings undone. */
  text: string;
  /** The credential itself, where the text is only one of its spellings: the DER of a certificate or a CRL. */
  bytes?: Uint8Array;
  /** Tells it from others, and is safe in a CI log: a common name or an alias, never a claim or a secret. */
  label?: () => string | undefined;
  stored?: Stored;
  /** For a certificate in a store: the chain of the private key that it belongs to, the key's own certificate first. */
  keyChain?: Uint8Array[];
  /** A store whose `bytes` are still to be read. `openStores` puts its entries in its place. */
  unopened?: boolean;
  /** Its shape is so common that it counts only in a file with such a path. */
  onlyIn?: RegExp;
  /** Only for what has a life in time. */
  window?: Window;
  /** It says so itself, and then its window no longer matters. */
  revoked?: boolean;
  /** The limit that kept it from being decoded, worded as the reason of an `Unread`. */
  pastLimit?: string;
  /** Only for what can be a link of a chain: its own name, and that of the link that issued it. */
  lineage?(): { subject: string; issuer: string };
}

/** Where a credential lies within a binary store. */
export interface Stored {
  /** As in the JSON of a scan: `pkcs12`, `jks`. */
  container?: string;
  /** Its alias there. */
  entry?: string;
}

/** One sort of credential, with all that the engine asks of it. */
export interface Kind<C extends Credential = Credential> {
  /** As in the JSON of a scan: `jwt`, `password-hash`. */
  id: string;
  /** Begins a sentence: `JWT`, `AWS signed URL`. */
  name: string;
  /** It gets a card where a person points at it, and is no finding of a scan. */
  cardOnly?: boolean;
  /** What Verify checks. Each front end has one way to do each. */
  verifiedBy?: VerifyMethod;
  /** What to tell someone who asks Verify of it, and may expect an answer. */
  whyNotVerified?: string;
  /** Called once for a text, and its result for each credential there. Kinds may share one. */
  contextReader: ContextReader;
  faults(credential: C, context: Context, view: Viewpoint): Fault[];
  card(credential: C, context: Context, view: Viewpoint): Card;
  facts(credential: C, view: Viewpoint): Facts;
}

export type VerifyMethod = 'password' | 'signature' | 'chain';

/** What a scan reports of a credential beside its kind. It holds nothing secret. */
export type Facts =
  | { scheme: string }
  | ({
      status: Status;
      notBefore: string | null;
      expiresAt: string | null;
      revoked?: true;
      signingSubkey?: { keyId: string; expiresAt: string | null };
    } & Stored);

export interface Match<C extends Credential = Credential> extends TextRange {
  credential: C;
}

export type ContextReader = (text: string, origin: Origin) => (match: Match) => Context;

/** What the surrounding text says about a finding. */
export interface Context {
  /** By `credlens-ignore`, or as the old side of a patch. */
  silenced?: boolean;
  /** Its own name or its file's has the word "expired". */
  expiredOnPurpose?: boolean;
  /** A field or a cookie in prose or in a comment, where no program reads it. */
  isExample?: boolean;
  /** In the code of a test, by its path or as in Rust's `#[cfg(test)]`. */
  inTestSource?: boolean;
  /** A certificate that vouches for one past signature, as in a Sigstore bundle. */
  judgedAtSigning?: boolean;
  /** The first of some certificates to which a private key beside them does not belong. */
  keyMismatch?: boolean;
  /** The hash's `$` is expanded by the language named here, or may be by a `.env` loader. */
  dollars?: { expandedBy: string; certainly: boolean; betterQuote?: string };
  /** How a hash's `$` must be written here, where not as itself. */
  dollarEscape?: string;
  /** An escape in the hash, such as `$$`, that the file's language leaves. Unless `certainly`, a later reader may undo it. */
  escapes?: { written: string; certainly: boolean };
  quotes?: KeptQuotes;
  /** Spaces stand between the hash and its quotes. */
  padded?: boolean;
}

/** Quotes around a hash that are part of the value. They reach `before` and `after` it, and each is `width` long. */
export interface KeptQuotes {
  before: number;
  after: number;
  width: number;
}

/** What expands `$` in a `.env` file. Plain data, which crosses threads. */
export interface EnvLoader {
  name: string;
  /** A variable is any word; or one that begins with no digit; or any word, if one follows the last `$`. */
  expands?: 'words' | 'names' | 'from-last';
  sparesSingleQuotes?: boolean;
  /** Other variables may be meant for another reader. */
  onlyPrefix?: string;
  /** The variables that Compose reads: all of an `env_file`, or those that it interpolates. `raw` is all, as they stand. */
  compose?: 'all' | 'raw' | string[];
}

/** Where a text comes from. */
export interface Origin {
  path: string;
  language: Language;
  envLoader?: EnvLoader;
}
