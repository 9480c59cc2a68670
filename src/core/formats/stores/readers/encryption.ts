// Password-based encryption: PKCS#12's own (RFC 7292, appendix C), PBES1 and PBES2 (RFC 8018 §6), and that of JCEKS.
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { concatBytes, type CHash } from '@noble/hashes/utils.js';
import { oidText, TAG, type DerValue } from '../../../keys/der';
import { utf8Bytes, type Bytes } from '../../../text/bytes';
import { pbkdf2 } from '../../hashes/algorithms/pbkdf2';
import { estimateCost } from '../../hashes/cost';
import type { DigestName, Pbkdf2Recipe } from '../../hashes/recipe';
import { berValue, integer, members, octets } from './ber';
import { blockBytes, decrypt, encrypt, type CipherName } from './ciphers';
import { NO_KEY, StoreDamage } from './damage';
import { Shut, type PasswordTries } from './password-tries';
import { bmpSpellings, iteratedDigest, pkcs12Kdf, PURPOSE } from './pkcs12-kdf';

export type Cipher = [name: CipherName, keyBytes: number];

const PBES2 = '1.2.840.113549.1.5.13';
const PBKDF2 = '1.2.840.113549.1.5.12';
const JCEKS_KEY = '1.3.6.1.4.1.42.2.19.1';
const PKCS12_CIPHERS = new Map<string, Cipher>([
  ['1.2.840.113549.1.12.1.3', ['3DES-CBC', 24]],
  ['1.2.840.113549.1.12.1.4', ['3DES-CBC', 16]],
  ['1.2.840.113549.1.12.1.5', ['RC2-CBC', 16]],
  ['1.2.840.113549.1.12.1.6', ['RC2-CBC', 5]],
]);
const PBES1_SCHEMES = new Map<string, [CipherName, CHash]>([
  ['1.2.840.113549.1.5.3', ['DES-CBC', md5]],
  ['1.2.840.113549.1.5.6', ['RC2-CBC', md5]],
  ['1.2.840.113549.1.5.10', ['DES-CBC', sha1]],
  ['1.2.840.113549.1.5.11', ['RC2-CBC', sha1]],
]);
const PBES2_CIPHERS = new Map<string, Cipher>([
  ['2.16.840.1.101.3.4.1.2', ['AES-CBC', 16]],
  ['2.16.840.1.101.3.4.1.22', ['AES-CBC', 24]],
  ['2.16.840.1.101.3.4.1.42', ['AES-CBC', 32]],
  ['1.2.840.113549.3.7', ['3DES-CBC', 24]],
  ['1.3.14.3.2.7', ['DES-CBC', 8]],
]);
const HMAC_DIGESTS = new Map<string, DigestName>([
  ['1.2.840.113549.2.7', 'sha1'],
  ['1.2.840.113549.2.8', 'sha224'],
  ['1.2.840.113549.2.9', 'sha256'],
  ['1.2.840.113549.2.10', 'sha384'],
  ['1.2.840.113549.2.11', 'sha512'],
]);

/** Java's own limit. */
const MAX_ITERATIONS = 5_000_000;
const MAX_SALT_BYTES = 1024;

interface CipherKey {
  key: Uint8Array;
  /** Derived only for a key that may be right. */
  iv: () => Uint8Array;
}

interface Scheme {
  cipher: CipherName;
  salt: DerValue | undefined;
  /** The bytes that a password may have become. */
  spellings(password: string): Uint8Array[];
  derive(secret: Uint8Array, salt: Bytes): Promise<CipherKey> | CipherKey;
}

export interface Decrypted {
  /** Always a sequence. */
  plain: DerValue;
  /** Where the salt stands among the algorithm's parameters. */
  salt: DerValue;
  /** With the same algorithm and password. */
  encrypt(plain: Uint8Array, salt: Bytes): Promise<Uint8Array>;
}

/** It throws `Shut` unless a password fits. */
export function decrypted(
  algorithm: DerValue | undefined,
  data: Uint8Array,
  tries: PasswordTries,
): Promise<Decrypted> {
  const scheme = schemeOf(algorithm, tries);
  const { cipher, salt } = scheme;
  if (!salt || salt.content.length > MAX_SALT_BYTES) throw new StoreDamage(NO_KEY);
  const size = blockBytes(cipher);
  if (data.length === 0 || data.length % size !== 0)
    throw new StoreDamage('is corrupt: its last block is cut');
  // The last block's padding rules out most wrong keys, with no IV and whatever the size of the data.
  const mayFit = (key: Uint8Array): boolean =>
    data.length === size || !!decrypt(cipher, key, data.subarray(-2 * size, -size), data.subarray(-size));

  return tries.first(async (password) => {
    for (const secret of scheme.spellings(password)) {
      const { key, iv } = await scheme.derive(secret, octets(salt));
      const plain = mayFit(key) ? asSequence(decrypt(cipher, key, iv(), data)) : undefined;
      if (!plain) continue;
      const encryptAgain = async (bytes: Uint8Array, newSalt: Bytes): Promise<Uint8Array> => {
        const next = await scheme.derive(secret, newSalt);
        return encrypt(cipher, next.key, next.iv(), bytes);
      };
      return { plain, salt, encrypt: encryptAgain };
    }
    return undefined;
  });
}

/** One wrong key in 256 gives good padding, but next to none a sequence of the right length. */
export function asSequence(plain: Uint8Array | undefined): DerValue | undefined {
  try {
    const value = plain && berValue(plain);
    return value?.tag === TAG.sequence && value.whole.length === plain?.length ? value : undefined;
  } catch (error) {
    if (error instanceof StoreDamage) return undefined;
    throw error;
  }
}

