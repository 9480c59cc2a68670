import type { Note, Row } from '../../model/card';
import type { Match } from '../../model/credential';
import type { Edge, Window } from '../../model/window';
import type { TextRange } from '../../text/range';
import type { Details, ExpiringCredential, ExpiryKind } from '../expiry/credential';
import { endsTooEarly } from '../expiry/stated-times';

/** The decoded value of a parameter, whose name may be in any letter case. */
export type Lookup = (name: string) => string | undefined;

/** The fields of one credential as they stand in the text: a query, a set of cookies or a token. */
export interface Carrier extends TextRange {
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
  explain(): Pick<Details, 'arithmetic' | 'endIsDerived' | 'rows' | 'notes'>;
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

// The shortest real ones are an MD5 in hex and a SHA-1 in base64.
const SIGNATURES = { hex: /^[\da-f]{32,}$/i, base64: /^[\w+/~-]{27,}={0,2}$/ };
const PLACEHOLDER_WORD = /signature|redacted|sanitized|filtered|placeholder|example|x{8}/i;

/** The credential in each carrier that fits one of the formats. */
export function readCarriers(
  text: string,
  carriers: Carrier[],
  formats: SignedFormat[],
): Match<ExpiringCredential>[] {
  return carriers.flatMap((carrier) => {
    const get = lookupOf(carrier);
    for (const format of formats) {
      const timing = fits(format, carrier, get) ? format.timing(get) : undefined;
      if (!timing) continue;
      const { start, end } = carrier;
      return { start, end, credential: credentialOf(text.slice(start, end), carrier, format, timing) };
    }
    return [];
  });
}

function lookupOf({ fields }: Carrier): Lookup {
  // Reversed, so that the first of two parameters with one name wins.
  const values = new Map(fields.toReversed().map(([name, value]) => [name.toLowerCase(), value]));
  return (name) => values.get(name.toLowerCase());
}

function fits(format: SignedFormat, carrier: Carrier, get: Lookup): boolean {
  const signature = get(format.signature.name) ?? '';
  return (
    SIGNATURES[format.signature.alphabet].test(signature) &&
    !PLACEHOLDER_WORD.test(signature) &&
    (format.companions ?? []).every((name) => get(name)) &&
    (format.accepts?.(carrier) ?? true)
  );
}

function credentialOf(
  text: string,
  carrier: Carrier,
  format: SignedFormat,
  timing: UrlValidity,
): ExpiringCredential {
  const { kind, service, edge, earlyMs } = format;
  const { start, end, startExcluded, unit } = timing;
  const clock = `${unit}, on ${service}’s clock`;
  const window: Window = { start, end, startExcluded, earlyMs, clock, edge };
  const suspicion = timing.suspicion ?? endsTooEarly(window);
  return { kind, text, window, suspicion, details: () => detailsOf(carrier, format, timing) };
}

function detailsOf(carrier: Carrier, format: SignedFormat, timing: UrlValidity): Details {
  const { resource, fields } = carrier;
  const get = lookupOf(carrier);
  const { rows = [], notes = [], ...arithmetic } = timing.explain();
  const shown: Row[] = [
    { label: 'Resource', value: resource ?? '', detail: rows.some(({ value }) => value === resource) },
    ...rows,
    ...(format.shown ?? []).map(([label, name]) => ({ label, value: get(name) ?? '' })),
  ];
  const parameters = fields.map(([name, value]) => `${name} = ${value}`).join('\n');
  return {
    subtitle: format.subtitle,
    ...arithmetic,
    rows: shown.filter(({ value }) => value),
    blocks: [{ title: 'Parameters', language: 'text', text: parameters }],
    notes: [...notes, ...(format.notes?.(get) ?? [])],
  };
}
