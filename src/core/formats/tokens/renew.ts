import { InputError } from '../../input-error';
import { provenKey } from '../../keys/key-test';
import type { Credential } from '../../model/credential';
import { utf8Bytes } from '../../text/bytes';
import { membersOf, type JsonObject } from '../../text/json';
import { SECOND } from '../../time/duration';
import { NEEDS_PRIVATE_KEY, refuse, type Renewer, type Signature } from '../expiry/renewer';
import { compactTokenAt, isUnsigned } from './compact';
import { tokenKeyTest } from './key-test';
import { payloadOf } from './payload';
import { encodeLike, keyThatSigned, signatureOf } from './sign';
import { keysThatVerify, readSignedToken, type KeyInput } from './verify';

interface TokenRenewal {
  now: number;
  lifetimeMs: number;
  /** Without a key the old signature is kept, and the new token does not verify. */
  key?: KeyInput;
}

/** A token's own claims, and not those of a token nested in it. */
export function claimsOf(text: string): JsonObject | undefined {
  const token = compactTokenAt(text, 0);
  const payload = token && payloadOf(token);
  return payload?.kind === 'claims' ? payload.claims : undefined;
}

/** For a JWT with an `exp` of its own. A nested one would need a key for each layer. */
export function tokenRenewer({ text }: Credential): Renewer | undefined {
  const claims = claimsOf(text);
  if (claims?.values.exp === undefined) return undefined;
  const token = readSignedToken(text);
  const signature: Signature = {
    algorithm: token.algorithm,
    keyTest: () => tokenKeyTest(text),
    async keyIn(input) {
      const outcome = await keysThatVerify(token, input);
      if ('reason' in outcome) refuse(`This key does not verify the old token. ${outcome.reason}`);
      return outcome.keys.find(({ d, k }) => d ?? k) ?? refuse(NEEDS_PRIVATE_KEY);
    },
  };
  return {
    action: 'renew',
    signature: isUnsigned(token) ? undefined : signature,
    withoutTimes() {
      const members = membersOf(claims.json).map(({ name, value }) =>
        ['iat', 'nbf', 'exp'].includes(name) ? name : [name, value],
      );
      return JSON.stringify([token.parts[0], members]);
    },
    async renew({ now, end }, jwk) {
      const key = jwk && provenKey(jwk);
      const renewed = await renewToken(text, { now, lifetimeMs: end - now, key });
      if (key && 'reason' in (await keysThatVerify(readSignedToken(renewed), key))) {
        refuse('The key is damaged or incomplete.');
      }
      return { text: renewed, end };
    },
  };
}

/** Sets `exp`, and `iat` and `nbf` where the token has them. Every other byte of the JSON stays. */
export async function renewToken(text: string, { now, lifetimeMs, key }: TokenRenewal): Promise<string> {
  const token = readSignedToken(text);
  const old = claimsOf(text);
  if (old?.values.exp === undefined) {
    throw new InputError('Only a JWT with an exp among its own claims can be renewed.');
  }
  if (!(lifetimeMs >= SECOND)) throw new InputError('The lifetime must be at least one second.');
  const issued = Math.floor(now / SECOND);
  const claims = withTimes(old.json, issued, issued + Math.floor(lifetimeMs / SECOND));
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
