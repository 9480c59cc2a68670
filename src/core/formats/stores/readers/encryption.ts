// The password-based schemes of PKCS#12 (RFC 7292, appendix C) and PBES2 (RFC 8018 §6.2).
import { oidText, TAG, type DerValue } from '../../../keys/der';
import { utf8Bytes } from '../../../text/bytes';
import { pbkdf2 } from '../../hashes/algorithms/pbkdf2';
import { estimateCost } from '../../hashes/cost';
import type { DigestName, Pbkdf2Recipe } from '../../hashes/recipe';
import type { LockReason } from '../contents';
import { integer, members, octets } from './ber';
import { blockBytes, decrypt, type CipherName } from './ciphers';
import { Damage } from './damage';
import { bmpPassword, pkcs12Kdf, PURPOSE } from './pkcs12-kdf';

type Cipher = [name: CipherName, keyBytes: number];

const PBES2 = '1.2.840.113549.1.5.13';
const PBKDF2 = '1.2.840.113549.1.5.12';
const PKCS12_CIPHERS = new Map<string, Cipher>([
  ['1.2.840.113549.1.12.1.3', ['3DES-CBC', 24]],
  ['1.2.840.113549.1.12.1.4', ['3DES-CBC', 16]],
  ['1.2.840.113549.1.12.1.5', ['RC2-CBC', 16]],
  ['1.2.840.113549.1.12.1.6', ['RC2-CBC', 5]],
]);
const PBES2_CIPHERS = new Map<string, Cipher>([
  ['2.16.840.1.101.3.4.1.2', ['AES-CBC', 16]],
  ['2.16.840.1.101.3.4.1.22', ['AES-CBC', 24]],
  ['2.16.840.1.101.3.4.1.42', ['AES-CBC', 32]],
  ['1.2.840.113549.3.7', ['3DES-CBC', 24]],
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

/** Leaves encrypted data shut for a cause other than the password. */
export class Shut extends Error {
  constructor(readonly lock: LockReason) {
    super(lock.cause);
  }
}

/** Gives the plain text, or undefined for most wrong passwords. */
export type Decrypter = (password: string) => Promise<Uint8Array | undefined> | Uint8Array | undefined;

/** `timeLeft` is in milliseconds. */
export function decrypterOf(
  algorithm: DerValue | undefined,
  data: Uint8Array,
  timeLeft: () => number,
): Decrypter {
  const [id, parameters] = members(algorithm, TAG.sequence);
  return oidText(id) === PBES2
    ? pbes2(members(parameters, TAG.sequence), data, timeLeft)
    : pkcs12Scheme(supported(PKCS12_CIPHERS, id), members(parameters, TAG.sequence), data, timeLeft);
}

function pbes2([kdf, encryption]: DerValue[], data: Uint8Array, timeLeft: () => number): Decrypter {
  const [kdfId, kdfParameters] = members(kdf, TAG.sequence);
  if (oidText(kdfId) !== PBKDF2) throw unsupported(kdfId);
  const parameters = members(kdfParameters, TAG.sequence);
  const hmac = parameters.slice(2).find(({ tag }) => tag === TAG.sequence);
  const [cipherId, ivValue] = members(encryption, TAG.sequence);
  const [cipher, keyLength] = supported(PBES2_CIPHERS, cipherId);
  const iv = octets(ivValue);
  if (iv.length !== blockBytes(cipher)) throw new Damage('is corrupt: its IV has the wrong length');
  const digest = hmac ? supported(HMAC_DIGESTS, members(hmac, TAG.sequence)[0]) : 'sha1';
  const recipe: Pbkdf2Recipe = { algorithm: 'pbkdf2', digest, keyLength, ...saltAndCount(parameters) };
  const fits = keyTest(cipher, data);
  let tryMs = estimateCost(recipe, 0).ms;

  return async (password) => {
    // It cannot be stopped once it has begun.
    const before = timeLeft();
    if (before < tryMs) throw new Shut({ cause: 'time' });
    const key = await pbkdf2(recipe, utf8Bytes(password));
    tryMs = before - timeLeft();
    return fits(key) ? decrypt(cipher, key, iv, data) : undefined;
  };
}

function pkcs12Scheme(
  [cipher, keyBytes]: Cipher,
  parameters: DerValue[],
  data: Uint8Array,
  timeLeft: () => number,
): Decrypter {
  const checkTime = (): void => {
    if (timeLeft() <= 0) throw new Shut({ cause: 'time' });
  };
  const derivation = { ...saltAndCount(parameters), checkTime };
  const fits = keyTest(cipher, data);

  return (password) => {
    // Producers write the empty password both as its final NUL alone and as no bytes.
    for (const bytes of [bmpPassword(password), ...(password ? [] : [new Uint8Array()])]) {
      const key = pkcs12Kdf(bytes, PURPOSE.key, keyBytes, derivation);
      if (!fits(key)) continue;
      const plain = decrypt(cipher, key, pkcs12Kdf(bytes, PURPOSE.iv, 8, derivation), data);
      if (plain?.[0] === TAG.sequence) return plain;
    }
    return undefined;
  };
}

/** The last block's padding rules out most wrong keys, with no IV and whatever the size of the data. */
function keyTest(cipher: CipherName, data: Uint8Array): (key: Uint8Array) => boolean {
  const size = blockBytes(cipher);
  if (data.length === 0 || data.length % size !== 0) throw new Damage('is corrupt: its last block is cut');
  return (key) =>
    data.length === size || !!decrypt(cipher, key, data.subarray(-2 * size, -size), data.subarray(-size));
}

function saltAndCount([saltValue, count]: DerValue[]): Pick<Pbkdf2Recipe, 'salt' | 'iterations'> {
  const [salt, iterations] = [octets(saltValue), integer(count)];
  if (iterations === 0 || salt.length > MAX_SALT_BYTES) throw new Damage('is corrupt: no key can be derived');
  if (iterations > MAX_ITERATIONS)
    throw new Shut({ cause: 'refused', reason: 'asks for over 5 million iterations' });
  return { salt, iterations };
}

function supported<T>(table: Map<string, T>, id: DerValue | undefined): T {
  const known = table.get(oidText(id));
  if (known === undefined) throw unsupported(id);
  return known;
}

function unsupported(id: DerValue | undefined): Shut {
  return new Shut({
    cause: 'refused',
    reason: `uses an unsupported algorithm (${oidText(id).slice(0, 40)})`,
  });
}
