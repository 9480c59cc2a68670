import { MAX_JSON_DEPTH, MAX_WRAPPINGS } from '../../limits';
import { isNestedTooDeep, parseObject, type JsonObject } from '../../text/json';
import { compactTokenAt, type CompactToken } from './compact';
import { decodeText, isTooLarge } from './parts';

export type Claims = JsonObject['values'];

export type Payload =
  | { kind: 'claims'; claims: JsonObject }
  | { kind: 'nested'; token: CompactToken; payload: Payload }
  | { kind: 'text'; text: string }
  | { kind: 'unread'; reason: keyof typeof WHY_UNREAD };

export const WHY_UNREAD = {
  encrypted: 'The claims are encrypted: only the holder of the key can read the expiry.',
  detached: 'The payload is detached: it travels apart from the token, and any expiry with it.',
  binary: 'The payload is not text, so no expiry can be read from it.',
  large: 'It is larger than 1 MB, and was not decoded.',
  deep: `Its JSON is nested more than ${MAX_JSON_DEPTH} deep, and was not decoded.`,
  wrapped: `Tokens are nested more than ${MAX_WRAPPINGS} deep here; the rest was not decoded.`,
};

const LIMITS: Partial<Record<keyof typeof WHY_UNREAD, string>> = {
  large: 'a token of more than 1 MB',
  deep: `JSON nested more than ${MAX_JSON_DEPTH} deep`,
  wrapped: `tokens nested more than ${MAX_WRAPPINGS} deep`,
};

export function limitPassedBy(payload: Payload): string | undefined {
  const inner = innermost(payload);
  return inner.kind === 'unread' ? LIMITS[inner.reason] : undefined;
}

export function payloadOf(token: CompactToken, depth = 0): Payload {
  const part = token.parts[1] ?? '';
  if (token.encrypted) return { kind: 'unread', reason: 'encrypted' };
  if (isTooLarge(token.text)) return { kind: 'unread', reason: 'large' };
  if (part === '') return { kind: 'unread', reason: 'detached' };
  // RFC 7797: the payload stands as it is.
  return payloadOrTokenIn(token.header.values.b64 === false ? part : decodeText(part), depth);
}

export function payloadOrTokenIn(text: string | undefined, depth = 0): Payload {
  const inner = text === undefined ? undefined : compactTokenAt(text, 0);
  if (!inner) return payloadFromText(text);
  if (depth === MAX_WRAPPINGS) return { kind: 'unread', reason: 'wrapped' };
  return { kind: 'nested', token: inner, payload: payloadOf(inner, depth + 1) };
}

export function payloadFromText(text: string | undefined): Payload {
  if (text === undefined) return { kind: 'unread', reason: 'binary' };
  const claims = parseObject(text);
  if (!claims) return { kind: 'text', text };
  return isNestedTooDeep(text) ? { kind: 'unread', reason: 'deep' } : { kind: 'claims', claims };
}

export function innermost(payload: Payload): Exclude<Payload, { kind: 'nested' }> {
  return payload.kind === 'nested' ? innermost(payload.payload) : payload;
}

/** Those of the innermost token. Empty if it has none. */
export function claimsIn(payload: Payload): Claims {
  const inner = innermost(payload);
  return inner.kind === 'claims' ? inner.claims.values : {};
}
