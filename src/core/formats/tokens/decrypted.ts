import type { Note } from '../../model/card';
import { utf8Text } from '../../text/bytes';
import type { ExpiringCredential } from '../expiry/credential';
import { jsonBlock } from './claim-blocks';
import { claimDetails } from './claim-excerpt';
import { compactTokenAt, isUnsigned, type CompactToken } from './compact';
import type { Decryption } from './decrypt';
import { jweSubtitle } from './jwe';
import { jwtSuspicion, jwtTimeNotes, jwtWindow, numericDate, UNKNOWN_WINDOW } from './jwt-times';
import { JWE } from './kinds';
import { innermost, limitPassedBy, payloadFromText, payloadOf, type Payload } from './payload';
import { claimArithmetic, payloadBlocks, payloadNotes } from './token-details';

/** A JWE with the claims and times that it hid. `keyPlace` says where its key was found. */
export function decryptedCredential(
  token: CompactToken,
  decryption: Decryption,
  keyPlace?: string,
): ExpiringCredential {
  const payload = payloadIn(decryption.plaintext);
  const inner = innermost(payload);
  const claims = inner.kind === 'claims' ? inner.claims.values : {};
  const window = inner.kind === 'unread' ? UNKNOWN_WINDOW : jwtWindow(claims);
  return {
    kind: JWE,
    text: token.text,
    window,
    suspicion: jwtSuspicion(claims, window),
    pastLimit: limitPassedBy(payload),
    details: () => ({
      subtitle: jweSubtitle(token),
      arithmetic: claimArithmetic(window, (name) => String(Number(claims[name])), ' s after 1970'),
      ...claimDetails(payload, numericDate, { name: 'header', json: token.header.json }),
      blocks: [jsonBlock('Header', token.header.json), ...payloadBlocks(payload, numericDate)],
      notes: [
        { text: howOpened(decryption, keyPlace) },
        ...jwtTimeNotes(claims, window),
        ...payloadNotes(payload),
        ...innerSignatureNotes(payload),
      ],
    }),
  };
}

function payloadIn(plaintext: Uint8Array): Payload {
  const text = utf8Text(plaintext);
  const token = text === undefined ? undefined : compactTokenAt(text, 0);
  return token ? { kind: 'nested', token, payload: payloadOf(token, 1) } : payloadFromText(text);
}

function howOpened({ derivation, steps }: Decryption, keyPlace: string | undefined): string {
  const key = `the ${derivation ? 'secret' : 'key'}${keyPlace ? ` in ${keyPlace}` : ''}`;
  const form = steps ? ` It fits ${steps.replace('decoded', 'once decoded')}.` : '';
  if (!derivation) return `Decrypted with ${key}.${form}`;
  const library = derivation.library === 'Auth.js' ? 'Auth.js' : 'NextAuth 4';
  const cookie = derivation.salt ? `the cookie ${derivation.salt}` : 'a session cookie';
  return `Decrypted as ${cookie} of ${library}, with ${key}.${form}`;
}

function innerSignatureNotes(payload: Payload): Note[] {
  if (payload.kind !== 'nested' || payload.token.encrypted) return [];
  return isUnsigned(payload.token)
    ? [{ text: 'The token inside has no signature (alg: none).', warning: true }]
    : [{ text: 'The signature of the token inside is not checked', caveat: true }];
}
