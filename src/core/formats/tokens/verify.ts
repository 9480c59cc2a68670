import type { JWK } from 'jose';
import { JOSEError, JWSSignatureVerificationFailed } from 'jose/errors';
import { compactVerify } from 'jose/jws/compact/verify';
import { withoutMark } from '../../text/decode';
import { InputError } from '../../input-error';
import { base64, base64url } from '../../text/base64';
import { utf8Bytes, utf8Text } from '../../text/bytes';
import { compactTokenAt, isUnsigned, type CompactToken } from './compact';
import { isTooLarge } from './parts';
import { signatureAlgorithm, type SignatureAlgorithm } from '../../keys/algorithms';
import { candidateKeys, verifyingKey } from '../../keys/candidate-keys';
import { readKeyInput, type KeyInput } from '../../keys/key-input';

export type { KeyInput };

const ED448_SIGNATURE_BYTES = 114;

export interface SignatureVerdict {
  valid: boolean;
  algorithm: string;
  /** Why not, as a sentence that holds nothing of the token or key. */
  reason?: string;
}

/** Checks the signature alone: neither the token's times nor a certificate's. */
export async function verifySignature(text: string, key: KeyInput): Promise<SignatureVerdict> {
  const token = readSignedToken(text);
  const outcome = await keysThatVerify(token, key);
  if ('reason' in outcome) return { valid: false, algorithm: token.algorithm, reason: outcome.reason };
  return { valid: true, algorithm: token.algorithm };
}

export function readSignedToken(text: string): CompactToken {
  if (isTooLarge(text)) throw new InputError('The token is larger than 1 MB.');
  const token = compactTokenAt(text, 0);
  if (token?.encrypted) throw new InputError('This token is encrypted: it has no signature to check.');
  if (token?.text !== text) throw new InputError('This is not a JWT: three base64url parts joined by dots.');
  return token;
}

/** A file may hold both halves of a key, so there can be more than one. */
export async function keysThatVerify(token: CompactToken, input: KeyInput): ReturnType<typeof candidateKeys> {
  // A secret may be any bytes, so those that look like a byte-order mark are first tried as part of it.
  const exact = await tryKey(token, input);
  const text = 'reason' in exact && input.from === 'file' ? withoutMark(input.bytes) : undefined;
  return text ? tryKey(token, { from: 'file', bytes: text }) : exact;
}

async function tryKey(token: CompactToken, input: KeyInput): ReturnType<typeof candidateKeys> {
  if (isUnsigned(token)) return { reason: 'The token is unsigned (alg: none), so it never verifies.' };
  if (!token.parts[2]) return { reason: "The token's signature is missing." };
  const algorithm = signatureAlgorithm(token.algorithm);
  if (algorithm.keyType === 'OKP' && base64url.decode(token.parts[2])?.length === ED448_SIGNATURE_BYTES) {
    throw new InputError('The token is signed with Ed448. Of EdDSA, only Ed25519 can be checked.');
  }
  const material = readKeyInput(input);
  const candidates = await candidateKeys(material, algorithm, token.header.values.kid);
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
  const slip = material.kind === 'secret' ? await secretSlip(token, material.bytes, algorithm) : undefined;
  return {
    reason: slip ?? tokenSlip(token, algorithm) ?? 'The key is another one, or the token was changed.',
  };
}

async function verifies(token: CompactToken, jwk: JWK, algorithm: SignatureAlgorithm): Promise<boolean> {
  const key = await verifyingKey(jwk, algorithm);
  // Critical extensions concern the application, not the signature.
  const { crit } = token.header.values;
  const extensions = Object.fromEntries(
    (Array.isArray(crit) ? crit : []).map((name) => [String(name), true]),
  );
  try {
    await compactVerify(token.text, key, { algorithms: [algorithm.name], crit: extensions });
    return true;
  } catch (error) {
    if (error instanceof JWSSignatureVerificationFailed || !base64url.decode(token.parts[2] ?? ''))
      return false;
    throw error instanceof JOSEError ? new InputError("The token's header or payload is malformed.") : error;
  }
}

/** Issuers disagree on whether a secret is its text or the bytes that the text encodes. */
async function secretSlip(
  token: CompactToken,
  secret: Uint8Array,
  algorithm: SignatureAlgorithm,
): Promise<string | undefined> {
  const text = utf8Text(secret)?.trim() ?? '';
  const slips = [
    { how: 'without the whitespace around it', bytes: utf8Bytes(text) },
    { how: 'with a line end after it', bytes: utf8Bytes(`${text}\n`) },
    { how: 'decoded from base64', bytes: base64.decode(text) ?? base64url.decode(text) },
  ];
  for (const { how, bytes } of slips) {
    if (bytes?.length && (await verifies(token, { kty: 'oct', k: base64url.encode(bytes) }, algorithm))) {
      return `It was signed with this secret ${how}.`;
    }
  }
  return undefined;
}

function tokenSlip({ parts }: CompactToken, { keyType }: SignatureAlgorithm): string | undefined {
  if (parts[1] === '') return 'The payload is detached, and the signature cannot be checked without it.';
  const signature = base64url.decode(parts[2] ?? '');
  const isDer = keyType === 'EC' && signature?.[0] === 0x30 && ![64, 96, 132].includes(signature.length);
  return isDer ? 'The signature is in DER, but a JWT needs r and s side by side.' : undefined;
}
