import type { JWK } from 'jose';
import { InputError } from '../../input-error';
import { DAMAGED_KEY } from '../../keys/algorithms';
import type { KeyInput } from '../../keys/key-input';
import { provenKey } from '../../keys/key-test';
import type { Credential } from '../../model/credential';
import { base64url } from '../../text/base64';
import { utf8Bytes } from '../../text/bytes';
import { membersOf, type JsonObject } from '../../text/json';
import { splicedText } from '../../text/splice';
import { DAY, SECOND } from '../../time/duration';
import { NEEDS_PRIVATE_KEY, refuse, type OldSignature, type Renewer } from '../expiry/renewer';
import { compactTokenAt, isUnsigned, type CompactToken } from './compact';
import { tokenKeyTest } from './key-test';
import { payloadOf } from './payload';
import { encodeLike, signatureOf } from './sign';
import { keysThatVerify, readSignedToken } from './verify';

/** From `1y` on, a renewal keeps the old start. */
const LONG_LIFE_MS = 365 * DAY;
const MIN_RSA_BITS = 2048;
const MAX_DECIMALS = 100;

interface TokenRenewal {
  now: number;
  lifetimeMs: number;
  fromNow?: boolean;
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
  const signature: OldSignature = {
    algorithm: token.algorithm,
    keyTest() {
      const test = tokenKeyTest(text);
      // An RSA signature is as long as its key.
      const bits = 8 * (base64url.decode(token.parts[2] ?? '')?.length ?? 0);
      if (/^[RP]S/.test(token.algorithm) && bits < MIN_RSA_BITS && bits >= 512 && bits % 256 === 0) {
        refuse(
          `Its RSA key has ${bits} bits, and ${token.algorithm} requires ${MIN_RSA_BITS}. ` +
            'Make a longer key, and sign a new token with it.',
        );
      }
      return test;
    },
    keyIn: (input) => keyThatSigned(token, input),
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
    async renew({ now, end, fromNow }, jwk) {
      const key = jwk && provenKey(jwk);
      const renewal = { now, lifetimeMs: end - now, fromNow, key };
      const renewed = await renewToken(text, renewal);
      if (key && 'reason' in (await keysThatVerify(readSignedToken(renewed), key))) {
        refuse(DAMAGED_KEY);
      }
      return { text: renewed, end, movesStart: movesStart(claims, renewal) };
    },
  };
}

/** Sets `exp`. A short life starts now, so then `iat` and `nbf` move too. Every other byte of the JSON stays. */
export async function renewToken(text: string, renewal: TokenRenewal): Promise<string> {
  const { now, lifetimeMs, key } = renewal;
  const token = readSignedToken(text);
  const old = claimsOf(text);
  if (old?.values.exp === undefined) {
    throw new InputError('Only a JWT with an exp among its own claims can be renewed.');
  }
  if (!(lifetimeMs >= SECOND)) throw new InputError('The lifetime must be at least one second.');
  const issued = Math.floor(now / SECOND);
  const end = issued + Math.floor(lifetimeMs / SECOND);
  const claims = withTimes(old.json, movesStart(old, renewal) ? issued : undefined, end);
  const signed = `${token.parts[0]}.${encodeLike(token, utf8Bytes(claims))}`;
  if (!key) return `${signed}.${token.parts[2]}`;
  const signature = await signatureOf(signed, await keyThatSigned(token, key), token.algorithm);
  return `${signed}.${encodeLike(token, signature)}`;
}

/** The secret or private key in `input` that made the token's signature. */
async function keyThatSigned(token: CompactToken, input: KeyInput): Promise<JWK> {
  const outcome = await keysThatVerify(token, input);
  if ('reason' in outcome) refuse(`This key does not verify the old token. ${outcome.reason}`);
  return outcome.keys.find(({ d, k }) => d ?? k) ?? refuse(NEEDS_PRIVATE_KEY);
}

function movesStart({ values }: JsonObject, { now, lifetimeMs, fromNow }: TokenRenewal): boolean {
  return fromNow || lifetimeMs < LONG_LIFE_MS || Number(values.nbf) * SECOND >= now + lifetimeMs;
}

function withTimes(json: string, start: number | undefined, end: number): string {
  const changes = membersOf(json).flatMap(({ name, value, offset }) => {
    // A start of 0 means "always", and is as good as now.
    const isStart = (name === 'iat' || name === 'nbf') && Number(value) !== 0;
    const time = name === 'exp' ? end : isStart ? start : undefined;
    return time === undefined ? [] : { start: offset, end: offset + value.length, text: like(value, time) };
  });
  return splicedText(json, changes);
}

/** With as many decimals as the old number, since a recording's `Content-Length` counts them. */
function like(old: string, seconds: number): string {
  const [, decimals = '', e, sign] = /^\d+(?:\.(\d+))?(?:(e)(\+?)\d)?$/i.exec(old) ?? [];
  const places = Math.min(decimals.length, MAX_DECIMALS);
  const text = e ? seconds.toExponential(places).replace('e+', `${e}${sign}`) : seconds.toFixed(places);
  return Number(text) === seconds ? text : String(seconds);
}
