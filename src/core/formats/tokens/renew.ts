import { SECOND } from '../../time/duration';
import { InputError } from '../../input-error';
import { utf8Bytes } from '../../text/bytes';
import { membersOf } from '../../text/json';
import { payloadOf } from './payload';
import { encodeLike, keyThatSigned, signatureOf } from './sign';
import { readSignedToken, type KeyInput } from './verify';

export interface Renewal {
  now: number;
  lifetimeMs: number;
  /** Without a key the old signature is kept, and the new token does not verify. */
  key?: KeyInput;
}

/** Sets `exp`, and `iat` and `nbf` where the token has them. Every other byte of the JSON stays. */
export async function renewToken(text: string, { now, lifetimeMs, key }: Renewal): Promise<string> {
  const token = readSignedToken(text);
  const payload = payloadOf(token);
  if (payload.kind !== 'claims' || payload.claims.values.exp === undefined) {
    throw new InputError('Only a JWT with an exp among its own claims can be renewed.');
  }
  if (!(lifetimeMs >= SECOND)) throw new InputError('The lifetime must be at least one second.');
  const issued = Math.floor(now / SECOND);
  const claims = withTimes(payload.claims.json, issued, issued + Math.floor(lifetimeMs / SECOND));
  const signed = `${token.parts[0]}.${encodeLike(token, utf8Bytes(claims))}`;
  if (!key) return `${signed}.${token.parts[2]}`;
  const signature = await signatureOf(signed, await keyThatSigned(token, key), token.algorithm);
  return `${signed}.${encodeLike(token, signature)}`;
}

function withTimes(json: string, issued: number, end: number): string {
  const times = new Map(Object.entries({ iat: issued, nbf: issued, exp: end }));
  let result = '';
  let copied = 0;
  for (const { name, value, offset } of membersOf(json)) {
    if (!times.has(name)) continue;
    result += `${json.slice(copied, offset)}${times.get(name)}`;
    copied = offset + value.length;
  }
  return result + json.slice(copied);
}