function schemeOf(algorithm: DerValue | undefined, tries: PasswordTries): Scheme {
  const [id, parameters] = members(algorithm, TAG.sequence);
  const oid = oidText(id);
  if (oid === PBES2) return pbes2(members(parameters, TAG.sequence), tries);
  if (oid !== JCEKS_KEY && !PBES1_SCHEMES.has(oid)) supported(PKCS12_CIPHERS, id);
  const [salt, count] = members(parameters, TAG.sequence);
  const rounds = { iterations: iterationsOf(count), checkTime: tries.checkTime };

  if (oid === JCEKS_KEY) {
    const derive = (secret: Uint8Array, bytes: Bytes): CipherKey => {
      // Java treats equal halves specially, but its random salts have them once in four billion keys.
      const halves = [bytes.subarray(0, 4), bytes.subarray(4)];
      const digests = halves.map((half) => iteratedDigest(half, { hash: md5, ...rounds }, secret));
      return split(concatBytes(...digests), 24);
    };
    return { cipher: '3DES-CBC', salt, spellings: inUtf8, derive };
  }
  const [pbes1Cipher, hash] = PBES1_SCHEMES.get(oid) ?? [];
  if (pbes1Cipher && hash) {
    const derive = (secret: Uint8Array, bytes: Bytes): CipherKey =>
      split(iteratedDigest(concatBytes(secret, bytes), { hash, ...rounds }), 8);
    return { cipher: pbes1Cipher, salt, spellings: inUtf8, derive };
  }
  const [cipher, keyBytes] = supported(PKCS12_CIPHERS, id);
  const derive = (secret: Uint8Array, bytes: Bytes): CipherKey => {
    const derivation = { hash: sha1, salt: bytes, ...rounds };
    return {
      key: pkcs12Kdf(secret, PURPOSE.key, keyBytes, derivation),
      iv: () => pkcs12Kdf(secret, PURPOSE.iv, 8, derivation),
    };
  };
  return { cipher, salt, spellings: bmpSpellings, derive };
}

function pbes2([kdf, encryption]: DerValue[], tries: PasswordTries): Scheme {
  const { salt, derive } = pbkdf2Of(kdf, tries);
  const [cipherId, ivValue] = members(encryption, TAG.sequence);
  const [cipher, keyLength] = supported(PBES2_CIPHERS, cipherId);
  const iv = octets(ivValue);
  if (iv.length !== blockBytes(cipher)) throw new StoreDamage('is corrupt: its IV has the wrong length');
  return {
    cipher,
    salt,
    spellings: inUtf8,
    derive: async (secret, bytes) => ({ key: await derive(secret, bytes, keyLength), iv: () => iv }),
  };
}

export interface KeyDerivation {
  salt: DerValue | undefined;
  /** In bytes, where the parameters state it. */
  keyLength: number | undefined;
  derive: (secret: Uint8Array, salt: Bytes, keyLength: number) => Promise<Uint8Array>;
}

export function pbkdf2Of(kdf: DerValue | undefined, tries: PasswordTries): KeyDerivation {
  const [id, parameters] = members(kdf, TAG.sequence);
  if (oidText(id) !== PBKDF2) throw unsupported(oidText(id));
  const [salt, count, ...optional] = members(parameters, TAG.sequence);
  const hmac = optional.find(({ tag }) => tag === TAG.sequence);
  const length = optional.find(({ tag }) => tag === TAG.integer);
  const digest = hmac ? hmacDigestOf(hmac) : 'sha1';
  const iterations = iterationsOf(count);
  let tryMs: number | undefined;
  return {
    salt,
    keyLength: length && integer(length),
    async derive(secret, bytes, keyLength) {
      const recipe: Pbkdf2Recipe = { algorithm: 'pbkdf2', digest, keyLength, salt: bytes, iterations };
      // It cannot be stopped once it has begun.
      const before = tries.timeLeft();
      if (before < (tryMs ?? estimateCost(recipe, 0).ms)) throw new Shut({ cause: 'time' });
      const key = await pbkdf2(recipe, Uint8Array.from(secret));
      tryMs = before - tries.timeLeft();
      return key;
    },
  };
}

export function hmacDigestOf(algorithm: DerValue | undefined): DigestName {
  return supported(HMAC_DIGESTS, members(algorithm, TAG.sequence)[0]);
}

export function iterationsOf(count: DerValue | undefined): number {
  const iterations = integer(count);
  if (iterations === 0) throw new StoreDamage(NO_KEY);
  if (iterations > MAX_ITERATIONS)
    throw new Shut({ cause: 'refused', reason: 'asks for over 5 million iterations' });
  return iterations;
}

export function supported<T>(table: Map<string, T>, id: DerValue | undefined): T {
  const known = table.get(oidText(id));
  if (known === undefined) throw unsupported(oidText(id));
  return known;
}

export function unsupported(algorithm: string): Shut {
  return new Shut({ cause: 'refused', reason: `uses an unsupported algorithm (${algorithm.slice(0, 40)})` });
}

function inUtf8(password: string): Uint8Array[] {
  return [utf8Bytes(password)];
}

/** The key, and then an IV of eight bytes. */
function split(derived: Uint8Array, keyBytes: number): CipherKey {
  return { key: derived.subarray(0, keyBytes), iv: () => derived.subarray(keyBytes, keyBytes + 8) };
}
