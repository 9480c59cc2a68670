import { Issuers, type IssuerSearch } from '../../formats/certificates/issuers';
import { parseCertificate, type Certificate } from '../../formats/certificates/x509-certificate';
import { renewerOf } from '../../formats/expiry/abilities';
import type { Renewer } from '../../formats/expiry/renewer';
import type { Credential } from '../../model/credential';
import { endOf } from '../../model/window';
import { DAY } from '../../time/duration';
import { fingerprintOf, groupCopies, identityOf, type Copies } from '../copies';
import type { Sought } from '../find-keys';
import { Journal, type JournalStore } from './journal';
import type { Occurrence, SurveyedFile } from './surveyed-file';

/** One distinct credential of the project. */
export interface InventoryItem {
  credential: Credential;
  copies: Copies<Occurrence>;
  end: number;
  renewer: Renewer | undefined;
}

/** When a renewal takes place, and for how long. */
interface Term {
  now: number;
  lifetimeMs: number;
  fromNow?: boolean;
}

const NO_JOURNAL: JournalStore = { read: () => '', append: () => undefined };

/** The credentials of a project, and how they are related. */
export class Inventory {
  /** The end that a renewal gives. */
  readonly end: number;
  private readonly slackMs: number;
  private readonly byIdentity = new Map<string, InventoryItem>();
  readonly journal: Journal;
  private readonly justRenewed: Map<string, InventoryItem>;
  private readonly searches = new Map<InventoryItem, Promise<IssuerSearch<InventoryItem>>>();
  private issuers: Issuers<InventoryItem> | undefined;

  constructor(
    readonly files: readonly SurveyedFile[],
    readonly term: Term,
    journal: JournalStore = NO_JOURNAL,
  ) {
    const { now, lifetimeMs, fromNow = false } = term;
    this.journal = new Journal(journal, fromNow);
    this.end = now + lifetimeMs;
    this.slackMs = Math.min(DAY, lifetimeMs / 10);
    const all = files.flatMap(({ copies }) => copies);
    for (const copies of groupCopies(all, ({ finding }) => identityOf(finding.credential))) {
      const { credential } = copies[0].finding;
      const item = { credential, copies, end: endOf(credential.window), renewer: renewerOf(credential) };
      this.byIdentity.set(identityOf(credential), item);
    }
    const recent = this.items.filter((item) => this.isJustRenewed(item));
    this.justRenewed = new Map(recent.map((item) => [fingerprintOf(item.credential), item]));
  }

  get items(): InventoryItem[] {
    return [...this.byIdentity.values()];
  }

  itemOf(credential: Credential): InventoryItem | undefined {
    return this.byIdentity.get(identityOf(credential));
  }

  /** It ends about when a renewal would: an earlier run has most likely just made it. */
  isJustRenewed({ end }: { end: number }): boolean {
    return Math.abs(end - this.end) <= this.slackMs;
  }

  endsSooner(item: { end: number }): boolean {
    return item.end < this.end && !this.isJustRenewed(item);
  }

  /** Its successor from an earlier run that replaced only some of its copies. */
  earlierRenewalOf(item: InventoryItem): InventoryItem | undefined {
    if (this.justRenewed.size === 0 || !this.endsSooner(item)) return undefined;
    const made = this.journal.successorsOf(item.credential);
    return made.flatMap((fingerprint) => this.justRenewed.get(fingerprint) ?? []).at(-1);
  }

  /** An earlier run replaced only some copies of this certificate. An issuer is not due, so its time does not show that. */
  isHalfRenewed(item: InventoryItem): boolean {
    return (
      item.credential.lineage !== undefined &&
      item.copies.some(isRewritable) &&
      this.earlierRenewalOf(item) !== undefined
    );
  }

  /** The certificates above one, up to the root. */
  async issuersOf(item: InventoryItem): Promise<InventoryItem[]> {
    const chain = new Set([item]);
    for (const link of chain) for (const issuer of await this.directIssuersOf(link)) chain.add(issuer);
    return [...chain].slice(1);
  }

  /** The certificates whose key signed it, and that key. A root is among its own. */
  async signedBy(item: InventoryItem): Promise<IssuerSearch<InventoryItem>> {
    const { bytes } = item.credential;
    if (!bytes || !item.renewer?.signature) return { issuers: [], untried: [] };
    this.issuers ??= new Issuers(this.items, ({ credential }) => credential.bytes);
    const search = this.searches.get(item) ?? this.issuers.of(bytes, item);
    this.searches.set(item, search);
    return search;
  }

  private async directIssuersOf(item: InventoryItem): Promise<InventoryItem[]> {
    const { issuers } = await this.signedBy(item);
    // A revocation list is no link of a chain, and may outlast its issuer.
    if (issuers.includes(item) || !item.credential.lineage) return [];
    // A long-dead certificate of the issuer was replaced long ago and kept on purpose, so it is not renewed.
    const living = issuers.filter(({ copies }) => copies.every(({ timing }) => timing !== 'long-dead'));
    return living.some((each) => !this.isJustRenewed(each)) ? living : issuers;
  }
}

export function isRewritable({ meant, sealedIn }: Occurrence): boolean {
  return meant === undefined && sealedIn === undefined;
}

/** Where its copies stand, for a search of their key. */
export function placesOf({ copies }: InventoryItem): Sought['places'] {
  return copies.map(({ path, finding: { start, end } }) => ({ path, start, end }));
}

export function certificateOf({ credential: { bytes } }: InventoryItem): Certificate | undefined {
  return bytes && parseCertificate(bytes);
}
