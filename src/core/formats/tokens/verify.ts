import type { JWK } from 'jose';
import { JOSEError, JWSSignatureVerificationFailed } from 'jose/errors';
import { compactVerify } from 'jose/jws/compact/verify';
import { withoutMark } from '../../text/decode';
import { InputError } from '../../input-error';
import type { Credential } from '../../model/credential';
import { base64url, base64urlBytes } from '../../text/base64';
import { utf8Bytes, type Bytes } from '../../text/bytes';
import { compactTokenAt, criticalExtensions, isUnsigned, type CompactToken } from './compact';
import { isTooLarge } from './parts';
import { faultOfForm, slipOfSigner, type Signed } from './signature-slips';
import { shortened } from '../../text/inert';
import { OTHER_CURVES } from '../../keys/other-curves';
import { signatureAlgorithm, type SignatureAlgorithm } from '../../keys/algorithms';
import { candidateKeys, signatureMatches, verifyingKey, type Candidates } from '../../keys/candidate-keys';
import {
  readKeyInput,
  repairNote,
  unreadableForm,
  type KeyInput,
  type KeyMaterial,
} from '../../keys/key-input';
import { slipsOf } from '../../keys/key-slips';

export const ANOTHER_KEY = 'The key is another one, or the token was changed.';
const DETACHED =
  'The payload is detached, so the signature cannot be checked. Put the payload, in base64url, between the two dots.';
const FOR_GRAPH =
  'The nonce in its header marks an access token for Microsoft Graph, and only Graph can verify it. To get a token that you can verify, request a scope of your own API.';

export const NOT_FOR_JWE =
  'This token is encrypted: it has no signature to check. Use Decrypt, or credlens inspect --key.';
export const NOT_FOR_PASETO =
  'This is a PASETO, not a JWT. CredLens reads its times, but does not check it: use a PASETO library for that.';

export interface SignatureVerdict {
  valid: boolean;
  algorithm: string;
  /** Why not, as a sentence that holds nothing of the token, and of the key at most its `kid`. */
  reason?: string;
  /** Why the user's own code may fail in spite of a match. */
  note?: string;
}

/** Checks the signature alone: neither the token's times nor a certificate's. */
export async function verifySignature(text: string, key: KeyInput): Promise<SignatureVerdict> {
  const token = readSignedToken(text);
  const outcome = await keysThatVerify(token, key);
  if ('reason' in outcome) return { valid: false, algorithm: token.algorithm, reason: outcome.reason };
  const note = repairNote(key);
  return { valid: true, algorithm: token.algorithm, ...(note && { note }) };
}

export function readSignedToken(text: string): CompactToken {
  if (isTooLarge(text)) throw new InputError('The token is larger than 1 MB.');
  if (/^v[1-4]\.(?:public|local)\./.test(text)) throw new InputError(NOT_FOR_PASETO);
  const token = compactTokenAt(text, 0);
  if (token?.encrypted) throw new InputError(NOT_FOR_JWE);
  if (token?.text !== text) throw new InputError('This is not a JWT: three base64url parts joined by dots.');
  return token;
}

/** What `verifySignature` takes. Of an SD-JWT it is the part that the issuer signed. */
export function signedTokenOf({ kind, text }: Credential): { token: string; algorithm: string } | undefined {
  const token = kind.verifiedBy === 'signature' ? compactTokenAt(text, 0) : undefined;
  return token && { token: token.text, algorithm: token.algorithm };
}

export function signedPartOf({ parts }: CompactToken, algorithm: SignatureAlgorithm): Signed {
  const signature = base64urlBytes(parts[2]);
  return { algorithm, message: utf8Bytes(parts.slice(0, 2).join('.')), signature };
}

/** Throws for a token of a kind whose signature is not checked. */
export function refuseOtherTokens({ kind }: Credential): void {
  if (kind.whyNotVerified) throw new InputError(kind.whyNotVerified);
}

/** Why no key is likely to help. An empty payload or a nonce may yet be signed as it stands, as in ACME. */
export function obstacleOf({ parts, header }: CompactToken): string | undefined {
  if (parts[1] === '') return DETACHED;
  return header.values.nonce !== undefined && header.values.url === undefined ? FOR_GRAPH : undefined;
}

/** A file may hold both halves of a key, so there can be more than one. */
export async function keysThatVerify(token: CompactToken, given: KeyInput): Promise<Candidates> {
  if (isUnsigned(token)) return { reason: 'The token is unsigned (alg: none), so it never verifies.' };
  if (!token.parts[2]) return { reason: "The token's signature is missing." };
  const algorithm = signatureAlgorithm(token.algorithm);
  // A secret may be any bytes, so those that look like a byte-order mark are first tried as part of it.
  const exact = await tryKey(token, given, algorithm);
  const unmarked = 'reason' in exact && given.from === 'file' ? withoutMark(given.bytes) : undefined;
  const input = { ...given, bytes: unmarked ?? given.bytes };
  const outcome = unmarked ? await tryKey(token, input, algorithm) : exact;
  if ('keys' in outcome) return outcome;

  const obstacle = obstacleOf(token);
  if (obstacle === DETACHED) throw new InputError(DETACHED);
  const material = readKeyInput(input);
  const slip = material.kind === 'secret' ? await slipIn(token, material.bytes, algorithm) : undefined;
  return { reason: obstacle ?? slip ?? outcome.reason };
}

