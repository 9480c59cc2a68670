// The keys that a text holds: in PEM or bare base64, or as JWKs, under any wrapping.
import type { JWK } from 'jose';
import { MAX_WRAPPINGS } from '../limits';
import { base64 } from '../text/base64';
import { base64Layer, base64Runs } from '../text/base64-runs';
import type { Language } from '../text/language';
import { unescapedText } from '../text/literals';
import { asn1Header, TAG } from './der';
import { derKey, type DerKey } from './der-keys';
import { undecorated } from './pem';

export interface KeyInText {
  offset: number;
  key: DerKey | JWK | undefined;
}

/** Base64 of a sequence, of any length that a key can have. It may follow an escaped line end. */
const SEQUENCE_START = /(?:(?<![\w+/])|(?<=\\[nr])|(?<=^\+))M[C-I][A-Za-z\d+/\\]{30}/gm;
const MAX_KEY_BYTES = 16 * 1024;
/** Room for indentation, joints and escapes. */
const WRITTEN_PER_BYTE = 4;

const KEY_TYPE = /\bkty\\*["']?\s{0,8}(?:=>|[:=])/g;
const MEMBER = /["']?\b(kty|crv|[denpqxyk]|d[pq]|qi)["']?\s{0,8}(?:=>|[:=])\s{0,200}["'`]?([\w=-]+)/g;
const KEY_ID = /\bkid["']?\s{0,8}(?:=>|[:=])\s{0,200}(?:(["'`])(.{1,200}?)\1|([^\s,]{1,200}))/;
const JWK_REACH = 8 * 1024;

/** Yields each place that may hold a key, so that a caller can stop between any two. */
export function* keysInText(text: string, language: Language, depth = 0): Generator<KeyInText> {
  const unwrapped = (start: number, end: number): string =>
    unescapedText(text.slice(Math.max(0, start), end), language);
  for (const { 0: head, index: offset } of text.matchAll(SEQUENCE_START)) {
    const length = keyLength(head.replaceAll('\\', ''));
    if (!length) continue;
    yield { offset, key: sequenceOf(unwrapped(offset, offset + length * WRITTEN_PER_BYTE + 256), length) };
  }
  for (const { index: offset } of text.matchAll(KEY_TYPE)) {
    const key = jwkAround(unwrapped(offset - JWK_REACH, offset), unwrapped(offset, offset + JWK_REACH));
    yield { offset, key };
  }
  for (const run of depth < MAX_WRAPPINGS ? base64Runs(text) : []) {
    const inside = base64Layer(run)?.text ?? '';
    for (const { key } of keysInText(inside, 'other', depth + 1)) yield { offset: run.start, key };
  }
}

/** With its header. Every form of key begins with an integer or another sequence. */
function keyLength(head: string): number | undefined {
  const bytes = base64.decode(head.slice(0, 8)) ?? new Uint8Array();
  const { start, length = 0 } = asn1Header(bytes);
  const isKey = bytes[start] === TAG.integer || bytes[start] === TAG.sequence;
  return isKey && start + length <= MAX_KEY_BYTES ? start + length : undefined;
}

function sequenceOf(text: string, length: number): DerKey | undefined {
  return derKey(base64.decode(undecorated(text).slice(0, Math.ceil((length * 4) / 3))));
}

/** Read by its members' names, so that an object in source code or YAML counts as well as JSON. */
function jwkAround(before: string, after: string): JWK | undefined {
  const start = before.split(/[{}]|^ *- /m).at(-1) ?? '';
  const [end = ''] = after.split(/[{}]|^ *- /m, 1);
  const members = [...(start + end).matchAll(MEMBER)].map(([, name, value]) => [name, value]);
  const [, , quotedId, keyId = quotedId] = KEY_ID.exec(start + end) ?? [];
  const key = Object.fromEntries(keyId === undefined ? members : [...members, ['kid', keyId]]) as JWK;
  return (key.n ?? key.x ?? key.k) ? key : undefined;
}
