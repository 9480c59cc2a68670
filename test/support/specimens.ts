import bcrypt from 'bcrypt';
import jwt from 'jsonwebtoken';
import { findCredentials } from '../../src/core/engine/find/whole-text';
import { readCases } from './cases';

/** At the OWASP minimum, with a salt that starts with a letter, so that every language would expand it. */
export const BCRYPT = bcrypt.hashSync('secret', '$2b$10$abcdefghijklmnopqrstuu');
export const EXPIRED_JWT = jwt.sign({ sub: 'demo', iat: 1_600_000_000, exp: 1_600_003_600 }, 'secret');

/** One hash of each scheme, as its producer wrote it. */
export function hashSpecimens() {
  const byScheme = new Map(readCases('corpus/hashes.jsonl').map(({ scheme, hash }) => [scheme, hash]));
  return [...byScheme].map(([id, text]) => ({ id, text }));
}

/** For each kind that expires, a case that holds it alone, with no wrapping left. */
export function expirySpecimens() {
  const cases = readCases('corpus/expiry.jsonl')
    .filter(({ expect }) => expect.length === 1)
    .map(({ text, expect }) => ({
      id: expect[0].kind,
      text: text.replaceAll('&amp;', '&').replaceAll('\\/', '/').replaceAll('\r', ''),
    }))
    .filter(({ text }) => findCredentials(text, '').every(({ wrappings }) => wrappings.length === 0));
  return [...new Map(cases.reverse().map((each) => [each.id, each])).values()];
}

export function idOf({ credential }) {
  return credential.scheme ?? credential.kind.id;
}