async function tryKey(
  token: CompactToken,
  input: KeyInput,
  algorithm: SignatureAlgorithm,
): Promise<Candidates> {
  const material = readKeyInput(input);
  const holdsNoKey = material.kind === 'secret' || material.keys.length === 0;
  const unreadable = holdsNoKey && algorithm.keyType !== 'oct' ? unreadableForm(input) : undefined;
  if (unreadable) throw new InputError(unreadable);
  const outcome = await tryKeys(
    token,
    await candidateKeys(material, algorithm, token.header.values.kid),
    algorithm,
  );
  return 'keys' in outcome
    ? outcome
    : { reason: (await wrongKeyId(token, material, algorithm)) ?? outcome.reason };
}

/** A library takes only the key that the token names, so another one that fits is no match. */
async function wrongKeyId(
  token: CompactToken,
  material: KeyMaterial,
  algorithm: SignatureAlgorithm,
): Promise<string | undefined> {
  const { kid } = token.header.values;
  if (material.kind !== 'jwk' || !material.isSet || kid === undefined) return undefined;
  const all = await candidateKeys(material, algorithm, undefined);
  const outcome = await tryKeys(token, all, algorithm).catch(() => undefined);
  const [fitting] = outcome && 'keys' in outcome ? outcome.keys : [];
  if (!fitting) return undefined;
  const named = material.keys.some((key) => key.kid === kid) ? 'another key of' : 'no key in';
  return `The token's kid names ${named} the set, but the key with the kid ${shortened(JSON.stringify(fitting.kid ?? null), 100)} made the signature. Libraries pick the key by kid: correct it in the signer or in the set.`;
}

async function tryKeys(
  token: CompactToken,
  candidates: Candidates,
  algorithm: SignatureAlgorithm,
): Promise<Candidates> {
  if ('reason' in candidates) return candidates;
  const keys: JWK[] = [];
  const unusable: unknown[] = [];
  for (const key of candidates.keys) {
    try {
      if (await verifies(token, key, algorithm)) keys.push(key);
    } catch (error) {
      unusable.push(error);
    }
  }
  if (keys.length > 0) return { keys };
  // One bad key in a set must not hide the verdict of the others.
  if (unusable.length === candidates.keys.length) throw unusable[0];
  const signed = signedPartOf(token, algorithm);
  for (const key of candidates.keys) {
    const slip = await slipOfSigner(signed, key).catch(() => undefined);
    if (slip) return { reason: slip };
  }
  return { reason: faultOfForm(signed) ?? ANOTHER_KEY };
}

async function verifies(token: CompactToken, jwk: JWK, algorithm: SignatureAlgorithm): Promise<boolean> {
  if (OTHER_CURVES.has(jwk.crv)) {
    const { message, signature } = signedPartOf(token, algorithm);
    return signatureMatches(jwk, algorithm, message, signature);
  }
  const key = await verifyingKey(jwk, algorithm);
  try {
    await compactVerify(token.text, key, { algorithms: [algorithm.name], crit: criticalExtensions(token) });
    return true;
  } catch (error) {
    if (error instanceof JWSSignatureVerificationFailed || !base64url.decode(token.parts[2] ?? ''))
      return false;
    throw error instanceof JOSEError ? new InputError("The token's header or payload is malformed.") : error;
  }
}

/** What was given may be the right secret, or any key, in another form. */
async function slipIn(
  token: CompactToken,
  given: Bytes,
  algorithm: SignatureAlgorithm,
): Promise<string | undefined> {
  const takesSecret = algorithm.keyType === 'oct';
  let otherKey: string | undefined;
  for (const { steps, bytes } of slipsOf(given)) {
    const how = steps.join(' and ');
    const input: KeyInput = { from: 'typed', bytes };
    try {
      const outcome = await tryKey(token, input, algorithm);
      if ('keys' in outcome) {
        return takesSecret
          ? `It was signed with this secret ${how}.`
          : `This key matches ${how.replace('decoded', 'once decoded')}.`;
      }
      if (readKeyInput(input).kind !== 'secret') otherKey ??= `It was also tried ${how}. ${outcome.reason}`;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      otherKey ??= `It was also tried ${how}. ${error.message}`;
    }
  }
  return takesSecret ? undefined : otherKey;
}
