import { MAX_CREDENTIAL_BYTES } from '../../limits';
import type { Credential, Stored } from '../../model/credential';
import type { BinaryContents } from '../../model/detector';
import { crlCredential } from '../certificates/crl';
import { certificateCredential } from '../certificates/x509';
import { profileCredential } from './apple-profile';
import { FORMAT_NAMES, type StoreContents } from './contents';
import { lockedStore, type Keystore } from './keystore';

/** Undefined for DER that does not expire, or is damaged. `next` may be its issuer's. */
export function derCredential(der: Uint8Array, stored: Stored, next?: Uint8Array): Credential | undefined {
  const fits = (bytes: Uint8Array | undefined): boolean => !!bytes && bytes.length <= MAX_CREDENTIAL_BYTES;
  const certificate = fits(der)
    ? certificateCredential(der, { ...stored, next: fits(next) ? next : undefined })
    : undefined;
  return certificate ?? crlCredential(der, stored);
}

/** What stands in a store's place once it has been read. */
export function credentialsIn(store: Keystore, contents: StoreContents): BinaryContents {
  const { items, entries, profile, locked, damage } = contents;
  const container = store.format;
  const keyChains = new Map<number, Uint8Array[]>();
  for (const entry of entries.filter(({ type }) => type === 'private-key')) {
    const chain = entry.items.flatMap((index) => items[index]?.der ?? []);
    for (const index of entry.items)
      if (index === entry.items[0] || !keyChains.has(index)) keyChains.set(index, chain);
  }
  const read = items.flatMap(({ der, alias }, index) => {
    const stored = alias ? { container, entry: alias } : { container };
    const credential = derCredential(der, stored, items[index + 1]?.der);
    return credential ? { ...credential, keyChain: keyChains.get(index) } : [];
  });
  const lost = items.length - read.length;
  const fault = damage ?? (lost > 0 && `has ${lost} damaged ${lost === 1 ? 'certificate' : 'certificates'}`);
  return {
    credentials: [
      ...read,
      ...(profile ? [profileCredential(profile, store)] : []),
      ...(locked ? [lockedStore(store, locked)] : []),
    ],
    unread: fault ? `the ${FORMAT_NAMES[container]} data ${fault}` : undefined,
  };
}
