import { notesOf, warning, type Block } from '../../model/card';
import type { Match } from '../../model/credential';
import type { Detector } from '../../model/detector';
import type { Window } from '../../model/window';
import { base64url } from '../../text/base64';
import { utf8Text } from '../../text/bytes';
import { parseObject } from '../../text/json';
import { parseIsoTime } from '../../time/parse-instant';
import type { ExpiringCredential } from '../expiry/credential';
import { endsTooEarly } from '../expiry/stated-times';
import {
  claimArithmetic,
  jsonBlock,
  payloadBlocks,
  payloadNotes,
  SIGNATURE_NOT_CHECKED,
} from './token-details';
import { claimDetails } from './claim-excerpt';
import { PASETO } from './kinds';
import { decodeText, isTooLarge, partAt } from './parts';
import { claimsIn, limitPassedBy, payloadFromText, type Payload } from './payload';

// v<1-4> . public . <JSON, then the signature> [. <footer>]
// v<1-4> . local  . <nonce, ciphertext, tag>   [. <footer>]

/** The bytes of a body that are not its message. */
const OVERHEAD_BYTES = new Map([
  ['v1.public', 256],
  ['v2.public', 64],
  ['v3.public', 96],
  ['v4.public', 64],
  ['v1.local', 80],
  ['v2.local', 40],
  ['v3.local', 80],
  ['v4.local', 64],
]);

const NOT_A_TIME =
  'Its exp is not an RFC 3339 string, which verifiers refuse. Write a date and time with a zone.';

export const pasetoDetector: Detector<ExpiringCredential> = {
  keywords: ['v1.', 'v2.', 'v3.', 'v4.'],
  trigger: /v[1-4]\.(?:public|local)\./,
  reach: { before: 0, after: 8 * 1024 },
  find(text) {
    const matches: Match<ExpiringCredential>[] = [];
    const headers = /(v[1-4]\.(?:public|local))\./g;
    for (let found = headers.exec(text); found; found = headers.exec(text)) {
      const header = found[1] ?? '';
      const body = partAt(text, headers.lastIndex);
      const payload = readBody(header, body);
      if (!payload) continue;
      const bodyEnd = headers.lastIndex + body.length;
      const footerPart = text[bodyEnd] === '.' ? partAt(text, bodyEnd + 1) : '';
      const footer = isTooLarge(footerPart) ? undefined : decodeText(footerPart);
      const end = footer ? bodyEnd + 1 + footerPart.length : bodyEnd;
      const credential = pasetoCredential(text.slice(found.index, end), header, payload, footer);
      matches.push({ start: found.index, end, credential });
      headers.lastIndex = end;
    }
    return matches;
  },
};

/** Undefined for what only looks like a token, such as the package name `api.v1.public.Users`. */
function readBody(header: string, body: string): Payload | undefined {
  if (isTooLarge(body)) return { kind: 'unread', reason: 'large' };
  const bytes = base64url.decode(body);
  const messageLength = (bytes?.length ?? 0) - (OVERHEAD_BYTES.get(header) ?? 0);
  if (!bytes || messageLength < 2) return undefined;
  if (header.endsWith('local')) return { kind: 'unread', reason: 'encrypted' };
  const message = utf8Text(bytes.subarray(0, messageLength));
  const payload = payloadFromText(message);
  const isCut = payload.kind === 'text' && payload.text.startsWith('{');
  return message === undefined || isCut ? undefined : payload;
}

function readTime(value: unknown): number | undefined {
  return typeof value === 'string' ? parseIsoTime(value)?.ms : undefined;
}

function pasetoCredential(
  text: string,
  header: string,
  payload: Payload,
  footer?: string,
): ExpiringCredential {
  const claims = claimsIn(payload);
  const hasNoEnd = payload.kind !== 'unread' && claims.exp === undefined;
  const window: Window = {
    start: readTime(claims.nbf),
    issued: readTime(claims.iat),
    end: readTime(claims.exp) ?? (hasNoEnd ? 'never' : 'unknown'),
    clock: "RFC 3339, on the verifier's clock",
    edge: 'accepted',
  };
  const envelope = footer && parseObject(footer) ? { name: 'footer', json: footer } : undefined;
  const isZoneless = typeof claims.exp === 'string' && parseIsoTime(claims.exp)?.zoneless;
  return {
    kind: PASETO,
    text,
    window,
    suspicion: claims.exp !== undefined && window.end === 'unknown' ? NOT_A_TIME : endsTooEarly(window),
    pastLimit: limitPassedBy(payload),
    details: () => ({
      subtitle: header,
      arithmetic: claimArithmetic(window, (name) => String(claims[name])),
      ...claimDetails(payload, readTime, envelope),
      blocks: [...payloadBlocks(payload, readTime), ...(footer ? [footerBlock(footer)] : [])],
      notes: notesOf(
        isZoneless && warning('Its exp names no time zone, and is read here as UTC.'),
        ...payloadNotes(payload),
        header.endsWith('public') && SIGNATURE_NOT_CHECKED,
        { text: 'npm paseto refuses the end instant, and a future iat.', detail: true },
      ),
    }),
  };
}

function footerBlock(footer: string): Block {
  return parseObject(footer)
    ? jsonBlock('Footer', footer)
    : { title: 'Footer', language: 'text', text: footer };
}
