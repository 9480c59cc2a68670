// The MAC of PKCS#12: its own (RFC 7292 §5.1), or PBMAC1 (RFC 9579).
import { hmac } from '@noble/hashes/hmac.js';
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js';
import type { CHash } from '@noble/hashes/utils.js';
import { oidText, TAG, type DerValue } from '../../../keys/der';
import { sameBytes, utf8Bytes } from '../../../text/bytes';
import { DIGESTS } from '../../hashes/algorithms/digests';
import { members, octets } from '../readers/ber';
import { NO_KEY, StoreDamage } from '../readers/damage';
import { hmacDigestOf, iterationsOf, pbkdf2Of, supported } from '../readers/encryption';
import type { PasswordTries } from '../readers/password-tries';
import type { Pfx } from '../readers/pkcs12';
import { bmpSpellings, pkcs12Kdf, PURPOSE } from '../readers/pkcs12-kdf';

const PBMAC1 = '1.2.840.113549.1.5.14';
const MAC_DIGESTS = new Map<string, CHash>([
  ['1.2.840.113549.2.5', md5],
  ['1.3.14.3.2.26', sha1],
  ['2.16.840.1.101.3.4.2.1', sha256],
  ['2.16.840.1.101.3.4.2.2', sha384],
  ['2.16.840.1.101.3.4.2.3', sha512],
  ['2.16.840.1.101.3.4.2.4', sha224],
  ['2.16.840.1.101.3.4.2.5', sha512_224],
  ['2.16.840.1.101.3.4.2.6', sha512_256],
]);
const MAX_KEY_BYTES = 1024;

export interface Mac {
  /** The string that holds it. */
  octetString: DerValue | undefined;
  of(safes: Uint8Array): Uint8Array;
}

interface MacScheme {
  hash: CHash;
  keysOf(password: string): Promise<Uint8Array[]> | Uint8Array[];
}

/** With the key that made the store's MAC; it throws `Shut` if no password gives that. Undefined for a store with none. */
export async function verifiedMac(
  { mac, octetString: safes }: Pfx,
  tries: PasswordTries,
): Promise<Mac | undefined> {
  if (!mac) return undefined;
  const [digestInfo, salt, count] = members(mac, TAG.sequence);
  const [algorithm, octetString] = members(digestInfo, TAG.sequence);
  const [id, parameters] = members(algorithm, TAG.sequence);
  const scheme = oidText(id) === PBMAC1 ? pbmac1(parameters, tries) : pkcs12Mac(id, salt, count, tries);
  const [covered, stated] = [octets(safes), octets(octetString)];
  const key = await tries.first(async (password) =>
    (await scheme.keysOf(password)).find((each) => sameBytes(hmac(scheme.hash, each, covered), stated)),
  );
  return { octetString, of: (bytes) => hmac(scheme.hash, key, bytes) };
}

function pkcs12Mac(
  id: DerValue | undefined,
  salt: DerValue | undefined,
  count: DerValue | undefined,
  { checkTime }: PasswordTries,
): MacScheme {
  const hash = supported(MAC_DIGESTS, id);
  const derivation = { hash, salt: octets(salt), iterations: count ? iterationsOf(count) : 1, checkTime };
  return {
    hash,
    keysOf: (password) =>
      bmpSpellings(password).map((secret) => pkcs12Kdf(secret, PURPOSE.mac, hash.outputLen, derivation)),
  };
}

function pbmac1(parameters: DerValue | undefined, tries: PasswordTries): MacScheme {
  const [kdf, algorithm] = members(parameters, TAG.sequence);
  const { salt, keyLength, derive } = pbkdf2Of(kdf, tries);
  if (!keyLength || keyLength > MAX_KEY_BYTES) throw new StoreDamage(NO_KEY);
  return {
    hash: DIGESTS[hmacDigestOf(algorithm)],
    keysOf: async (password) => [await derive(utf8Bytes(password), octets(salt), keyLength)],
  };
}
