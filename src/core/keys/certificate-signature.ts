// The signatures of X.509 (RFC 5280, 4055, 5758 and 8410), through WebCrypto where it has them.
import type { JWK } from 'jose';
import { InputError } from '../input-error';
import type { Bytes } from '../text/bytes';
import { DAMAGED_KEY, sideBySide } from './algorithms';
import { children, derValues, oidText, TAG, taggedField, unsigned, type DerValue } from './der';
import { derElement, derInteger } from './der-writing';
import { LEGACY_SCHEMES, type LegacyScheme } from './legacy-signatures';

export type CertificateScheme = WebScheme | LegacyScheme;

/** Serves WebCrypto both for importing a key and for signing. */
interface WebScheme {
  name: 'RSASSA-PKCS1-v1_5' | 'RSA-PSS' | 'ECDSA' | 'Ed25519';
  keyType: string;
  hash?: string;
  saltLength?: number;
}

const pkcs1 = (hash: string): WebScheme => ({ name: 'RSASSA-PKCS1-v1_5', keyType: 'RSA', hash });
export const ecdsa = (hash: string): WebScheme => ({ name: 'ECDSA', keyType: 'EC', hash });

const SCHEMES = new Map<string, CertificateScheme>([
  ...LEGACY_SCHEMES,
  ['1.3.14.3.2.29', pkcs1('SHA-1')],
  ['1.2.840.113549.1.1.5', pkcs1('SHA-1')],
  ['1.2.840.113549.1.1.11', pkcs1('SHA-256')],
  ['1.2.840.113549.1.1.12', pkcs1('SHA-384')],
  ['1.2.840.113549.1.1.13', pkcs1('SHA-512')],
  ['1.2.840.10045.4.1', ecdsa('SHA-1')],
  ['1.2.840.10045.4.3.2', ecdsa('SHA-256')],
  ['1.2.840.10045.4.3.3', ecdsa('SHA-384')],
  ['1.2.840.10045.4.3.4', ecdsa('SHA-512')],
  ['1.3.101.112', { name: 'Ed25519', keyType: 'OKP' }],
]);

const RSA_PSS = '1.2.840.113549.1.1.10';
const HASHES = new Map([
  ['1.3.14.3.2.26', 'SHA-1'],
  ['2.16.840.1.101.3.4.2.1', 'SHA-256'],
  ['2.16.840.1.101.3.4.2.2', 'SHA-384'],
  ['2.16.840.1.101.3.4.2.3', 'SHA-512'],
]);
const PSS_FIELD = { hash: 0xa0, mask: 0xa1, salt: 0xa2 };
const DEFAULT_SALT_BYTES = 20;

const FIELD_BYTES = new Map([
  ['P-256', 32],
  ['P-384', 48],
  ['P-521', 66],
]);

/** Undefined for what CredLens cannot sign with, such as Ed448. */
export function certificateScheme(identifier: DerValue): CertificateScheme | undefined {
  const [type, parameters] = children(identifier);
  return oidText(type) === RSA_PSS ? pssScheme(children(parameters)) : SCHEMES.get(oidText(type));
}

function pssScheme(fields: DerValue[]): CertificateScheme | undefined {
  const hashOf = (identifier: DerValue | undefined): string | undefined =>
    identifier ? HASHES.get(oidText(children(identifier)[0])) : 'SHA-1';
  const hash = hashOf(taggedField(fields, PSS_FIELD.hash));
  // WebCrypto always masks with the message's hash.
  if (!hash || hash !== hashOf(children(taggedField(fields, PSS_FIELD.mask))[1])) return undefined;
  const salt = taggedField(fields, PSS_FIELD.salt);
  return {
    name: 'RSA-PSS',
    keyType: 'RSA',
    hash,
    saltLength: salt ? unsigned(salt.content) : DEFAULT_SALT_BYTES,
  };
}

/** False for a key on a curve that WebCrypto lacks, such as secp256k1. */
export function canVerifyWith({ kty, crv = '' }: JWK): boolean {
  return kty !== 'EC' || FIELD_BYTES.has(crv);
}

/** A private key verifies through its public half. A key that is damaged or of another type verifies nothing. */
export async function signedBy(
  jwk: JWK,
  scheme: CertificateScheme,
  body: Bytes,
  signature: Bytes,
): Promise<boolean> {
  const { kty, crv, n, e, x, y } = jwk;
  if (kty !== scheme.keyType) return false;
  try {
    if ('verify' in scheme) return scheme.verify(jwk, body, signature);
    const key = await imported({ kty, crv, n, e, x, y }, scheme, 'verify');
    const plain = kty === 'EC' ? fromSequence(signature, crv) : signature;
    return plain !== undefined && (await crypto.subtle.verify(scheme, key, plain, body));
  } catch {
    return false;
  }
}

export async function signatureBy(jwk: JWK, scheme: CertificateScheme, body: Bytes): Promise<Bytes> {
  try {
    if ('sign' in scheme) return scheme.sign(jwk, body);
    const signature = new Uint8Array(
      await crypto.subtle.sign(scheme, await imported(jwk, scheme, 'sign'), body),
    );
    return scheme.keyType === 'EC' ? asSequence(signature) : signature;
  } catch {
    throw new InputError(DAMAGED_KEY);
  }
}

function imported(
  { alg, use, key_ops, ...jwk }: JWK,
  { name, hash }: WebScheme,
  usage: KeyUsage,
): Promise<CryptoKey> {
  return crypto.subtle.importKey('jwk', jwk, { name, hash, namedCurve: jwk.crv }, false, [usage]);
}

/** X.509 writes ECDSA's two numbers as a sequence of integers. */
function fromSequence(sequence: Bytes, curve = ''): Bytes | undefined {
  const numbers = children(derValues(sequence)[0]).map(({ content }) => content);
  return sideBySide(numbers, FIELD_BYTES.get(curve) ?? 0);
}

function asSequence(numbers: Bytes): Bytes {
  const half = numbers.length / 2;
  return derElement(TAG.sequence, derInteger(numbers.subarray(0, half)), derInteger(numbers.subarray(half)));
}
