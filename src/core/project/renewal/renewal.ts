// What a plan is made from and made of, and which copies it replaces or leaves.
import type { Successor } from '../../formats/expiry/renewer';
import { base64 } from '../../text/base64';
import type { Unlocker } from '../unlocker';
import { DateMoves, type DateRequest } from './date-moves';
import type { NewKeyAccess, Reissue } from './new-keys';
import { SIGNED_DOCUMENT, type Occurrence, type SurveyedFile } from './surveyed-file';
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
  /** The refusal would fall if its authority got a new key. */
  needsNewKey?: boolean;
  /** A date that moves only because an earlier one would overtake it. */
  keepsOrder?: boolean;
  /** It is signed with a new key of its authority, or is that authority's own certificate. */
  newKey?: Pick<Reissue, 'ownKey'> & { keepsDates: boolean };
  /** The copies that the plan's files replace. */
  replaced: Occurrence[];
  left: UnchangedCopy[];
}

/** A copy that stays old. */
export interface UnchangedCopy {
  path: string;
  line: number;
  /** Empty where the renewal's `refusal` says it. */
  reason: string;
  /** The user wants it so, and the job is done without it. */
  isMeant?: boolean;
}

export interface RenewalPlan {
  renewals: Renewal[];
  /** In the order in which to write them. */
  rewrites: Rewrite[];
}

/** What a front end brings to a plan. */
export interface RenewalRequest {
  inventory: Inventory;
  files: readonly SurveyedFile[];
  chosen: readonly InventoryItem[];
  findSigners: SignerSearch;
  /** Without it, a store is left as it is. */
  unlocker?: Unlocker;
  newKeys?: NewKeyAccess;
  /** Without it, no plain date is touched. */
  dates?: DateRequest;
  /** Why a file may not be written. */
  obstacleTo(
    file: SurveyedFile,
    asIssuer: boolean,
  ): Promise<Pick<UnchangedCopy, 'reason' | 'isMeant'> | undefined>;
}

export type ReplacementRequest = Pick<RenewalRequest, 'files' | 'chosen' | 'obstacleTo'>;

/** Whether nothing of it stays old against the user's wish. */
export function isComplete({ refusal, left }: Renewal): boolean {
  return refusal === undefined && left.every(({ isMeant }) => isMeant);
}

export async function sortCopies(
  renewal: Renewal,
  request: ReplacementRequest,
  asIssuer: boolean,
  hindranceTo?: DateMoves['hindranceTo'],
): Promise<void> {
  for (const copy of renewal.item.copies) {
    const { file, line, meant, sealedIn } = copy;
    const place = { path: file.path, line };
    const obstacle = meant ? { reason: meant, isMeant: true } : await request.obstacleTo(file, asIssuer);
    const reason =
      sealedIn && !obstacle?.isMeant ? { reason: `inside ${sealedIn}` } : (obstacle ?? hindranceTo?.(copy));
    if (reason) renewal.left.push({ ...place, ...reason });
    else if (renewal.successor) renewal.replaced.push(copy);
    else renewal.left.push({ ...place, reason: '' });
  }
}

/** Under a new key a copy is replaced wherever it stands, and whatever is said of it. */
export async function takeCopies(
  renewal: Renewal,
  copies: Occurrence[],
  request: RenewalRequest,
): Promise<Renewal> {
  for (const copy of copies) {
    const { file, line, sealedIn } = copy;
    const reason = sealedIn ? `inside ${sealedIn}` : (await request.obstacleTo(file, true))?.reason;
    if (reason === undefined && renewal.successor) renewal.replaced.push(copy);
    else renewal.left.push({ path: file.path, line, reason: reason ?? '' });
  }
  return renewal;
}

export function nameHiddenCopies(renewals: Renewal[], files: readonly SurveyedFile[]): void {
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
      if (reason !== undefined) renewal.left.push({ path: copy.file.path, line: copy.line, reason });
      return reason === undefined;
    });
  }
}
