// The private keys in a file that a password protects: in a keystore, or in encrypted PEM.
import { hexToBytes } from '@noble/hashes/utils.js';
import type { JWK } from 'jose';
import { findCredentials } from '../engine/find/whole-text';
import type { LockedKeys } from '../formats/stores/contents';
import { storeDetector } from '../formats/stores/detector';
import { isKeystore, unopenedStore, type Keystore } from '../formats/stores/keystore';
import { storeFormatOf } from '../formats/stores/starts';
import { derKey, isEncryptedKey } from '../keys/der-keys';
import { jwksIn, type KeyInput } from '../keys/key-input';
import { derOf, pemBlocks } from '../keys/pem';
import { utf8Bytes } from '../text/bytes';
import { decodeFile } from '../text/decode';
import { languageOf } from '../text/language';
import { positionFinder } from '../text/lines';
import { unescapedText } from '../text/literals';
import type { TextRange } from '../text/range';
import { surroundingsOf } from './store-passwords';
import type { LockedPlace, Unlocker } from './unlocker';

export interface LockedKeyFile extends LockedPlace {
  /** Absent for a binary file. */
  line?: number;
  keys: LockedKeys;
  /** Absent for an encrypted key. */
  store?: Keystore;
}

export interface Unlocked {
  keys: JWK[];
  /** A key that may be wanted stayed shut. */
  isShut: boolean;
  /** The public halves of its keys, where certificates give them. */
  publicKeys: JWK[];
}

const ENCRYPTED_PEM =
  /-----BEGIN (?:ENCRYPTED PRIVATE KEY-----|[A-Z]{2,3} PRIVATE KEY-----[^-]{0,200}Proc-Type)/g;
const PEM_REACH = 32 * 1024;

/** `text` is undefined for a binary file. */
export function lockedKeysIn(path: string, bytes: Uint8Array, text: string | undefined): LockedKeyFile[] {
  const format = storeFormatOf(bytes);
  if (format) return inStore(unopenedStore(format, bytes), { path });
  if (isEncryptedKey(bytes)) return [{ path, keys: { format: 'pkcs8', bytes } }];
  if (text === undefined) return [];

  const positionOf = positionFinder(text);
  const placeOf = (range: TextRange): Omit<LockedKeyFile, 'keys'> => ({
    path,
    line: positionOf(range.start).line,
    // A file of PEM alone has its password elsewhere, near its name.
    around: /^(?:Bag Attributes|-----BEGIN |Certificate:)/.test(text)
      ? undefined
      : surroundingsOf(text, range),
  });
  const stores = (storeDetector.trigger.test(text) ? findCredentials(text, path) : []).flatMap((finding) =>
    isKeystore(finding.credential) ? inStore(finding.credential, placeOf(finding)) : [],
  );
  const pems = [...text.matchAll(ENCRYPTED_PEM)].flatMap(({ index: start }) => {
    const [written = ''] = /^[^]*?-----END [A-Z ]+-----/.exec(text.slice(start, start + PEM_REACH)) ?? [];
    const keys = encryptedPem(unescapedText(written, languageOf(path, text)));
    return keys ? { ...placeOf({ start, end: start + written.length }), keys } : [];
  });
  return [...stores, ...pems];
}

/**
 * The keys that could be opened. A store's certificates tell which keys it has, so no password is sought for one whose
 * keys nobody wants: that gives undefined.
 */
export async function unlocked(
  file: LockedKeyFile,
  unlocker: Unlocker,
  isWanted: (key: JWK) => Promise<boolean>,
): Promise<Unlocked | undefined> {
  const contents = file.store && (await unlocker.contentsOf(file.store, file));
  const owners = contents?.entries.filter(({ type }) => type === 'private-key') ?? [];
  const publicKeys = await jwksOf(owners.flatMap(({ items: [own = -1] }) => contents?.items[own]?.der ?? []));
  const count = async (keys: JWK[]): Promise<number> =>
    (await Promise.all(keys.map(isWanted))).filter(Boolean).length;
  const wanted = await count(publicKeys);
  if (contents && !contents.locked && wanted === 0) return undefined;

  const place = { ...file, aliases: owners.flatMap(({ alias }) => alias ?? []) };
  const isEnough = async (keys: Uint8Array[]): Promise<boolean> =>
    wanted > 0 && (await count(await jwksOf(keys))) >= wanted;
  const { keys, locked } = await unlocker.keysIn(file.keys, place, isEnough);
  return { keys: await jwksOf(keys), isShut: locked !== undefined && !(await isEnough(keys)), publicKeys };
}

/** A key file that the user gave, with its locked keys opened. Undefined if it has some, and none could be. */
export async function openedKeyInput(
  input: KeyInput,
  path: string,
  unlocker: Unlocker,
  askFor?: (shut: LockedKeyFile) => Promise<JWK[]>,
): Promise<KeyInput | undefined> {
  const files = lockedKeysIn(path, input.bytes, decodeFile(input.bytes));
  const keys: JWK[] = [];
  for (const file of files) {
    const known = await unlocked(file, unlocker, () => Promise.resolve(true));
    keys.push(...(known?.isShut && askFor ? await askFor(file) : (known?.keys ?? [])));
  }
  if (keys.length > 0) return { from: 'typed', bytes: utf8Bytes(JSON.stringify({ keys })) };
  return files.length === 0 ? input : undefined;
}

/** Passes over those of a type that CredLens cannot sign with. */
export function jwksOf(ders: Uint8Array[]): Promise<JWK[]> {
  return jwksIn({ kind: 'der', keys: ders.flatMap((der) => derKey(der) ?? []) });
}

function inStore(store: Keystore, place: Omit<LockedKeyFile, 'keys'>): LockedKeyFile[] {
  const { format, bytes } = store;
  return format === 'pkcs7' ? [] : [{ ...place, store, keys: { format, bytes } }];
}

function encryptedPem(text: string): LockedKeys | undefined {
  const [block] = pemBlocks(text);
  const bytes = block && derOf(block);
  if (!bytes) return undefined;
  if (!block.encryption) return isEncryptedKey(bytes) ? { format: 'pkcs8', bytes } : undefined;
  const { cipher, iv } = block.encryption;
  return /^(?:[\da-f]{2})+$/i.test(iv) ? { format: 'openssl', bytes, cipher, iv: hexToBytes(iv) } : undefined;
}
