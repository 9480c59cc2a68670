import type { Note } from '../../model/card';
import type { Window } from '../../model/window';
import type { JsonObject } from '../../text/json';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { jsonBlock } from './claim-blocks';
import { claimDetails } from './claim-excerpt';
import { isUnsigned, type CompactToken } from './compact';
import { jwtSuspicion, jwtTimeNotes, jwtWindow, numericDate, UNKNOWN_WINDOW } from './jwt-times';
import { JWT } from './kinds';
import { innermost, limitPassedBy, type Payload } from './payload';
import { claimArithmetic, payloadBlocks, payloadNotes, SIGNATURE_NOT_CHECKED } from './token-details';

type Claims = JsonObject['values'];

/** `disclosed` holds the times that an SD-JWT keeps outside its payload. */
export function jwtCredential(token: CompactToken, payload: Payload, disclosed?: Claims): ExpiringCredential {
  const inner = innermost(payload);
  const stated = inner.kind === 'claims' ? inner.claims.values : {};
  const claims = disclosed ? { ...disclosed, ...stated } : stated;
  const window = inner.kind === 'unread' ? UNKNOWN_WINDOW : jwtWindow(claims);
  return {
    kind: JWT,
    text: token.text,
    window,
    suspicion: jwtSuspicion(claims, window),
    pastLimit: limitPassedBy(payload),
    details: () => jwtDetails(token, payload, claims, window),
  };
}

function jwtDetails(token: CompactToken, payload: Payload, claims: Claims, window: Window): Details {
  return {
    subtitle: isUnsigned(token) ? 'unsigned' : token.algorithm.slice(0, 32),
    arithmetic: claimArithmetic(window, (name) => String(Number(claims[name])), ' s after 1970'),
    ...claimDetails(payload, numericDate, { name: 'header', json: token.header.json }),
    blocks: [jsonBlock('Header', token.header.json), ...payloadBlocks(payload, numericDate)],
    notes: [...jwtTimeNotes(claims, window), ...payloadNotes(payload), signatureNote(token)],
  };
}

function signatureNote(token: CompactToken): Note {
  if (isUnsigned(token)) {
    return { text: 'alg: none. It has no signature, so anyone could have written it.', warning: true };
  }
  if (token.parts[2] === '') return { text: 'Its signature is missing, so it cannot verify.', warning: true };
  return SIGNATURE_NOT_CHECKED;
}
