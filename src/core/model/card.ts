import type { ProblemCode } from './problem';

/**
 * A neutral description of one credential. Every string is plain text and may come from the document:
 * the renderers do all the escaping.
 */
export interface Card {
  /** `JWT`, `bcrypt`. */
  title: string;
  /** `HS256`, `cost 10`. */
  subtitle?: string;
  /** `expires in 12 min 4 s`, `meets the OWASP minimum`. */
  headline: string;
  tone: Tone;
  bar?: Bar;
  /** Its times in one line, for a hover. The rows give them one by one. */
  period?: Period;
  /** The credential's text, whole and in order. */
  segments?: Segment[];
  rows: Row[];
  /** Whole content, for Open Decoded and `inspect`. */
  blocks?: Block[];
  /** What a hover shows in place of the blocks: JSON with comments. */
  excerpt?: string;
  notes: Note[];
  actions: Action[];
}

export type Tone = 'good' | 'caution' | 'bad' | 'neutral';

export interface Bar {
  /** The share of the window that has passed, 0 to 1. */
  elapsed: number;
}

export interface Period {
  /** `2030-01-31 15:50:00 to 16:50:00 local`. */
  local: string;
  /** Unless that is the local zone. */
  utc?: string;
}

/** By default a row or a note leads the hover, which shows about six lines without scrolling. */
export interface Placed {
  /** In a hover, it follows below the fold. */
  below?: boolean;
  /** For Open Decoded and `inspect` only. */
  detail?: boolean;
}

export type SegmentRole = 'scheme' | 'parameters' | 'salt' | 'digest' | 'separator';

export interface Segment {
  text: string;
  role: SegmentRole;
}

export interface Row extends Placed {
  label: string;
  value: string;
  /** Ties the row to a segment, whose colour its label takes. */
  role?: SegmentRole;
  /** Its value is the moment at which the credential ends. */
  isEnd?: boolean;
  /** It says no more than that moment, as the credential spells it. */
  restatesEnd?: boolean;
}

export interface Block {
  title: string;
  language: 'json' | 'xml' | 'text';
  text: string;
}

export interface Note extends Placed {
  text: string;
  /** Marks a note that the reader should act on. */
  warning?: boolean;
  /** A few words on what the headline does not cover. In a hover they stand beside the times. */
  caveat?: boolean;
  /** The problem that says the same. A hover that shows the problem leaves the note out. */
  restates?: ProblemCode;
}

export type Action =
  | 'verify'
  | 'decrypt'
  | 'edit'
  | 'rehash'
  | 'hashAgain'
  | 'openDecoded'
  | 'renew'
  | 'renewCertificate'
  | 'moveDate'
  | 'unlock';

export function warning(text: string): Note {
  return { text, warning: true };
}

/** A string is a plain note. What a failed condition leaves in the list is dropped. */
export function notesOf(...notes: (Note | string | false | 0 | undefined)[]): Note[] {
  return notes.flatMap((note) => (!note ? [] : typeof note === 'string' ? { text: note } : note));
}
