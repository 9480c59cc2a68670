// What old test certificates are signed with and WebCrypto lacks: DSA, long the default of keytool, and RSA over MD5 or
// SHA-224. No maintained library has them for a browser. The arithmetic does not take constant time, which suits only
// what it is used for: one signature on the user's own machine.
import { invert, pow } from '@noble/curves/abstract/modular.js';
import { bitLen, bytesToNumberBE, numberToBytesBE, numberToVarBytesBE } from '@noble/curves/utils.js';
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256 } from '@noble/hashes/sha2.js';
import type { CHash } from '@noble/hashes/utils.js';
import type { JWK } from 'jose';
import { base64url } from '../text/base64';
import type { Bytes } from '../text/bytes';
import { DAMAGED_KEY } from './algorithms';
import { children, derValues, TAG, type DerValue } from './der';
import { derElement, derInteger, derOid } from './der-writing';

export const DSA = '1.2.840.10040.4.1';

/** JWK has no type for DSA. This one never leaves CredLens: `y` is the public number, and `d` the private one. */
interface DsaJwk extends JWK {
  g?: string;
}

export interface LegacyScheme {
  keyType: 'RSA' | 'DSA';
  verify(key: JWK, body: Uint8Array, signature: Uint8Array): boolean;
  sign(key: JWK, body: Uint8Array): Bytes;
}

/** By the signature's OID. */
export const LEGACY_SCHEMES = new Map([
  ['1.2.840.113549.1.1.4', rsa(md5, '1.2.840.113549.2.5')],
  ['1.2.840.113549.1.1.14', rsa(sha224, '2.16.840.1.101.3.4.2.4')],
  ['1.2.840.10040.4.3', dsa(sha1)],
  ['2.16.840.1.101.3.4.3.1', dsa(sha224)],
  ['2.16.840.1.101.3.4.3.2', dsa(sha256)],
]);

/** A document may hold any number, and the work grows with its cube. */
const MAX_NUMBER_BYTES = 1025;
const MAX_EXPONENT_BYTES = 65;

/** From the three domain parameters and either of the key's two numbers. */
export function dsaJwk([p, q, g]: DerValue[], { x, y }: { x?: DerValue; y?: DerValue }): DsaJwk | undefined {
  const text = (value: DerValue | undefined): string | undefined => value && base64url.encode(value.content);
  const key: DsaJwk = { kty: 'DSA', p: text(p), q: text(q), g: text(g), y: text(y), d: text(x) };
  if (!p || !q || !g || !(x ?? y)) return undefined;
  return x ? withPublicNumber(key) : key;
}

/** A new key with the same domain parameters. */
export function newDsaKey(old: DsaJwk): DsaJwk {
  return withPublicNumber({ ...old, d: textOf(randomBelow(numberOf(old.q, MAX_EXPONENT_BYTES))) });
}

/** As it stands in the BIT STRING of a certificate. */
export function dsaPublicKeyBits({ y }: JWK): Bytes {
  return derInteger(numberToVarBytesBE(numberOf(y)));
}

function withPublicNumber(key: DsaJwk): DsaJwk {
  return { ...key, y: textOf(pow(numberOf(key.g), numberOf(key.d, MAX_EXPONENT_BYTES), numberOf(key.p))) };
}

/** RSASSA-PKCS1-v1_5 (RFC 8017 §8.2). */
function rsa(hash: CHash, hashOid: string): LegacyScheme {
  const sizeOf = (modulus: bigint): number => Math.ceil(bitLen(modulus) / 8);
  const encoded = (body: Uint8Array, modulus: bigint): bigint => {
    const algorithm = derElement(TAG.sequence, derOid(hashOid), derElement(TAG.null));
    const info = derElement(TAG.sequence, algorithm, derElement(TAG.octetString, hash(body)));
    const padding = new Uint8Array(sizeOf(modulus) - info.length - 3).fill(0xff);
    return bytesToNumberBE(Uint8Array.of(0, 1, ...padding, 0, ...info));
  };
  return {
    keyType: 'RSA',
    verify(key, body, signature) {
      const n = numberOf(key.n);
      if (signature.length !== sizeOf(n)) return false;
      return pow(bytesToNumberBE(signature), numberOf(key.e, MAX_EXPONENT_BYTES), n) === encoded(body, n);
    },
    sign(key, body) {
      const n = numberOf(key.n);
      return numberToBytesBE(pow(encoded(body, n), numberOf(key.d), n), sizeOf(n));
    },
  };
}

/** FIPS 186-4, §4.6 and §4.7. */
function dsa(hash: CHash): LegacyScheme {
  const termsOf = (key: DsaJwk, body: Uint8Array): Record<'p' | 'q' | 'g' | 'z', bigint> => {
    const q = numberOf(key.q, MAX_EXPONENT_BYTES);
    const surplusBits = BigInt(Math.max(0, 8 * hash.outputLen - bitLen(q)));
    return { p: numberOf(key.p), q, g: numberOf(key.g), z: bytesToNumberBE(hash(body)) >> surplusBits };
  };
  return {
    keyType: 'DSA',
    verify(key, body, signature) {
      const { p, q, g, z } = termsOf(key, body);
      const [r, s] = children(derValues(signature)[0]).map(({ content }) => bytesToNumberBE(content));
      if (!r || !s || r >= q || s >= q) return false;
      const w = invert(s, q);
      return ((pow(g, (z * w) % q, p) * pow(numberOf(key.y), (r * w) % q, p)) % p) % q === r;
    },
    sign(key, body) {
      const { p, q, g, z } = termsOf(key, body);
      const k = randomBelow(q);
      const r = pow(g, k, p) % q;
      const s = (invert(k, q) * (z + numberOf(key.d) * r)) % q;
      return derElement(TAG.sequence, ...[r, s].map((each) => derInteger(numberToVarBytesBE(each))));
    },
  };
}

/** From 1 up. Sixteen more bytes than needed leave no bias that could reveal the key (FIPS 186-4, B.2.1). */
function randomBelow(limit: bigint): bigint {
  const bytes = crypto.getRandomValues(new Uint8Array(Math.ceil(bitLen(limit) / 8) + 16));
  return (bytesToNumberBE(bytes) % (limit - 1n)) + 1n;
}

function numberOf(text = '', maxBytes = MAX_NUMBER_BYTES): bigint {
  const bytes = base64url.decode(text);
  if (!bytes?.length || bytes.length > maxBytes) throw new RangeError(DAMAGED_KEY);
  return bytesToNumberBE(bytes);
}

function textOf(number: bigint): string {
  return base64url.encode(numberToVarBytesBE(number));
}
