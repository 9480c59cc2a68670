// JKS and JCEKS: magic, version, count, entries, SHA-1. The certificates are not encrypted, so reading needs no password.
import { MAX_ENTRIES, type StoreContents, type StoreEntry } from '../contents';
import { addItem, StoreDamage, TOO_MANY } from './damage';
import { JavaInput } from './java-input';
import { skipSealedObject } from './java-object';

const ENTRY_TYPES = new Map<number, StoreEntry['type']>([
  [1, 'private-key'],
  [2, 'trusted-certificate'],
  [3, 'secret-key'],
]);
const MAGIC_BYTES = 4;
const DATE_BYTES = 8;
const DIGEST_BYTES = 20;

export interface JksLayout {
  /** For each of the store's items, where its DER stands. Its length stands in the four bytes before. */
  places: { start: number; end: number }[];
  privateKeys: { alias: string; encrypted: Uint8Array }[];
  /** Where the digest stands, which covers all before it. */
  digest: { start: number; end: number };
}

export function readJks(bytes: Uint8Array, into: StoreContents = { items: [], entries: [] }): JksLayout {
  const places: JksLayout['places'] = [];
  const privateKeys: JksLayout['privateKeys'] = [];
  const input = new JavaInput(bytes);
  input.bytes(MAGIC_BYTES);
  const version = input.unsigned(4);
  if (version !== 1 && version !== 2) throw new StoreDamage('is corrupt: its version is unknown');

  function readCertificate({ alias, items }: StoreEntry): void {
    // Its type, which is always X.509.
    if (version === 2) input.bytes(input.unsigned(2));
    const der = input.block();
    items.push(addItem(into, { der, alias }));
    places.push({ start: input.position - der.length, end: input.position });
  }

  const count = input.unsigned(4);
  if (count > MAX_ENTRIES) throw new StoreDamage(TOO_MANY);
  for (let index = 0; index < count; index++) {
    const type = ENTRY_TYPES.get(input.unsigned(4));
    if (!type) throw new StoreDamage('is corrupt: an entry is of an unknown type');
    const alias = input.text();
    const entry: StoreEntry = { type, alias, items: [] };
    into.entries.push(entry);
    input.bytes(DATE_BYTES);
    if (type === 'trusted-certificate') readCertificate(entry);
    else if (type === 'secret-key') skipSealedObject(input);
    else {
      privateKeys.push({ alias, encrypted: input.block() });
      for (let chain = input.unsigned(4); chain > 0; chain--) readCertificate(entry);
    }
  }
  input.bytes(DIGEST_BYTES);
  return { places, privateKeys, digest: { start: input.position - DIGEST_BYTES, end: input.position } };
}
