// Auth.js and NextAuth 4 encrypt their cookies with a key that they derive from the project's secret.
import { hkdf } from '@noble/hashes/hkdf.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8Bytes } from '../../text/bytes';
import type { CompactToken } from './compact';

export interface CookieKeyDerivation {
  library: 'Auth.js' | 'NextAuth.js';
  /** The name of the cookie. NextAuth 4 has none for its session. */
  salt: string;
}

const KEY_BYTES = new Map([
  ['A256CBC-HS512', 64],
  ['A256GCM', 32],
]);
const SIGN_IN_COOKIES = ['pkce.code_verifier', 'state', 'nonce'];
/** `name=`, `"name": "`, a cookie jar's tab, or `"name": "…", "value": "` as browsers export it. */
const NAME_BEFORE = /([\w.-]{1,100})["']?(?:,\s{0,80}["']?value["']?)?[ \t]{0,8}[=:,\t][ \t]{0,8}["']?$/;
const NAME_REACH = 300;

/** The likeliest first. A search, which tries many secrets, leaves out the cookies that live only during a sign-in. */
export function derivationsFor(
  { algorithm, header }: CompactToken,
  cookieName: string | undefined,
  { isSearch = false } = {},
): CookieKeyDerivation[] {
  const enc = String(header.values.enc);
  if (algorithm !== 'dir' || !KEY_BYTES.has(enc)) return [];
  const names = (prefix: string, cookies: string[]): string[] =>
    cookies.flatMap((cookie) => [`${prefix}.${cookie}`, `__Secure-${prefix}.${cookie}`]);
  const signIn = isSearch ? [] : SIGN_IN_COOKIES;
  const of = (library: CookieKeyDerivation['library'], salts: string[]): CookieKeyDerivation[] =>
    [...new Set([...(cookieName ? [cookieName] : []), ...salts])].map((salt) => ({ library, salt }));
  return [
    ...(enc === 'A256GCM' ? of('NextAuth.js', ['', ...names('next-auth', signIn)]) : []),
    ...of('Auth.js', [
      ...names('authjs', ['session-token', ...signIn]),
      // Projects that came from NextAuth 4 often keep its name.
      ...names('next-auth', ['session-token']),
      ...(isSearch ? [] : [...names('authjs', ['challenge']), 'encodedState', 'encodedWebauthnChallenge']),
    ]),
  ];
}

export function derivedKey(
  secret: Uint8Array,
  { library, salt }: CookieKeyDerivation,
  { header }: CompactToken,
): Uint8Array {
  const info = `${library} Generated Encryption Key${salt && ` (${salt})`}`;
  const length = KEY_BYTES.get(String(header.values.enc)) ?? 0;
  return hkdf(sha256, secret, utf8Bytes(salt), utf8Bytes(info), length);
}

/** The name under which a token stands, which a project may have chosen for its cookie. */
export function cookieNameBefore(text: string, start: number): string | undefined {
  return NAME_BEFORE.exec(text.slice(Math.max(0, start - NAME_REACH), start))?.[1]?.replace(/\.0$/, '');
}
