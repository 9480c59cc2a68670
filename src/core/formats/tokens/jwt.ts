import { notesOf, warning, type Block, type Note } from '../../model/card';
import type { ExpiringCredential } from '../expiry/credential';
import {
  claimArithmetic,
  jsonBlock,
  payloadBlocks,
  payloadNotes,
  SIGNATURE_NOT_CHECKED,
} from './token-details';
import { claimDetails } from './claim-excerpt';
import { isUnsigned, type CompactToken } from './compact';
import { jwtSuspicion, jwtTimeNotes, jwtWindow, numericDate, UNKNOWN_WINDOW } from './jwt-times';
import { JWE, JWT } from './kinds';
import { claimsIn, innermost, limitPassedBy, type Claims, type Payload } from './payload';

/**
 * A signed token, or an encrypted one with what is known of its payload. `disclosed` holds the times that an
 * SD-JWT keeps outside its payload.
 */
export function jwtCredential(token: CompactToken, payload: Payload, disclosed?: Claims): ExpiringCredential {
  const claims = disclosed ? { ...disclosed, ...claimsIn(payload) } : claimsIn(payload);
  const window = innermost(payload).kind === 'unread' ? UNKNOWN_WINDOW : jwtWindow(claims);
  return {
    kind: token.encrypted ? JWE : JWT,
    text: token.text,
    window,
    suspicion: jwtSuspicion(claims, window),
    pastLimit: limitPassedBy(payload),
    details: () => ({
      subtitle: subtitleOf(token),
      arithmetic: claimArithmetic(window, (name) => String(Number(claims[name])), ' s after 1970'),
      ...claimDetails(payload, numericDate, { name: 'header', json: token.header.json }),
      blocks: tokenBlocks(token, payload),
      notes: notesOf(
        ...jwtTimeNotes(claims, window),
        ...payloadNotes(payload),
        token.encrypted ? innerSignatureNote(payload) : signatureNote(token),
      ),
    }),
  };
}

export function tokenBlocks({ header }: CompactToken, payload: Payload): Block[] {
  return [jsonBlock('Header', header.json), ...payloadBlocks(payload, numericDate)];
}

function subtitleOf(token: CompactToken): string {
  const algorithm = token.algorithm.slice(0, 32);
  if (token.encrypted) return `JWE, ${algorithm} with ${String(token.header.values.enc).slice(0, 32)}`;
  return isUnsigned(token) ? 'unsigned' : algorithm;
}

function signatureNote(token: CompactToken): Note {
  if (isUnsigned(token)) return warning('alg: none. It has no signature, so anyone could have written it.');
  if (token.parts[2] === '') return warning('Its signature is missing, so it cannot verify.');
  return SIGNATURE_NOT_CHECKED;
}

function innerSignatureNote(payload: Payload): Note | undefined {
  if (payload.kind !== 'nested' || payload.token.encrypted) return undefined;
  return isUnsigned(payload.token)
    ? warning('The token inside has no signature (alg: none).')
    : { text: 'The signature of the token inside is not checked', caveat: true };
}
