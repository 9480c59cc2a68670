import type { Note, Row } from '../../model/card';
import type { ExpiryKind } from '../expiry/credential';
import type { Edge, Window } from '../../model/window';

/** The decoded value of a parameter, whose name may be in any letter case. */
export type Lookup = (name: string) => string | undefined;

/** The fields of one credential as they stand in the text: a query, a set of cookies or a token. */
export interface Carrier {
  start: number;
  end: number;
  /** Names as written, values decoded. */
  fields: [name: string, value: string][];
  /** What precedes the query, where that is a URL or a path. */
  resource?: string;
}

/** What a credential's parameters say about its time. */
export interface UrlValidity extends Omit<Window, 'clock' | 'edge'> {
  /** As written: `epoch seconds`. */
  unit: string;
  suspicion?: string;
  explain(): { arithmetic?: string; endIsDerived?: boolean; rows?: Row[]; notes?: Note[] };
}

/** One row of the table of signed URLs. */
export interface SignedFormat {
  kind: ExpiryKind;
  subtitle?: string;
  /** Whose clock decides. */
  service: string;
  edge: Edge;
  /** How long before its signing date the service accepts it. */
  earlyMs?: number;
  signature: { name: string; alphabet: 'hex' | 'base64' };
  /** Parameters that tell it from formats with the same signature and time. */
  companions?: string[];
  /** Anything else that does. */
  accepts?(carrier: Carrier): boolean;
  /** Undefined where the times are missing or are placeholders. */
  timing(get: Lookup): UrlValidity | undefined;
  /** Labels of the parameters that are worth a row. */
  shown?: [label: string, name: string][];
  notes?(get: Lookup): Note[];
}
