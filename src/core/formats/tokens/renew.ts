import { SECOND } from '../../time/duration';
import { InputError } from '../../input-error';
import { base64url, padded } from '../../text/base64';
import { utf8Bytes } from '../../text/bytes';
import type { CompactToken } from './compact';
import { membersOf } from '../../text/json';
import { payloadOf } from './payload';
import { signatureAlgorithm } from '../../keys/algorithms';
import { signingKey } from '../../keys/candidate-keys';
import { keysThatVerify, readSignedToken, type KeyInput } from './verify';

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
  // An issuer that pads its parts has verifiers that expect it.
  const encode = (bytes: Uint8Array): string =>
    text.includes('=') ? padded(base64url.encode(bytes)) : base64url.encode(bytes);
  const signed = `${token.parts[0]}.${encode(utf8Bytes(claims))}`;
  return `${signed}.${key ? encode(await sign(signed, token, key)) : token.parts[2]}`;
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

/** Through WebCrypto, because jose's signers write the header anew. */
async function sign(signed: string, old: CompactToken, input: KeyInput): Promise<Uint8Array> {
  const outcome = await keysThatVerify(old, input);
  if ('reason' in outcome) throw new InputError(`This key does not verify the old token. ${outcome.reason}`);
  const jwk = outcome.keys.find(({ d, k }) => d ?? k);
  if (!jwk) throw new InputError('This is the right public key, but signing needs the private one.');
  const algorithm = signatureAlgorithm(old.algorithm);
  const key = await signingKey(jwk, algorithm);
  return new Uint8Array(await crypto.subtle.sign(algorithm.signing, key, utf8Bytes(signed)));
}
