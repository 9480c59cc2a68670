import { MAX_CREDENTIAL_BYTES } from '../../limits';
import type { Credential, Stored } from '../../model/credential';
import type { BinaryContents } from '../../model/detector';
import { counted } from '../../text/wording';
import { crlCredential } from '../certificates/crl';
import { certificateCredential } from '../certificates/x509';
import { profileCredential } from './apple-profile';
import { FORMAT_NAMES, type StoreContents, type StoreEntry, type StoreFormat } from './contents';
import { lockedStore, type Keystore } from './keystore';

/** The entries of a keystore, as `keytool -list` has them. */
export interface StoreListing {
  format: StoreFormat;
  entries: ListedEntry[];
}

export interface ListedEntry extends Omit<StoreEntry, 'items'> {
  /** For a private key: its own certificate, and then the issuers. */
  credentials: Credential[];
}

/** Undefined for DER that does not expire, or is damaged. `next` may be its issuer's. */
export function derCredential(der: Uint8Array, stored: Stored, next?: Uint8Array): Credential | undefined {
  const fits = (bytes: Uint8Array | undefined): boolean => !!bytes && bytes.length <= MAX_CREDENTIAL_BYTES;
  const certificate = fits(der)
    ? certificateCredential(der, { ...stored, next: fits(next) ? next : undefined })
    : undefined;
  return certificate ?? crlCredential(der, stored);
}

/** The credentials that replace a store's one finding, once it has been read. */
export function credentialsIn(
  store: Keystore,
  contents: StoreContents,
): BinaryContents & { listing: StoreListing } {
  const { items, entries, profile, locked, damage } = contents;
  const container = store.format;
  const keyChains = new Map<number, Uint8Array[]>();
  for (const entry of entries.filter(({ type }) => type === 'private-key')) {
    const chain = entry.items.flatMap((index) => items[index]?.der ?? []);
    for (const index of entry.items)
      if (index === entry.items[0] || !keyChains.has(index)) keyChains.set(index, chain);
  }
  const byItem = items.map(({ der, alias }, index) => {
    const stored = alias ? { container, entry: alias } : { container };
    const credential = derCredential(der, stored, items[index + 1]?.der);
    return credential ? { ...credential, keyChain: keyChains.get(index) } : undefined;
  });
  const read = byItem.filter((credential) => credential !== undefined);
  const lost = items.length - read.length;
  const fault = damage ?? (lost > 0 && `has ${counted(lost, 'damaged certificate')}`);
  return {
    credentials: [
      ...read,
      ...(profile ? [profileCredential(profile, store)] : []),
      ...(locked ? [lockedStore(store, locked)] : []),
    ],
    listing: {
      format: container,
      entries: entries.map(({ type, alias, items: indexes }) => ({
        type,
        alias,
        credentials: indexes.flatMap((index) => byItem[index] ?? []),
      })),
    },
    unread: fault ? `the ${FORMAT_NAMES[container]} data ${fault}` : undefined,
  };
}
