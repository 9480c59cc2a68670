// The credential of an encrypted token, before and after it is decrypted.
import type { Finding } from '../../model/finding';
import { utf8Text } from '../../text/bytes';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { compactTokenAt, type CompactToken } from './compact';
import type { Decryption } from './decrypt';
import { jwtCredential } from './jwt';
import { jwtSuspicion, jwtWindow } from './jwt-times';
import { payloadOf, payloadOrTokenIn } from './payload';

const REPEATED_NOTE = 'The times come from the header. The encrypted claims decide, and may differ.';

const CHUNK = /(?<![\w.-])([\w.-]{1,100})\.(\d{1,2})=([\w.-]+)/g;

export function jweCredential(token: CompactToken): ExpiringCredential {
  const encrypted = jwtCredential(token, payloadOf(token));
  // RFC 7519 §5.3: claims may be repeated in the header, in clear.
  const repeated = token.header.values;
  if (repeated.exp === undefined) return encrypted;
  const window = jwtWindow(repeated);
  const details = (): Details => ({ ...encrypted.details(), notes: [{ text: REPEATED_NOTE }] });
  return { ...encrypted, window, suspicion: jwtSuspicion(repeated, window), details };
}

/** A JWE with the claims and times that it hid. `keyPlace` says where its key was found. */
export function decryptedCredential(
  token: CompactToken,
  decryption: Decryption,
  keyPlace?: string,
): ExpiringCredential {
  const opened = jwtCredential(token, payloadOrTokenIn(utf8Text(decryption.plaintext)));
  const details = (): Details => {
    const { notes = [], ...rest } = opened.details();
    return { ...rest, notes: [{ text: howOpened(decryption, keyPlace) }, ...notes] };
  };
  return { ...opened, details };
}

function howOpened({ derivation, steps }: Decryption, keyPlace: string | undefined): string {
  const key = `the ${derivation ? 'secret' : 'key'}${keyPlace ? ` in ${keyPlace}` : ''}`;
  const form = steps ? ` It fits ${steps.replace('decoded', 'once decoded')}.` : '';
  if (!derivation) return `Decrypted with ${key}.${form}`;
  const library = derivation.library === 'Auth.js' ? 'Auth.js' : 'NextAuth 4';
  const cookie = derivation.salt ? `the cookie ${derivation.salt}` : 'a session cookie';
  return `Decrypted as ${cookie} of ${library}, with ${key}.${form}`;
}

/** A session cookie of over 4 KB travels as `name.0=…; name.1=…`. Its finding has the range of the first part. */
export function chunkedCookieFindings(text: string): Finding[] {
  const chunks = (text.includes('.0=eyJ') ? [...text.matchAll(CHUNK)] : []).map((match) => {
    const [whole, name, number, value = ''] = match;
    return { name, number: Number(number), value, end: match.index + whole.length };
  });
  const first = chunks.find(({ number, value }) => number === 0 && value.startsWith('eyJ'));
  const values: string[] = [];
  for (const { name, number, value } of chunks) if (name === first?.name) values[number] ??= value;
  const token = values.length > 1 ? compactTokenAt(values.join(''), 0) : undefined;
  if (!first || !token?.encrypted) return [];
  const { end, value } = first;
  return [{ start: end - value.length, end, credential: jweCredential(token), wrappings: [], context: {} }];
}
