import { InputError } from '../../input-error';
import type { Credential } from '../../model/credential';
import { base64 } from '../../text/base64';
import { identityOf } from '../copies';
import { SIGNED_DOCUMENT, type Copy, type Holder } from './holder';
import type { Entry, Inventory } from './inventory';
import { rewriteOf, type Rewrite } from './rewrite';
import { unbroken } from './signed-documents';
import { signersOf, type Signer, type SignerSearch } from './signers';
import { Successors } from './successors';

/** What is to become of one credential. */
export interface Renewal {
  entry: Entry;
  /** It is renewed only because a certificate under it would outlast it. */
  asIssuer: boolean;
  /** Absent with a `refusal`. */
  successor?: Credential;
  signer?: Signer;
  /** Why it cannot be renewed at all, as a sentence. */
  refusal?: string;
  /** The copies that the plan's files replace. */
  replaced: Copy[];
  left: Left[];
}

/** A copy that stays old. */
export interface Left {
  path: string;
  line: number;
  /** Empty where the renewal's `refusal` says it. */
  reason: string;
  /** The user wants it so, and the job is done without it. */
  isMeant?: boolean;
}

export interface Plan {
  renewals: Renewal[];
  /** In the order in which to write them. */
  rewrites: Rewrite[];
}

/** What a front end brings to a plan. */
export interface Planning {
  inventory: Inventory;
  holders: readonly Holder[];
  chosen: readonly Entry[];
  now: number;
  findSigners: SignerSearch;
  /** Why a file may not be written. */
  obstacleTo(holder: Holder, asIssuer: boolean): Promise<Pick<Left, 'reason' | 'isMeant'> | undefined>;
}

const MEANT = { reason: 'expired on purpose, ignored or accepted', isMeant: true };

/** Makes and verifies all new content. Nothing is written. */
export async function planRenewal(planning: Planning): Promise<Plan> {
  const { inventory, chosen } = planning;
  const issuers = new Map<Entry, Entry[]>();
  const all = new Set(chosen);
  for (const entry of all) {
    issuers.set(entry, await inventory.issuersOf(entry));
    for (const issuer of issuers.get(entry) ?? []) if (inventory.endsSooner(issuer)) all.add(issuer);
  }
  const signerOf = await signersOf([...all], planning.findSigners);

  const successors = new Successors(inventory, planning.now);
  const renewals: Renewal[] = [];
  const needed = new Set(chosen);
  const isChosen = new Set(chosen);
  const isAbove = new Set(chosen.flatMap((entry) => issuers.get(entry) ?? []));
  for (const entry of needed) {
    const renewal: Renewal = { entry, asIssuer: !isChosen.has(entry), replaced: [], left: [] };
    renewals.push(renewal);
    const above = issuers.get(entry) ?? [];
    try {
      renewal.signer = signerOf(entry);
      renewal.successor = await successors.of(entry, above, renewal.signer?.jwk);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      renewal.refusal = error.message;
    }
    await sortCopies(renewal, planning, isAbove.has(entry) || renewal.asIssuer);
    if (renewal.replaced.length === 0) continue;
    for (const issuer of above) if (all.has(issuer)) needed.add(issuer);
  }
  nameHiddenCopies(renewals, planning.holders);
  return { renewals, rewrites: rewritesOf(renewals) };
}

/** Moves a file's copies from those replaced to those left. */
export function leave(renewals: readonly Renewal[], holder: Holder, reason: string): void {
  for (const renewal of renewals) {
    const there = renewal.replaced.filter((copy) => copy.holder === holder);
    renewal.replaced = renewal.replaced.filter((copy) => copy.holder !== holder);
    for (const { line } of there) renewal.left.push({ path: holder.path, line, reason });
  }
}

/** Whether nothing of it stays old against the user's wish. */
export function isComplete({ refusal, left }: Renewal): boolean {
  return refusal === undefined && left.every(({ isMeant }) => isMeant);
}

async function sortCopies(renewal: Renewal, planning: Planning, asIssuer: boolean): Promise<void> {
  for (const copy of renewal.entry.copies) {
    const { holder, line, timing, sealedIn } = copy;
    const place = { path: holder.path, line };
    const obstacle = timing === 'meant' ? MEANT : await planning.obstacleTo(holder, asIssuer);
    const reason = sealedIn && !obstacle?.isMeant ? { reason: `inside ${sealedIn}` } : obstacle;
    if (reason) renewal.left.push({ ...place, ...reason });
    else if (renewal.successor) renewal.replaced.push(copy);
    else renewal.left.push({ ...place, reason: '' });
  }
}

function nameHiddenCopies(renewals: Renewal[], holders: readonly Holder[]): void {
  const documents = holders.flatMap(({ path, signed }) =>
    signed.map(({ line, text }) => ({ path, line, text: unbroken(text) })),
  );
  for (const { entry, left } of renewals.filter(({ successor }) => successor)) {
    const { bytes, text } = entry.credential;
    // The last character depends on what follows it.
    const sought = bytes ? base64.encode(bytes).slice(0, -1) : text;
    for (const { path, line } of documents.filter((document) => document.text.includes(sought))) {
      if (!left.some((each) => each.path === path))
        left.push({ path, line, reason: `inside ${SIGNED_DOCUMENT}` });
    }
  }
}

function rewritesOf(renewals: Renewal[]): Rewrite[] {
  const successors = new Map(
    renewals.map(({ entry, successor }) => [identityOf(entry.credential), successor]),
  );
  // Issuers go first: after a kill, a certificate that is still due leads the next run to the rest of them.
  const copies = renewals
    .toSorted((a, b) => Number(b.asIssuer) - Number(a.asIssuer))
    .flatMap(({ replaced }) => replaced);
  const isReplaced = new Set(copies);
  return [...new Set(copies.map(({ holder }) => holder))].flatMap((holder) => {
    const inOrder = holder.copies.filter((copy) => isReplaced.has(copy));
    const rewrite = rewriteOf(holder, inOrder, (old) => successors.get(identityOf(old)));
    if (!rewrite) leave(renewals, holder, 'written in a way that cannot be written back');
    return rewrite ?? [];
  });
}
