import type { Wrapping } from '../text/wrapping';
import type { Credential, Kind, Match } from './credential';
import type { Unread } from './finding';

/** No detector may ask for more context than this, on either side of its trigger. */
export const MAX_REACH = 16 * 1024;

/** One folder of `formats`, as the registry sees it. */
export interface Family {
  kinds: readonly Kind[];
  detectors: readonly Detector[];
  binaries?: readonly BinaryFormat[];
  namedFiles?: readonly NamedFile[];
  /** For a value that only its being all of a file makes worth reading. Gets a text of up to `MAX_REACH`. */
  findInWholeText?: (text: string) => WrappedMatch[];
}

/** With the wrappings that its detector undid by itself. */
export interface WrappedMatch<C extends Credential = Credential> extends Match<C> {
  wrappings?: readonly Wrapping[];
}

/** How much of the start of its file a `NamedFile` is given. */
export const HEAD_LENGTH = 8 * 1024;

/** A sort of text file that is known by its name, and in which the place of a value gives it its meaning. */
export interface NamedFile {
  /** Matched against the path. */
  name: RegExp;
  /**
   * Gets a stretch of the file as written, which may begin and end anywhere, and the file's head. Returns
   * matches in order. None may depend on text more than `MAX_REACH` away, but for the head.
   */
  find(text: string, head: string, leave: (unread: Unread) => void): Match[];
}

/** Recognises a whole file by its content. */
export interface BinaryFormat {
  /** Looks at the first 64 bytes at most, so that other files cost no more. */
  begins(head: Uint8Array): boolean;
  /** Undefined if the file only began alike. */
  read(bytes: Uint8Array): BinaryContents | undefined;
  /** A binary file with such a path is noted if no format reads it, lest it pass for clean. */
  expected?: { path: RegExp; unread: string };
}

export interface BinaryContents {
  credentials: Credential[];
  /** Why a part was left unread. */
  unread?: string;
}

/** Recognises some of a family's kinds in text. */
export interface Detector<C extends Credential = Credential> {
  /**
   * The trigger is tried only where one of these begins, in any case. Up to five characters of each count,
   * so a trigger with a common start begins at a rarer part, and looks back.
   */
  keywords: readonly string[];
  /**
   * A cheap hint, matched without regard to case against the text as written, wrappings included: build
   * punctuation with `spelled`. It has no flags, capture groups or unbounded loops. It must be rare in
   * ordinary source, and lie within 8 KB of the start of the match.
   */
  trigger: RegExp;
  /**
   * How much text `find` gets around a trigger. A run of base64-like text that crosses the far end is
   * included whole. The result for a credential must not depend on anything further away.
   */
  reach: { before: number; after: number };
  /** Its matches are dropped inside any other finding, and it does not look inside base64. */
  generic?: boolean;
  /**
   * Gets an excerpt with its wrappings undone; it may begin and end in the middle of a line. Returns
   * matches in order, with ranges in the excerpt. Takes linear time on any input.
   * What is plainly of its kind but cannot be read goes to `leave`.
   */
  find(text: string, leave?: (unread: Unread) => void): WrappedMatch<C>[];
}
