// Which authorities may get a new key: those of the project itself, whose own key it no longer has.
import type { JWK } from 'jose';
import { whyPublic } from '../../formats/certificates/public-authority';
import { parseCertificate, type Certificate } from '../../formats/certificates/x509-certificate';
import { certifiedJwk } from '../../keys/der-keys';
import { publicPartOf } from '../../keys/key-test';
import { derOf, pemBlocks } from '../../keys/pem';
import type { KeySearch, SearchOptions, Sought } from '../find-keys';
import { keyTraceFinder } from './key-traces';
import { certificateOf, placesOf, type Inventory, type InventoryItem } from './inventory';

/** The certificates of one name and one key. */
export interface Authority {
  name: string;
  items: InventoryItem[];
  publicKey: JWK;
  /** The certificates and revocation lists that its key signed, but for its own. */
  issued: InventoryItem[];
  /** Why it gets no new key, as the end of a sentence. */
  obstacle?: string;
  isPublic?: boolean;
  /** A file that may hold its old key, under a password that was not found. */
  shutKey?: string;
  /** The files that hold its public key alone, or a pin of that. */
  pins?: string[];
}

/** Who signed what, from the top down. */
export class Authorities {
  private readonly byIssued = new Map<InventoryItem, Authority>();
  private readonly byOwn = new Map<InventoryItem, Authority>();

  static async of(inventory: Inventory): Promise<Authorities> {
    const all = new Authorities();
    for (const item of inventory.items) {
      const { issuers: items, publicKey } = await inventory.signedBy(item);
      const [first] = items;
      if (!first || !publicKey) continue;
      const name = first.credential.label?.() ?? '';
      const authority = all.byOwn.get(first) ?? { name, items, publicKey, issued: [] };
      if (!all.byOwn.has(first)) for (const own of items) all.byOwn.set(own, authority);
      all.byIssued.set(item, authority);
      if (all.byOwn.get(item) !== authority) authority.issued.push(item);
    }
    return all;
  }

  /** The authority whose key signed it. A root has its own. */
  above(item: InventoryItem): Authority | undefined {
    return this.byIssued.get(item);
  }

  /** The authority whose own certificate it is. */
  as(item: InventoryItem): Authority | undefined {
    return this.byOwn.get(item);
  }

  /** All under it, at any depth. */
  under({ issued }: Authority): InventoryItem[] {
    const all = new Set(issued);
    for (const item of all) for (const below of this.as(item)?.issued ?? []) all.add(below);
    return [...all];
  }

  /** It and the authorities above it. The climb stops at a certificate for which `goesOn` is false. */
  upFrom(first: Authority, goesOn: (item: InventoryItem) => boolean = () => true): Authority[] {
    const all = new Set([first]);
    for (const { items } of all) for (const item of items.filter(goesOn)) all.add(this.above(item) ?? first);
    return [...all];
  }
}

export interface LostKeyAccess {
  /** The search of the project for private keys. Once new keys are asked for, it has no time limit. */
  search(sought: Sought[], near: InventoryItem[], onRead: SearchOptions['onRead']): Promise<KeySearch>;
  /** The roots that Node trusts, in PEM. Undefined in a browser, which does not tell its own. */
  publicRoots(): readonly string[] | undefined;
}

/** Sets the `obstacle` of each that is public, that is not the project's own, or whose key is not lost after all. */
export async function vet(candidates: Authority[], all: Authorities, access: LostKeyAccess): Promise<void> {
  const roots = access
    .publicRoots()
    ?.flatMap((pem) => pemBlocks(pem))
    .flatMap((block) => parseCertificate(derOf(block) ?? new Uint8Array()) ?? []);
  for (const authority of candidates) {
    const under = certificatesOf(all.under(authority));
    const line = certificatesOf(all.upFrom(authority).flatMap(({ items }) => items));
    const [sign] = line.flatMap((certificate) => whyPublic(certificate, under, roots) ?? []);
    authority.isPublic = sign !== undefined;
    if (sign) authority.obstacle = `it is a public authority: ${sign}`;
  }

  const open = candidates.filter(({ obstacle }) => !obstacle);
  const sought = new Map<InventoryItem | Authority, Sought>();
  for (const authority of open) {
    sought.set(authority, keyFor(authority.publicKey, authority.items));
    for (const item of all.under(authority).filter((each) => !sought.has(each))) {
      const der = item.credential.lineage && item.credential.bytes;
      const key = der && (await certifiedJwk(der));
      if (key) sought.set(item, keyFor(key, [item]));
    }
  }
  const traces = open.map(
    (authority) => [authority, keyTraceFinder(certificatesOf(authority.items))] as const,
  );
  const onRead = (path: string, bytes: Uint8Array): void => {
    for (const [authority, traceIn] of traces) {
      const trace = traceIn(bytes);
      if (trace === 'pin') (authority.pins ??= []).push(path);
      if (trace === 'copy')
        authority.obstacle ??= `${path} holds a copy in a form that CredLens cannot write`;
    }
  };
  const near = open.flatMap((authority) => [...all.under(authority), ...authority.items]);
  if (open.length === 0) return;
  const { found, shut, isCutShort } = await access.search([...sought.values()], near, onRead);
  const isHeld = (owner: InventoryItem | Authority): boolean => {
    const key = sought.get(owner);
    return key !== undefined && (found.has(key) || shut.get(key)?.isCertain === true);
  };
  for (const authority of open) {
    authority.shutKey = shut.get(sought.get(authority) as Sought)?.path;
    if (isHeld(authority)) authority.obstacle = 'its key is in the project';
    else if (isCutShort) authority.obstacle = 'the search for its key ran out of time';
    else if (!all.under(authority).some(isHeld)) {
      authority.obstacle =
        'the project has no private key for any certificate under it, so it may be someone else’s';
    }
  }
}

function keyFor(publicKey: JWK, items: InventoryItem[]): Sought {
  const part = publicPartOf(publicKey);
  return {
    publicKey,
    keyTest: { takes: 'pair', fits: (key) => Promise.resolve(publicPartOf(key) === part) },
    places: items.flatMap(placesOf),
  };
}

function certificatesOf(items: InventoryItem[]): Certificate[] {
  return items.flatMap((item) => certificateOf(item) ?? []);
}
