import { isIssuedBy } from '../../formats/certificates/renew';
import type { Credential } from '../../model/credential';
import { DAY } from '../../time/duration';
import { groupCopies, identityOf, type Copies } from '../copies';
import type { Copy, Holder } from './holder';
import { renewerOf, type Renewer } from './renewers';

/** One distinct credential of the project. */
export interface Entry {
  credential: Credential;
  copies: Copies<Copy>;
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
  private readonly byIdentity = new Map<string, Entry>();
  private readonly fresh: Entry[];
  private bySubject: Map<string, Entry[]> | undefined;

  constructor(holders: readonly Holder[], { now, lifetimeMs }: Term) {
    this.end = now + lifetimeMs;
    this.slackMs = Math.min(DAY, lifetimeMs / 10);
    const all = holders.flatMap(({ copies }) => copies);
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
    this.fresh = this.entries.filter((entry) => this.isFresh(entry));
  }

  get entries(): Entry[] {
    return [...this.byIdentity.values()];
  }

  entryOf(credential: Credential): Entry | undefined {
    return this.byIdentity.get(identityOf(credential));
  }

  /** It ends about when a renewal would: an earlier run has most likely just made it. */
  isFresh({ end }: Entry): boolean {
    return Math.abs(end - this.end) <= this.slackMs;
  }

  endsSooner(entry: Entry): boolean {
    return entry.end < this.end && !this.isFresh(entry);
  }

  /**
   * What an interrupted run may have made of it: the same but for its times, and fresh. A file is wholly
   * old or wholly new, so one that stands beside a copy to be renewed is another credential.
   */
  twinsOf(entry: Entry): Entry[] {
    if (this.fresh.length === 0 || !this.endsSooner(entry)) return [];
    const content = entry.renewer?.besideItsTimes();
    const holders = new Set(entry.copies.filter(isRewritable).map(({ holder }) => holder));
    return this.fresh.filter(
      ({ renewer, copies }) =>
        renewer && renewer.besideItsTimes() === content && !copies.some(({ holder }) => holders.has(holder)),
    );
  }

  /** An issuer is renewed before it is due, so only its twin shows that a run left some of its copies old. */
  isHalfRenewed(entry: Entry): boolean {
    return (
      entry.credential.lineage !== undefined &&
      entry.copies.some(isRewritable) &&
      this.twinsOf(entry).length > 0
    );
  }

  /** The certificates above one, up to the root. */
  async issuersOf(entry: Entry): Promise<Entry[]> {
    const chain = new Set([entry]);
    for (const link of chain) for (const issuer of await this.directIssuersOf(link)) chain.add(issuer);
    return [...chain].slice(1);
  }

  private async directIssuersOf({ credential }: Entry): Promise<Entry[]> {
    const names = credential.lineage?.();
    if (!names || !credential.bytes) return [];
    const { bytes } = credential;
    const signs = ({ bytes: issuer }: Credential): Promise<boolean> =>
      isIssuedBy(bytes, issuer ?? new Uint8Array()).catch(() => false);
    if (names.issuer === names.subject && (await signs(credential))) return [];

    this.bySubject ??= new Map(
      groupCopies(this.entries, subjectOf).map((namesakes) => [subjectOf(namesakes[0]), namesakes]),
    );
    const issuers: Entry[] = [];
    for (const each of this.bySubject.get(names.issuer) ?? []) {
      if (each.renewer && (await signs(each.credential))) issuers.push(each);
    }
    // One that was replaced long ago is kept for a reason.
    const living = issuers.filter(({ copies }) => copies.every(({ timing }) => timing !== 'long-dead'));
    return living.some((each) => !this.isFresh(each)) ? living : issuers;
  }
}

export function isRewritable({ timing, sealedIn }: Copy): boolean {
  return timing !== 'meant' && sealedIn === undefined;
}

function subjectOf({ credential }: Entry): string {
  return credential.lineage?.().subject ?? '';
}
