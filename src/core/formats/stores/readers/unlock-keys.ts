// Private keys out of stores and encrypted PEM, for signing. A scan never asks for them.
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { concatBytes } from '@noble/hashes/utils.js';
import { oidText, TAG, type DerValue } from '../../../keys/der';
import { sameBytes, utf16Bytes, utf8Bytes } from '../../../text/bytes';
import type { LockedKeys, UnlockedKeys, UnlockRequest } from '../contents';
import { berValue, members, octets } from './ber';
import { blockBytes, decrypt } from './ciphers';
import { StoreDamage } from './damage';
import { asSequence, decrypted, unsupported, type Cipher } from './encryption';
import { readJks } from './jks';
import { PasswordTries } from './password-tries';
import { bagsOf, pfxOf, safesOf } from './pkcs12';

const JKS_KEY = '1.3.6.1.4.1.42.2.17.1.1';
const OPENSSL_CIPHERS = new Map<string, Cipher>([
  ['DES-CBC', ['DES-CBC', 8]],
  ['DES-EDE3-CBC', ['3DES-CBC', 24]],
  ['AES-128-CBC', ['AES-CBC', 16]],
  ['AES-192-CBC', ['AES-CBC', 24]],
  ['AES-256-CBC', ['AES-CBC', 32]],
]);
const OPENSSL_SALT_BYTES = 8;

interface ShutKey {
  alias?: string;
  open(): Promise<Uint8Array>;
}

/** Each key may have a password of its own. */
export async function unlockKeys(request: UnlockRequest, clock: () => number): Promise<UnlockedKeys> {
  const tries = new PasswordTries(request, clock);
  const keys: Uint8Array[] = [];
  const lockedAliases: string[] = [];
  try {
    for (const each of await keysIn(request, tries)) {
      const key = await tries.unlessShut(() => each.open());
      if (key) keys.push(new Uint8Array(key));
      else if (each.alias) lockedAliases.push(each.alias);
    }
  } catch (error) {
    if (!(error instanceof StoreDamage)) throw error;
    tries.locked = { cause: 'refused', reason: error.message };
  }
  return { ...tries.outcome, keys, lockedAliases };
}

async function keysIn(locked: LockedKeys, tries: PasswordTries): Promise<ShutKey[]> {
  const { bytes } = locked;
  switch (locked.format) {
    case 'pkcs7':
      return [];
    case 'openssl':
      return [{ open: () => opensslKey(locked, tries) }];
    case 'pkcs8':
      return [{ open: () => pkcs8Key(berValue(bytes), tries) }];
    case 'pkcs12':
      return pkcs12Keys(bytes, tries);
    case 'jks':
    case 'jceks':
      return readJks(bytes).privateKeys.map(({ alias, encrypted }) => ({
        alias,
        open: () => pkcs8Key(berValue(encrypted), tries),
      }));
  }
}

async function pkcs12Keys(bytes: Uint8Array, tries: PasswordTries): Promise<ShutKey[]> {
  const keys: ShutKey[] = [];
  for await (const { bagList } of safesOf(pfxOf(bytes), tries)) {
    for (const { type, alias, value } of bagsOf(bagList)) {
      if (type === 'key' && value) keys.push({ alias, open: () => Promise.resolve(value.whole) });
      if (type === 'encrypted-key') keys.push({ alias, open: () => pkcs8Key(value, tries) });
    }
  }
  return keys;
}

/** An EncryptedPrivateKeyInfo (RFC 5958 §3). */
async function pkcs8Key(info: DerValue | undefined, tries: PasswordTries): Promise<Uint8Array> {
  const [algorithm, data] = members(info, TAG.sequence);
  const bytes = octets(data);
  return oidText(members(algorithm, TAG.sequence)[0]) === JKS_KEY
    ? tries.first((password) => (tries.checkTime(), jksKey(bytes, utf16Bytes(password))))
    : (await decrypted(algorithm, bytes, tries)).plain.whole;
}

/** A salt, the key under a stream of chained SHA-1 digests, and a digest of the password and the key. */
function jksKey(data: Uint8Array, password: Uint8Array): Uint8Array | undefined {
  const size = sha1.outputLen;
  let stream = data.subarray(0, size);
  const key = data.subarray(size, -size).map((byte, at) => {
    if (at % size === 0) stream = sha1(concatBytes(password, stream));
    return byte ^ (stream[at % size] ?? 0);
  });
  return sameBytes(sha1(concatBytes(password, key)), data.subarray(-size)) ? key : undefined;
}

/** The key comes from `EVP_BytesToKey`: one round of MD5, with the start of the IV as its salt. */
async function opensslKey(
  { cipher: name, iv, bytes }: LockedKeys & { format: 'openssl' },
  tries: PasswordTries,
): Promise<Uint8Array> {
  const [cipher, keyBytes] = OPENSSL_CIPHERS.get(name.toUpperCase()) ?? [];
  if (!cipher) throw unsupported(name);
  if (iv.length !== blockBytes(cipher) || bytes.length % iv.length !== 0) throw new StoreDamage('is damaged');
  return tries.first((password) => {
    tries.checkTime();
    const input = concatBytes(utf8Bytes(password), iv.subarray(0, OPENSSL_SALT_BYTES));
    const first = md5(input);
    const key = concatBytes(first, md5(concatBytes(first, input))).subarray(0, keyBytes);
    return asSequence(decrypt(cipher, key, iv, bytes))?.whole;
  });
}
