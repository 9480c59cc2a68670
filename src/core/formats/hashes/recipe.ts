import type { Bytes } from '../../text/bytes';

export type DigestName = 'md5' | 'sha1' | 'sha224' | 'sha256' | 'sha384' | 'sha512' | 'sha3-256' | 'sha3-512';

/**
 * How a password becomes the bytes that a hash string stores: all that a format tells an algorithm.
 * Salts are the bytes that the algorithm takes. Results are in the algorithm's own byte order;
 * encoding them, crypt(3)'s shuffling included, is the format's job.
 */
export type Recipe =
  | BcryptRecipe
  | ScryptRecipe
  | Argon2Recipe
  | Pbkdf2Recipe
  | DesCryptRecipe
  | Md5CryptRecipe
  | ShaCryptRecipe
  | Sha1CryptRecipe
  | YescryptRecipe
  | PhpassRecipe
  | BalloonRecipe
  | DigestRecipe;

/** bcrypt reads no more of a password. */
export const BCRYPT_KEY_BYTES = 72;

export type BcryptVariant = '2' | '2a' | '2b' | '2x' | '2y';

/** Gives 23 bytes. */
export interface BcryptRecipe {
  algorithm: 'bcrypt';
  variant: BcryptVariant;
  cost: number;
  salt: Bytes;
  /** bcrypt gets the encoded digest of the password, an HMAC if there is a key. */
  prehash?: { digest: DigestName; hmacKey?: Bytes; encoding: 'base64' | 'hex' };
}

export interface ScryptRecipe {
  algorithm: 'scrypt';
  N: number;
  r: number;
  p: number;
  salt: Bytes;
  /** Of scrypt itself, before `finish`. */
  keyLength: number;
  /** Better Auth: the password is first put into Unicode normal form NFKC. */
  nfkc?: boolean;
  /**
   * `sha1` gives the SHA-1 of the key (old Ruby). `tarsnap` gives bytes 48 to 95 of its record:
   * the checksum of `header`, which is bytes 0 to 47, and then the HMAC. `firebase` encrypts `signerKey` with the key.
   */
  finish?: { kind: 'sha1' } | { kind: 'tarsnap'; header: Bytes } | { kind: 'firebase'; signerKey: Bytes };
}

export interface Argon2Recipe {
  algorithm: 'argon2';
  type: 'id' | 'i' | 'd';
  version: 16 | 19;
  memoryKiB: number;
  passes: number;
  lanes: number;
  salt: Bytes;
  keyLength: number;
  associatedData?: Bytes;
}

export interface Pbkdf2Recipe {
  algorithm: 'pbkdf2';
  digest: DigestName;
  iterations: number;
  salt: Bytes;
  keyLength: number;
  /** PostgreSQL: SASLprep first, and the result is StoredKey followed by ServerKey. */
  scram?: boolean;
  /** Elasticsearch: the password is first replaced by its SHA-512 in hex. */
  sha512First?: boolean;
}

/** Gives 8 bytes. */
export interface DesCryptRecipe {
  algorithm: 'des-crypt';
  /** Its two characters. */
  salt: Bytes;
}

export interface Md5CryptRecipe {
  algorithm: 'md5-crypt';
  magic: '$1$' | '$apr1$';
  salt: Bytes;
}

export interface ShaCryptRecipe {
  algorithm: 'sha-crypt';
  digest: 'sha256' | 'sha512';
  rounds: number;
  salt: Bytes;
}

export interface Sha1CryptRecipe {
  algorithm: 'sha1-crypt';
  rounds: number;
  salt: Bytes;
}

/** Gives 32 bytes. */
export interface YescryptRecipe {
  algorithm: 'yescrypt';
  /** Written `.`, `/` and `j`. */
  mode: 'scrypt' | 'write-once' | 'read-write';
  N: number;
  r: number;
  p: number;
  t: number;
  salt: Bytes;
}

/** Gives the whole digest; Drupal stores only its start. */
export interface PhpassRecipe {
  algorithm: 'phpass';
  digest: 'md5' | 'sha512';
  cost: number;
  salt: Bytes;
  /** Drupal's leading `U`: the password is first replaced by its MD5 in hex. */
  md5First?: boolean;
}

/** Over SHA-256, so it gives 32 bytes. */
export interface BalloonRecipe {
  algorithm: 'balloon';
  blocks: number;
  rounds: number;
  salt: Bytes;
}

/** The digest of the password and the salt, which may be empty. */
export interface DigestRecipe {
  algorithm: 'digest';
  digest: DigestName;
  salt: Bytes;
  /** The default is after the password. `key` makes it an HMAC. */
  saltAs?: 'prefix' | 'key';
  /** Each round after the first digests the raw digest again. The default is 1. */
  rounds?: number;
  /** SQL Server: the password is in UTF-16LE. */
  utf16?: boolean;
}

export const DIGEST_BYTES: Record<DigestName, number> = {
  md5: 16,
  sha1: 20,
  sha224: 28,
  sha256: 32,
  sha384: 48,
  sha512: 64,
  'sha3-256': 32,
  'sha3-512': 64,
};

/** Such a recipe reads no more than `BCRYPT_KEY_BYTES` of a password, and libraries differ on it. */
export function isPlainBcrypt(recipe: Recipe | undefined): recipe is BcryptRecipe & { prehash?: undefined } {
  return recipe?.algorithm === 'bcrypt' && !recipe.prehash;
}

export function scryptMemory(N: number, r: number): number {
  return 128 * N * r;
}
