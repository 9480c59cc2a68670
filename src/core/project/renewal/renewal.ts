// What a plan is made from and made of, and which copies it replaces or leaves.
import type { Successor } from '../../formats/expiry/renewer';
import { base64 } from '../../text/base64';
import type { Unlocker } from '../unlocker';
import type { Hindrance } from './date-hindrances';
import type { DateRequest } from './date-moves';
import type { NewKeyAccess, Reissue } from './new-keys';
import { SIGNED_DOCUMENT, type LinePlace, type Occurrence, type SurveyedFile } from './surveyed-file';
import type { InventoryItem, Inventory } from './inventory';
import type { Rewrite } from './rewrite';
import { unbroken } from './signed-documents';
import type { Signer, SignerSearch } from './signers';

/** What is to become of one credential. */
export interface Renewal {
  item: InventoryItem;
  /** It is renewed only because a certificate under it would outlast it. */
  asIssuer: boolean;
  /** Absent with a `refusal`. */
  successor?: Successor;
  signer?: Signer;
  /** Why it cannot be renewed at all, as a sentence. */
  refusal?: string;
  /** It could be renewed if its authority got a new key. */
  needsNewKey?: boolean;
  /** A date that moves only because an earlier one would overtake it. */
  keepsOrder?: boolean;
  /** It is signed with a new key of its authority, or is that authority's own certificate. */
  newKey?: Pick<Reissue, 'ownKey'> & { keepsDates: boolean };
  /** The copies that the plan's files replace. */
  replaced: Occurrence[];
  left: UnchangedCopy[];
}

/** A copy that stays old. Its `reason` is empty where the renewal's `refusal` gives it. */
export type UnchangedCopy = LinePlace & Hindrance;

export interface RenewalPlan {
  renewals: Renewal[];
  /** In the order in which to write them. */
  rewrites: Rewrite[];
}

/** What a front end brings to a plan. */
export interface RenewalRequest {
  inventory: Inventory;
  chosen: readonly InventoryItem[];
  findSigners: SignerSearch;
  /** Without it, a store is left as it is. */
  unlocker?: Unlocker;
  newKeys?: NewKeyAccess;
  /** Without it, no plain date is touched. */
  dates?: DateRequest;
  /** Why a file may not be written. */
  obstacleTo(file: SurveyedFile, asIssuer: boolean): Promise<Hindrance | undefined>;
}

export type ReplacementRequest = Pick<RenewalRequest, 'inventory' | 'chosen' | 'obstacleTo'>;

export function newRenewal(item: InventoryItem, known: Partial<Renewal>): Renewal {
  return { item, asIssuer: false, replaced: [], left: [], ...known };
}

export function isRenewed({ replaced }: Renewal): boolean {
  return replaced.length > 0;
}

/** Whether nothing of it stays old against the user's wish. */
export function isComplete({ refusal, left }: Renewal): boolean {
  return refusal === undefined && left.every(({ isMeant }) => isMeant);
}

/** Puts each copy into `replaced` or `left`. */
export async function sortCopies(
  renewal: Renewal,
  request: ReplacementRequest,
  asIssuer: boolean,
  hindranceTo?: (copy: Occurrence) => Hindrance | undefined,
): Promise<void> {
  for (const copy of renewal.item.copies) {
    const { file, path, line, meant, sealedIn } = copy;
    const obstacle = meant ? { reason: meant, isMeant: true } : await request.obstacleTo(file, asIssuer);
    const hindrance =
      sealedIn && !obstacle?.isMeant ? { reason: `inside ${sealedIn}` } : (obstacle ?? hindranceTo?.(copy));
    if (!hindrance && renewal.successor) renewal.replaced.push(copy);
    else renewal.left.push({ path, line, reason: '', ...hindrance });
  }
}

/** The same under a new key, where a copy is replaced even if it is accepted or outside the paths given. */
export async function takeCopies(
  renewal: Renewal,
  copies: Occurrence[],
  request: RenewalRequest,
): Promise<Renewal> {
  for (const copy of copies) {
    const { file, path, line, sealedIn } = copy;
    const reason = sealedIn ? `inside ${sealedIn}` : (await request.obstacleTo(file, true))?.reason;
    if (reason === undefined && renewal.successor) renewal.replaced.push(copy);
    else renewal.left.push({ path, line, reason: reason ?? '' });
  }
  return renewal;
}

/** Adds to `left` the copies inside signed documents, of which no finding is made. */
export function nameHiddenCopies(renewals: Renewal[], { files }: Inventory): void {
  const documents = files.flatMap(({ path, signed }) =>
    signed.map(({ line, text }) => ({ path, line, text: unbroken(text) })),
  );
  for (const { item, left } of renewals.filter(({ successor }) => successor)) {
    const { bytes, text } = item.credential;
    // The last character depends on what follows it.
    const sought = bytes ? base64.encode(bytes).slice(0, -1) : text;
    for (const { path, line } of documents.filter((document) => document.text.includes(sought))) {
      if (!left.some((each) => each.path === path))
        left.push({ path, line, reason: `inside ${SIGNED_DOCUMENT}` });
    }
  }
}

/** Moves a file's copies from those replaced to those left. */
export function leave(renewals: readonly Renewal[], file: SurveyedFile, reason: string): void {
  leaveCopies(renewals, (copy) => (copy.file === file ? reason : undefined));
}

export function leaveCopies(
  renewals: readonly Renewal[],
  reasonOf: (copy: Occurrence) => string | undefined,
): void {
  for (const renewal of renewals) {
    renewal.replaced = renewal.replaced.filter((copy) => {
      const reason = reasonOf(copy);
      if (reason !== undefined) renewal.left.push({ path: copy.path, line: copy.line, reason });
      return reason === undefined;
    });
  }
}
