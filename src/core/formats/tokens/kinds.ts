import { expiryKind } from '../expiry/kind';
import { claimsOf, tokenRenewer } from './renew';
import { NOT_FOR_JWE, NOT_FOR_PASETO } from './verify';

const JWT_ANSWERS = {
  start: '`nbf`, inclusive',
  length: 'until `exp`, if there is one',
  clock: 'the verifier’s; epoch seconds',
  edge: 'refused at `exp`',
};

const FROM_ISSUER =
  'CredLens does not make such tokens. Get a new one from its issuer, or from the code that made it.';

export const JWT = expiryKind({
  id: 'jwt',
  name: 'JWT',
  advice: 'Replace it.',
  answers: JWT_ANSWERS,
  nextStep:
    'Its exp is in a token nested in it, and each layer has its own key. Get a new one from its issuer.',
  verifiedBy: 'signature',
  renewer: tokenRenewer,
  moreActions: ({ text }) => (claimsOf(text) ? ['edit'] : []),
});

export const JWE = expiryKind({
  id: 'jwe',
  nextStep: FROM_ISSUER,
  name: 'Encrypted JWT',
  advice: 'Replace it.',
  answers: { ...JWT_ANSWERS, start: 'encrypted', length: 'encrypted, unless the header repeats `exp`' },
  whyNotVerified: NOT_FOR_JWE,
  moreActions: () => ['decrypt'],
});

export const SD_JWT = expiryKind({
  id: 'sd-jwt',
  nextStep: FROM_ISSUER,
  name: 'SD-JWT',
  advice: 'Replace it.',
  answers: { ...JWT_ANSWERS, length: 'until `exp`, which may be in a disclosure' },
  verifiedBy: 'signature',
});

export const PASETO = expiryKind({
  id: 'paseto',
  nextStep: FROM_ISSUER,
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
