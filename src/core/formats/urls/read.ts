import type { Block, Row } from '../../model/card';
import type { Match } from '../../model/credential';
import type { Window } from '../../model/window';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { endsTooEarly } from '../expiry/stated-times';
import type { Carrier, Lookup, SignedFormat, UrlValidity } from './format';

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
  const { start, end, startExcluded, unit, suspicion } = timing;
  const window: Window = {
    start,
    end,
    startExcluded,
    earlyMs: format.earlyMs,
    clock: `${unit}, on ${format.service}’s clock`,
    edge: format.edge,
  };
  return {
    kind: format.kind,
    text,
    window,
    suspicion: suspicion ?? endsTooEarly(window),
    details: () => detailsOf(carrier, format, timing),
  };
}

function detailsOf(carrier: Carrier, format: SignedFormat, timing: UrlValidity): Details {
  const get = lookupOf(carrier);
  const { arithmetic, endIsDerived, rows = [], notes = [] } = timing.explain();
  const shown: Row[] = [
    {
      label: 'Resource',
      value: carrier.resource ?? '',
      detail: rows.some(({ value }) => value === carrier.resource),
    },
    ...rows,
    ...(format.shown ?? []).map(([label, name]) => ({ label, value: get(name) ?? '' })),
  ];
  const parameters: Block = {
    title: 'Parameters',
    language: 'text',
    text: carrier.fields.map(([name, value]) => `${name} = ${value}`).join('\n'),
  };
  return {
    subtitle: format.subtitle,
    arithmetic,
    endIsDerived,
    rows: shown.filter(({ value }) => value),
    blocks: [parameters],
    notes: [...notes, ...(format.notes?.(get) ?? [])],
  };
}
