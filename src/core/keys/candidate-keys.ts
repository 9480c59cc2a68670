import type { JWK } from 'jose';
import { importJWK } from 'jose/key/import';
import { InputError } from '../input-error';
import { base64url } from '../text/base64';
import type { Bytes } from '../text/bytes';
import { DAMAGED_KEY, keyNeededBy, takesKey, type SignatureAlgorithm } from './algorithms';
import { importedJwk } from './der-keys';
import type { KeyMaterial } from './key-input';
import { secretJwk } from './key-test';
import { OTHER_CURVES } from './other-curves';

/** The keys that the algorithm may use, or why there is none. */
export type Candidates = { keys: JWK[] } | { reason: string };

const MIN_RSA_BYTES = 2048 / 8;

/** Only what the user gave is considered: never the token's own `jwk`, `x5c`, `jku` or `x5u`. */
export async function candidateKeys(
  material: KeyMaterial,
  algorithm: SignatureAlgorithm,
  keyId: unknown,
): Promise<Candidates> {
  const given = await asJwks(material, algorithm);
  const named =
    material.kind === 'jwk' && material.isSet && keyId !== undefined
      ? given.filter(({ kid }) => kid === undefined || kid === keyId)
      : given;
  if (given.length > 0 && named.length === 0) return { reason: "No key in the set has the token's kid." };
  const fitting = named.filter((key) => takesKey(algorithm, key));
  if (fitting.length === 0) {
    const rule = algorithm.keyType === 'oct' ? ' A public or private key is never used as a secret.' : '';
    return { reason: `${algorithm.name} needs ${keyNeededBy(algorithm)}, and this key is not one.${rule}` };
  }
  const keys = fitting.filter((key) => isMeantFor(key, algorithm));
  return keys.length > 0
    ? { keys }
    : { reason: `The JWK's "alg" or "use" does not allow ${algorithm.name}.` };
}

export async function signatureMatches(
  key: JWK,
  algorithm: SignatureAlgorithm,
  message: Bytes,
  signature: Bytes,
): Promise<boolean> {
  const curve = await OTHER_CURVES.get(key.crv)?.load();
  if (curve) return unlessDamaged(() => curve.verify(key, message, signature));
  return crypto.subtle.verify(algorithm.signing, await verifyingKey(key, algorithm), signature, message);
}

export async function signatureBy(
  key: JWK,
  algorithm: SignatureAlgorithm,
  message: Bytes,
): Promise<Uint8Array> {
  const curve = await OTHER_CURVES.get(key.crv)?.load();
  if (curve) return unlessDamaged(() => curve.sign(key, message));
  const signingKey = await imported({ ...key, key_ops: undefined }, algorithm, 'sign');
  return new Uint8Array(await crypto.subtle.sign(algorithm.signing, signingKey, message));
}

/** A private key verifies through its public half. */
export function verifyingKey(
  { kty, crv, n, e, x, y, k }: JWK,
  algorithm: SignatureAlgorithm,
): Promise<CryptoKey> {
  return imported({ kty, crv, n, e, x, y, k }, algorithm, 'verify');
}

function unlessDamaged<T>(use: () => T): T {
  try {
    return use();
  } catch {
    throw new InputError(DAMAGED_KEY);
  }
}

async function imported(jwk: JWK, algorithm: SignatureAlgorithm, usage: KeyUsage): Promise<CryptoKey> {
  if (typeof jwk.n === 'string' && (base64url.decode(jwk.n)?.length ?? Infinity) < MIN_RSA_BYTES) {
    throw new InputError(`The RSA key is shorter than the 2048 bits that ${algorithm.name} requires.`);
  }
  try {
    const key = await importJWK(jwk, algorithm.name);
    if (!(key instanceof Uint8Array)) return key;
    return await crypto.subtle.importKey('raw', new Uint8Array(key), algorithm.signing, false, [usage]);
  } catch (error) {
    throwIfUnsupported(error, algorithm);
    throw new InputError(DAMAGED_KEY);
  }
}

async function asJwks(material: KeyMaterial, algorithm: SignatureAlgorithm): Promise<JWK[]> {
  if (material.kind === 'jwk') return material.keys;
  if (material.kind === 'secret') return [secretJwk(material.bytes)];
  if (algorithm.keyType === 'oct') return [];
  if (material.keys.length === 0) {
    throw new InputError(
      'The key is damaged, cut short or in a form that is not supported. Give a PEM key, a certificate, a JWK or a JWKS.',
    );
  }
  const keys: JWK[] = [];
  for (const key of material.keys) {
    try {
      const jwk = await importedJwk(key);
      if (jwk) keys.push(jwk);
    } catch (error) {
      // A damaged key counts as one of another type, which the caller reports.
      throwIfUnsupported(error, algorithm);
    }
  }
  return keys;
}

function isMeantFor({ alg, use }: JWK, { name, keyType }: SignatureAlgorithm): boolean {
  // `EdDSA` and `Ed25519` name the same thing.
  return use !== 'enc' && (alg === undefined || alg === name || keyType === 'OKP');
}

function throwIfUnsupported(error: unknown, { name }: SignatureAlgorithm): void {
  if (error instanceof Error && error.name === 'NotSupportedError') {
    throw new InputError(`This browser's cryptography does not support ${name}.`);
  }
}
