import { renewerOf } from '../../formats/expiry/abilities';
import type { Renewer } from '../../formats/expiry/renewer';
import type { Credential } from '../../model/credential';
import { DAY } from '../../time/duration';
import { fingerprintOf, groupCopies, identityOf, type Copies } from '../copies';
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
export interface Term {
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
  private bySubject: Map<string, InventoryItem[]> | undefined;

  constructor(
    files: readonly SurveyedFile[],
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
      const end = typeof credential.window?.end === 'number' ? credential.window.end : Infinity;
      this.byIdentity.set(identityOf(credential), {
        credential,
        copies,
        end,
        renewer: renewerOf(credential),
      });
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
  isJustRenewed({ end }: InventoryItem): boolean {
    return Math.abs(end - this.end) <= this.slackMs;
  }

  endsSooner(item: InventoryItem): boolean {
    return item.end < this.end && !this.isJustRenewed(item);
  }

  /** What a run that left some of its copies old has made of the others. */
  earlierRenewalOf(item: InventoryItem): InventoryItem | undefined {
    if (this.justRenewed.size === 0 || !this.endsSooner(item)) return undefined;
    const made = this.journal.successorsOf(item.credential);
    return made.flatMap((fingerprint) => this.justRenewed.get(fingerprint) ?? []).at(-1);
  }

  /** An issuer is renewed before it is due, so only an earlier renewal of it shows that a run left some of its copies old. */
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

  private async directIssuersOf(item: InventoryItem): Promise<InventoryItem[]> {
    const names = item.credential.lineage?.();
    if (!names) return [];
    const signs = (issuer: InventoryItem): Promise<boolean> => isSignedBy(item, issuer).catch(() => false);
    if (names.issuer === names.subject && (await signs(item))) return [];

    this.bySubject ??= new Map(
      groupCopies(this.items, subjectOf).map((namesakes) => [subjectOf(namesakes[0]), namesakes]),
    );
    const issuers: InventoryItem[] = [];
    for (const each of this.bySubject.get(names.issuer) ?? []) {
      if (await signs(each)) issuers.push(each);
    }
    // One that was replaced long ago is kept for a reason.
    const living = issuers.filter(({ copies }) => copies.every(({ timing }) => timing !== 'long-dead'));
    return living.some((each) => !this.isJustRenewed(each)) ? living : issuers;
  }
}

export function isRewritable({ meant, sealedIn }: Occurrence): boolean {
  return meant === undefined && sealedIn === undefined;
}

/** A name alone does not tell: test authorities share theirs. */
async function isSignedBy({ renewer }: InventoryItem, issuer: InventoryItem): Promise<boolean> {
  const [test, key] = [renewer?.signature?.keyTest(), await issuer.renewer?.publicKey?.()];
  return test?.takes === 'pair' && key !== undefined && test.fits(key);
}

function subjectOf({ credential }: InventoryItem): string {
  return credential.lineage?.().subject ?? '';
}
