import { renewerOf } from '../../formats/expiry/abilities';
import type { Renewer } from '../../formats/expiry/renewer';
import type { Credential } from '../../model/credential';
import { DAY } from '../../time/duration';
import { groupCopies, identityOf, type Copies } from '../copies';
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
}

/** The credentials of a project, and how they are related. */
export class Inventory {
  /** The end that a renewal gives. */
  readonly end: number;
  private readonly slackMs: number;
  private readonly byIdentity = new Map<string, InventoryItem>();
  private readonly justRenewed: InventoryItem[];
  private bySubject: Map<string, InventoryItem[]> | undefined;

  constructor(files: readonly SurveyedFile[], { now, lifetimeMs }: Term) {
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
    this.justRenewed = this.items.filter((item) => this.isJustRenewed(item));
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

  /**
   * What an interrupted run may have made of it: the same but for its times, and just renewed. A file is wholly
   * old or wholly new, so one that stands beside a copy to be renewed is another credential.
   */
  earlierRenewalsOf(item: InventoryItem): InventoryItem[] {
    if (this.justRenewed.length === 0 || !this.endsSooner(item)) return [];
    const content = item.renewer?.withoutTimes();
    const files = new Set(item.copies.filter(isRewritable).map(({ file }) => file));
    return this.justRenewed.filter(
      ({ renewer, copies }) =>
        renewer && renewer.withoutTimes() === content && !copies.some(({ file }) => files.has(file)),
    );
  }

  /** An issuer is renewed before it is due, so only an earlier renewal of it shows that a run left some of its copies old. */
  isHalfRenewed(item: InventoryItem): boolean {
    return (
      item.credential.lineage !== undefined &&
      item.copies.some(isRewritable) &&
      this.earlierRenewalsOf(item).length > 0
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

export function isRewritable({ timing, sealedIn }: Occurrence): boolean {
  return timing !== 'meant' && sealedIn === undefined;
}

/** A name alone does not tell: test authorities share theirs. */
async function isSignedBy({ renewer }: InventoryItem, issuer: InventoryItem): Promise<boolean> {
  const [test, key] = [renewer?.signature?.keyTest(), await issuer.renewer?.publicKey?.()];
  return test?.takes === 'pair' && key !== undefined && test.fits(key);
}

function subjectOf({ credential }: InventoryItem): string {
  return credential.lineage?.().subject ?? '';
}
