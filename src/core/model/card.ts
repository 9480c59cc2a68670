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
  verdict: string;
  tone: Tone;
  bar?: Bar;
  /** The credential's text, whole and in order. */
  segments?: Segment[];
  rows: Row[];
  /** Whole content: the hover shortens it, Open Decoded and `inspect` do not. */
  blocks?: Block[];
  notes: Note[];
  actions: Action[];
}

export type Tone = 'good' | 'caution' | 'bad' | 'neutral';

export interface Bar {
  /** The share of the window that has passed, 0 to 1. */
  elapsed: number;
  /** Stands beside the bar in a hover, where a row would not fit. */
  caption?: string;
}

export type SegmentRole = 'scheme' | 'parameters' | 'salt' | 'digest' | 'separator';

export interface Segment {
  text: string;
  role: SegmentRole;
}

export interface Row {
  label: string;
  value: string;
  /** Ties the row to a segment, whose colour its label takes. */
  role?: SegmentRole;
  /** Left out of the hover, so that it fits without scrolling. */
  detail?: boolean;
}

export interface Block {
  title: string;
  language: 'json' | 'xml' | 'text';
  text: string;
}

export interface Note {
  text: string;
  /** Marks a note that the reader should act on. */
  warning?: boolean;
}

export type Action = 'verify' | 'rehash' | 'openDecoded' | 'renew';
