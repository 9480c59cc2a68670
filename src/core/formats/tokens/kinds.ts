import { expiryKind } from '../expiry/kind';
import { claimsOf, tokenRenewer } from './renew';
import { NOT_FOR_JWE, NOT_FOR_PASETO } from './verify';

const JWT_ANSWERS = {
  start: '`nbf`, inclusive',
  length: 'until `exp`, if there is one',
  clock: 'the verifier’s; epoch seconds',
  edge: 'refused at `exp`',
};

export const JWT = expiryKind({
  id: 'jwt',
  name: 'JWT',
  advice: 'Replace it.',
  answers: JWT_ANSWERS,
  verifiedBy: 'signature',
  renewer: tokenRenewer,
  moreActions: ({ text }) => (claimsOf(text) ? ['edit'] : []),
});

export const JWE = expiryKind({
  id: 'jwe',
  name: 'Encrypted JWT',
  advice: 'Replace it.',
  answers: { ...JWT_ANSWERS, start: 'encrypted', length: 'encrypted, unless the header repeats `exp`' },
  whyNotVerified: NOT_FOR_JWE,
});

export const SD_JWT = expiryKind({
  id: 'sd-jwt',
  name: 'SD-JWT',
  advice: 'Replace it.',
  answers: { ...JWT_ANSWERS, length: 'until `exp`, which may be in a disclosure' },
  verifiedBy: 'signature',
});

export const PASETO = expiryKind({
  id: 'paseto',
  name: 'PASETO',
  advice: 'Replace it.',
  answers: {
    start: '`nbf`, inclusive',
    length: 'until `exp`; encrypted in a `local` token',
    clock: 'the verifier’s; RFC 3339',
    edge: 'accepted at `exp` by the specification; npm `paseto` refuses it',
  },
  whyNotVerified: NOT_FOR_PASETO,
});
