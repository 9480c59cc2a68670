import type { Successor } from '../../formats/expiry/renewer';
import { InputError } from '../../input-error';
import { base64 } from '../../text/base64';
import { identityOf } from '../copies';
import { SIGNED_DOCUMENT, type Occurrence, type SurveyedFile } from './surveyed-file';
import type { InventoryItem, Inventory } from './inventory';
import { rewriteOf, type Rewrite } from './rewrite';
import { unbroken } from './signed-documents';
import { signersOf, type Signer, type SignerSearch } from './signers';
import { Successors } from './successors';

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
  /** Why a file may not be written. */
  obstacleTo(
    file: SurveyedFile,
    asIssuer: boolean,
  ): Promise<Pick<UnchangedCopy, 'reason' | 'isMeant'> | undefined>;
}

/** Makes and verifies all new content. Nothing is written. */
export async function planRenewal(request: RenewalRequest): Promise<RenewalPlan> {
  const { inventory, chosen } = request;
  const issuers = new Map<InventoryItem, InventoryItem[]>();
  const all = new Set(chosen);
  for (const item of all) {
    issuers.set(item, await inventory.issuersOf(item));
    for (const issuer of issuers.get(item) ?? []) if (inventory.endsSooner(issuer)) all.add(issuer);
  }
  const signerOf = await signersOf(inventory, [...all], request.findSigners);

  const successors = new Successors(inventory);
  const renewals: Renewal[] = [];
  const needed = new Set(chosen);
  const isChosen = new Set(chosen);
  const isAbove = new Set(chosen.flatMap((item) => issuers.get(item) ?? []));
  for (const item of needed) {
    const renewal: Renewal = { item, asIssuer: !isChosen.has(item), replaced: [], left: [] };
    renewals.push(renewal);
    const above = issuers.get(item) ?? [];
    try {
      renewal.signer = signerOf(item);
      renewal.successor = await successors.of(item, above, renewal.signer?.jwk, renewal.asIssuer);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      renewal.refusal = error.message;
    }
    await sortCopies(renewal, request, isAbove.has(item) || renewal.asIssuer);
    if (renewal.replaced.length === 0) continue;
    for (const issuer of above) if (all.has(issuer)) needed.add(issuer);
  }
  nameHiddenCopies(renewals, request.files);
  return { renewals, rewrites: rewritesOf(renewals) };
}

/** Comes before the first write. A credential that stands in one file is replaced wholly or not at all. */
export function noteInJournal({ renewals }: RenewalPlan, { journal }: Inventory): void {
  journal.note(
    renewals.flatMap(({ item: { credential, copies }, successor, signer }) => {
      const keepsOldSignature = signer && !signer.jwk;
      const isSpread = copies.some(({ file }) => file !== copies[0].file);
      return successor && isSpread && !keepsOldSignature ? [[credential, successor] as const] : [];
    }),
  );
}

/** Moves a file's copies from those replaced to those left. */
export function leave(renewals: readonly Renewal[], file: SurveyedFile, reason: string): void {
  for (const renewal of renewals) {
    const there = renewal.replaced.filter((copy) => copy.file === file);
    renewal.replaced = renewal.replaced.filter((copy) => copy.file !== file);
    for (const { line } of there) renewal.left.push({ path: file.path, line, reason });
  }
}

/** Whether nothing of it stays old against the user's wish. */
export function isComplete({ refusal, left }: Renewal): boolean {
  return refusal === undefined && left.every(({ isMeant }) => isMeant);
}

async function sortCopies(renewal: Renewal, request: RenewalRequest, asIssuer: boolean): Promise<void> {
  for (const copy of renewal.item.copies) {
    const { file, line, meant, sealedIn } = copy;
    const place = { path: file.path, line };
    const obstacle = meant ? { reason: meant, isMeant: true } : await request.obstacleTo(file, asIssuer);
    const reason = sealedIn && !obstacle?.isMeant ? { reason: `inside ${sealedIn}` } : obstacle;
    if (reason) renewal.left.push({ ...place, ...reason });
    else if (renewal.successor) renewal.replaced.push(copy);
    else renewal.left.push({ ...place, reason: '' });
  }
}

function nameHiddenCopies(renewals: Renewal[], files: readonly SurveyedFile[]): void {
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

function rewritesOf(renewals: Renewal[]): Rewrite[] {
  const successors = new Map(renewals.map(({ item, successor }) => [identityOf(item.credential), successor]));
  // Issuers go first: after a kill, a certificate that is still due leads the next run to the rest of them.
  const copies = renewals
    .toSorted((a, b) => Number(b.asIssuer) - Number(a.asIssuer))
    .flatMap(({ replaced }) => replaced);
  const isReplaced = new Set(copies);
  return [...new Set(copies.map(({ file }) => file))].flatMap((file) => {
    const inOrder = file.copies.filter((copy) => isReplaced.has(copy));
    const rewrite = rewriteOf(file, inOrder, (old) => successors.get(identityOf(old)));
    if (!rewrite) leave(renewals, file, 'written in a way that cannot be written back');
    return rewrite ?? [];
  });
}
