/** A `witness` holds no time, but shows that an `exp` beside it belongs to a token. */
export type Role = 'end' | 'start' | 'issued' | 'duration' | 'witness';

export interface FieldKey {
  role: Role;
  /** In lower case, without separators: `expiresat`. */
  name: string;
  /** Likewise: `apitoken` for `API_TOKEN_EXPIRES_AT`. */
  prefix: string;
}

function named(role: Role, names: string): [string, Role][] {
  return names.split(' ').map((name) => [name, role]);
}

/** Too short or too common to take a prefix: `total_exp` is no expiry. */
const WHOLE_NAMES = new Map([
  ...named('end', 'exp'),
  ...named('start', 'nbf'),
  ...named('issued', 'iat'),
  ...named('witness', 'iss sub aud jti azp sid cnf scp scope scopes nonce authtime clientid userid email'),
  ...named('witness', 'token tokentype tokenuse accesstoken refreshtoken idtoken jwt'),
]);

const LONGER_NAMES = new Map([
  ...named('end', 'expires expiresat expireson expiresontimestamp expireat expiretime notafter validuntil'),
  ...named(
    'end',
    'expiry expirydate expirytime expiration expirationdate expirationtime expirationtimestamp',
  ),
  ...named('end', 'nextupdate notvalidafter'),
  ...named('start', 'notbefore notvalidbefore validfrom'),
  ...named('issued', 'issuedat createdat obtainedat thisupdate'),
  ...named('duration', 'expiresin'),
]);

const MAX_WORDS_IN_NAME = 3;

/** Reads a whole key in snake, camel or kebab case. Whatever precedes a dot is a prefix. */
export function readKey(written: string): FieldKey | undefined {
  const lastDot = written.lastIndexOf('.');
  const path = squeezed(written.slice(0, lastDot + 1));
  const own = written.slice(lastDot + 1);
  const whole = squeezed(own);
  const role = WHOLE_NAMES.get(whole) ?? LONGER_NAMES.get(whole);
  if (role) return { role, name: whole, prefix: path };
  if (!/expir|not|valid|update$|at$/.test(whole)) return undefined;
  const words = own.split(/[_-]+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/);
  for (let count = Math.min(MAX_WORDS_IN_NAME, words.length - 1); count > 0; count--) {
    const name = squeezed(words.slice(-count).join(''));
    const suffixRole = LONGER_NAMES.get(name);
    if (suffixRole) return { role: suffixRole, name, prefix: path + whole.slice(0, -name.length) };
  }
  return undefined;
}

function squeezed(text: string): string {
  return text.replace(/[._-]/g, '').toLowerCase();
}
