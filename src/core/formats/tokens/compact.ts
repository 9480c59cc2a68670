import { parseObject, type JsonObject } from '../../text/json';
import { decodeText, isTooLarge, partAt, partsAt } from './parts';

/** A JWS (header . payload . signature) or a JWE (header . key . iv . ciphertext . tag). */
export interface CompactToken {
  text: string;
  parts: string[];
  header: JsonObject;
  algorithm: string;
  encrypted: boolean;
}

/** The token that begins at an offset. Source maps, cursors and signed cookies have no `alg`. */
export function compactTokenAt(text: string, offset: number): CompactToken | undefined {
  const first = partAt(text, offset);
  if (text[offset + first.length] !== '.' || isTooLarge(first)) return undefined;
  const json = decodeText(first);
  const header = json?.includes('"alg"') ? parseObject(json) : undefined;
  const algorithm = header?.values.alg;
  if (!header || typeof algorithm !== 'string') return undefined;
  const encrypted = typeof header.values.enc === 'string';
  const parts = partsAt(text, offset, encrypted ? 5 : 3) ?? oversizedPartsAt(text, offset);
  if (!parts || (encrypted && !parts[3])) return undefined;
  return { text: parts.join('.'), parts, header, algorithm, encrypted };
}

/** Only so much of a text is read at once, so the signature of a huge token may lie out of sight. */
function oversizedPartsAt(text: string, offset: number): string[] | undefined {
  const parts = partsAt(text, offset, 2);
  return parts && isTooLarge(parts[1] ?? '') ? parts : undefined;
}

/** Verifiers have been fooled by `None` and `nOnE`. */
export function isUnsigned({ algorithm }: CompactToken): boolean {
  return algorithm.toLowerCase() === 'none';
}

/** jose's `crit` option. Critical extensions concern the application, so all that the token names are accepted. */
export function criticalExtensions({ header }: CompactToken): Record<string, boolean> {
  const { crit } = header.values;
  return Object.fromEntries((Array.isArray(crit) ? crit : []).map((name) => [String(name), true]));
}
