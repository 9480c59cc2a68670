// The minimums of OWASP's Password Storage Cheat Sheet, as of August 2026.
import type { DigestName } from './recipe';

export const BCRYPT_MINIMUM_COST = 10;

/** Equally strong pairs of memory in KiB and passes. Argon2i needs at least three passes. */
export const ARGON2_MINIMUMS = [
  { memoryKiB: 47_104, passes: 1 },
  { memoryKiB: 19_456, passes: 2 },
  { memoryKiB: 12_288, passes: 3 },
  { memoryKiB: 9216, passes: 4 },
  { memoryKiB: 7168, passes: 5 },
];

/** Equally strong pairs, at r = 8. */
export const SCRYPT_MINIMUMS = [
  { N: 2 ** 17, p: 1 },
  { N: 2 ** 16, p: 2 },
  { N: 2 ** 15, p: 3 },
  { N: 2 ** 14, p: 5 },
  { N: 2 ** 13, p: 10 },
];

export const PBKDF2_RATED: DigestName[] = ['sha1', 'sha256', 'sha512'];

/** Iterations. A digest that OWASP does not rate takes the figure of its nearest relative. */
export const PBKDF2_MINIMUM: Record<DigestName, number> = {
  md5: 1_400_000,
  sha1: 1_400_000,
  sha224: 600_000,
  sha256: 600_000,
  sha384: 220_000,
  sha512: 220_000,
  'sha3-256': 600_000,
  'sha3-512': 220_000,
};
