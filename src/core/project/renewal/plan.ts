import { movesDate } from '../../formats/expiry/date-renewer';
import type { Successor } from '../../formats/expiry/renewer';
import { InputError } from '../../input-error';
import { base64 } from '../../text/base64';
import { groupCopies, identityOf } from '../copies';
import type { Unlocker } from '../unlocker';
import { DateMoves, type DateRequest } from './date-moves';
import type { DateSteps } from './echoes';
import { NewKeys, type NewKeyAccess, type Reissue } from './new-keys';
import { SIGNED_DOCUMENT, type Occurrence, type SurveyedFile } from './surveyed-file';
import type { InventoryItem, Inventory } from './inventory';
import { rewriteOf, type Rewrite } from './rewrite';
import { unbroken } from './signed-documents';
import { signersOf, type Signer, type SignerSearch } from './signers';
import { withStoresRewritten } from './store-rewrites';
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

type ReplacementRequest = Pick<RenewalRequest, 'files' | 'chosen' | 'obstacleTo'>;

/** Makes and verifies all new content. Nothing is written. */
export async function planRenewal(request: RenewalRequest): Promise<RenewalPlan> {
  const { inventory } = request;
  const unfinished = await unfinishedNewKeys(request);
  const chosen = request.chosen.filter(
    (item) => !movesDate(item.renewer) && !unfinished.some((each) => each.item === item),
  );
  const issuers = new Map<InventoryItem, InventoryItem[]>();
  const all = new Set(chosen);
  for (const item of all) {
    issuers.set(item, await inventory.issuersOf(item));
    for (const issuer of issuers.get(item) ?? []) if (inventory.endsSooner(issuer)) all.add(issuer);
  }
  const signerOf = await signersOf(inventory, [...all], request.findSigners);
  const newKeys = await NewKeys.of({ ...request, chosen }, [...all], signerOf);

  for (;;) {
    const renewals = [
      ...unfinished.map((each) => ({ ...each, left: [...each.left] })),
      ...(await renewalsOf({ ...request, chosen }, issuers, signerOf, newKeys)),
    ];
    nameHiddenCopies(renewals, request.files);
    renewals.push(...(await dateRenewalsOf(request, renewals)));
    const rewrites = await rewritesOf(renewals, request.unlocker);
    const split = renewals
      .slice(unfinished.length)
      .filter((each) => each.newKey && (each.refusal ?? each.left.length > 0));
    // Assertions go first: after a kill, the date that is still due leads the next run to the same end.
    if (split.length === 0)
      return { renewals, rewrites: [...(await echoRewritesOf(request, renewals, rewrites)), ...rewrites] };
    for (const {
      item,
      left: [copy],
      refusal = '',
    } of split) {
      newKeys.withdraw(item, copy?.reason ? `${copy.path}: ${copy.reason}` : refusal);
    }
  }
}

/** `issuers` has each item that may be renewed. */
async function renewalsOf(
  request: RenewalRequest,
  issuers: Map<InventoryItem, InventoryItem[]>,
  signerOf: (item: InventoryItem) => Signer | undefined,
  newKeys: NewKeys,
): Promise<Renewal[]> {
  const { inventory, chosen } = request;
  const reissues = await newKeys.reissues();
  const successors = new Successors(inventory);
  const renewals: Renewal[] = [];
  const needed = new Set(chosen);
  const isChosen = new Set(chosen);
  const isAbove = new Set(chosen.flatMap((item) => issuers.get(item) ?? []));
  for (const item of needed) {
    const renewal: Renewal = { item, asIssuer: !isChosen.has(item), replaced: [], left: [] };
    renewals.push(renewal);
    const above = issuers.get(item) ?? [];
    const reissue = reissues.get(item);
    if (reissue) renewal.newKey = { ownKey: reissue.ownKey, keepsDates: false };
    try {
      renewal.signer = reissue?.signer ?? signerOf(item);
      renewal.successor = await successors.of(
        reissue?.item ?? item,
        above,
        renewal.signer?.jwk,
        renewal.asIssuer,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      renewal.refusal = newKeys.explained(item, error.message);
      renewal.needsNewKey = newKeys.wouldMend(item);
    }
    if (reissue)
      await takeCopies(
        renewal,
        item.copies.filter(({ meant }) => !meant),
        request,
      );
    else await sortCopies(renewal, request, isAbove.has(item) || renewal.asIssuer);
    if (renewal.replaced.length === 0) continue;
    for (const issuer of above) if (issuers.has(issuer)) needed.add(issuer);
  }

  // What is meant to be dead must fail for its dates as before, and not for its signature.
  for (const [item, { item: next, signer, ownKey }] of reissues) {
    const copies = item.copies.filter(({ meant }) => meant ?? !needed.has(item));
    const successor = { text: next.credential.text, bytes: next.credential.bytes, end: item.end };
    const renewal = {
      item,
      asIssuer: false,
      successor,
      signer,
      newKey: { ownKey, keepsDates: true },
      replaced: [],
      left: [],
    };
    if (copies.length > 0) renewals.push(await takeCopies(renewal, copies, request));
  }
  return renewals;
}

/** They come after the tokens and certificates, since a date may repeat the end of one. */
async function dateRenewalsOf(request: RenewalRequest, others: readonly Renewal[]): Promise<Renewal[]> {
  const chosen = new Set(request.chosen.filter(({ renewer }) => movesDate(renewer)));
  const renewedEnds = new Map(
    others.flatMap(({ item, successor, replaced }) =>
      successor && replaced.length > 0 ? [[item, successor.end]] : [],
    ),
  );
  const moves = new DateMoves(request.inventory, [...chosen], request.dates, renewedEnds);
  const renewals: Renewal[] = [];
  for (const item of moves.items()) {
    const renewal: Renewal = { item, asIssuer: false, keepsOrder: !chosen.has(item), replaced: [], left: [] };
    try {
      renewal.successor = await moves.successorOf(item);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      renewal.refusal = error.message;
    }
    await sortCopies(renewal, request, false, (copy) => moves.hindranceTo(copy));
    if (renewal.successor) moves.moved(item, renewal.successor, renewal.replaced);
    if (renewal.keepsOrder) for (const copy of renewal.left) copy.isMeant = true;
    renewals.push(renewal);
  }
  return renewals;
}

/** The tests that only assert a date which moves in another file. */
async function echoRewritesOf(
  request: RenewalRequest,
  renewals: readonly Renewal[],
  others: readonly Rewrite[],
): Promise<Rewrite[]> {
  const steps = dateStepsOf(renewals);
  const isRewritten = new Set(others.map(({ file }) => file));
  const rewrites: Rewrite[] = [];
  for (const file of steps.size > 0 ? request.files : []) {
    if (!file.isTestPath || file.text === undefined || isRewritten.has(file)) continue;
    const rewrite = rewriteOf(file, [], () => undefined, steps);
    if (rewrite?.changes.length && !(await request.obstacleTo(file, false))) rewrites.push(rewrite);
  }
  return rewrites;
}

function dateStepsOf(renewals: readonly Renewal[]): DateSteps {
  const dates = renewals.filter(({ item }) => movesDate(item.renewer));
  const staying = new Set(dates.filter(({ left }) => left.length > 0).map(({ item }) => item.end));
  return new Map(
    dates.flatMap(({ item: { end }, successor }) =>
      successor && !staying.has(end) ? [[end, successor.end - end]] : [],
    ),
  );
}

/** A run with a new key that was cut short has noted all that it made, since nobody could sign that again. */
async function unfinishedNewKeys(request: RenewalRequest): Promise<Renewal[]> {
  const { inventory, chosen, newKeys } = request;
  const rest = newKeys
    ? inventory.journal.unfinishedNewKeys(inventory.items.flatMap(({ copies }) => copies))
    : [];
  const itemOf = (copy: Occurrence): InventoryItem =>
    inventory.itemOf(copy.finding.credential) as InventoryItem;
  if (!newKeys?.isAsked() && !rest.some(({ copy }) => chosen.includes(itemOf(copy)))) return [];
  const renewals: Renewal[] = [];
  for (const same of groupCopies(rest, ({ successor }) => successor.text)) {
    const [{ copy, successor }] = same;
    const item = itemOf(copy);
    const renewal = {
      item,
      asIssuer: false,
      successor,
      newKey: { keepsDates: successor.end === item.end },
      replaced: [],
      left: [],
    };
    renewals.push(
      await takeCopies(
        renewal,
        same.map((each) => each.copy),
        request,
      ),
    );
  }
  return renewals;
}

/** Under a new key a copy is replaced wherever it stands, and whatever is said of it. */
async function takeCopies(renewal: Renewal, copies: Occurrence[], request: RenewalRequest): Promise<Renewal> {
  for (const copy of copies) {
    const { file, line, sealedIn } = copy;
    const reason = sealedIn ? `inside ${sealedIn}` : (await request.obstacleTo(file, true))?.reason;
    if (reason === undefined && renewal.successor) renewal.replaced.push(copy);
    else renewal.left.push({ path: file.path, line, reason: reason ?? '' });
  }
  return renewal;
}

/** Comes before the first write. A credential that stands in one file is replaced wholly or not at all. */
export function noteInJournal({ renewals }: RenewalPlan, { journal }: Inventory): void {
  journal.noteNewKeys(
    renewals.flatMap(({ newKey, replaced, successor }) =>
      newKey && successor ? replaced.map((copy) => ({ copy, successor })) : [],
    ),
  );
  journal.note(
    renewals.flatMap(({ item: { credential, copies }, successor, signer }) => {
      const keepsOldSignature = signer && !signer.jwk;
      const isSpread = copies.some(({ file }) => file !== copies[0].file);
      return successor && isSpread && !keepsOldSignature ? [[credential, successor] as const] : [];
    }),
  );
}

/** Puts a credential that is already made in the place of all copies of the chosen ones. Nothing is written. */
export async function planReplacement(
  request: ReplacementRequest,
  successor: Successor,
): Promise<RenewalPlan> {
  const renewals: Renewal[] = [];
  for (const item of request.chosen) {
    const renewal: Renewal = { item, asIssuer: false, successor, replaced: [], left: [] };
    await sortCopies(renewal, request, false);
    renewals.push(renewal);
  }
  nameHiddenCopies(renewals, request.files);
  return { renewals, rewrites: await rewritesOf(renewals) };
}

/** Moves a file's copies from those replaced to those left. */
export function leave(renewals: readonly Renewal[], file: SurveyedFile, reason: string): void {
  leaveCopies(renewals, (copy) => (copy.file === file ? reason : undefined));
}

function leaveCopies(renewals: readonly Renewal[], reasonOf: (copy: Occurrence) => string | undefined): void {
  for (const renewal of renewals) {
    renewal.replaced = renewal.replaced.filter((copy) => {
      const reason = reasonOf(copy);
      if (reason !== undefined) renewal.left.push({ path: copy.file.path, line: copy.line, reason });
      return reason === undefined;
    });
  }
}

/** Whether nothing of it stays old against the user's wish. */
export function isComplete({ refusal, left }: Renewal): boolean {
  return refusal === undefined && left.every(({ isMeant }) => isMeant);
}

async function sortCopies(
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

async function rewritesOf(renewals: Renewal[], unlocker?: Unlocker): Promise<Rewrite[]> {
  // Issuers go first: after a kill, a certificate that is still due leads the next run to the rest of them.
  const successors = new Map(
    renewals
      .toSorted((a, b) => Number(b.asIssuer) - Number(a.asIssuer))
      .flatMap(({ replaced, successor }) => replaced.map((copy) => [copy, successor])),
  );
  const steps = dateStepsOf(renewals);
  const rewrites: Rewrite[] = [];
  for (const file of new Set([...successors.keys()].map(({ file }) => file))) {
    const copies = file.copies.filter((copy) => successors.has(copy));
    const idOf = ({ finding }: Occurrence): string => identityOf(finding.credential);
    const here = new Map(copies.map((copy) => [idOf(copy), successors.get(copy)]));
    if (copies.some((copy) => here.get(idOf(copy)) !== successors.get(copy))) {
      leave(renewals, file, 'only some of its copies there are meant to stay expired');
      continue;
    }
    const replacing = await withStoresRewritten(file, copies, (old) => here.get(identityOf(old)), unlocker);
    if (replacing.left.size > 0) leaveCopies(renewals, (copy) => replacing.left.get(copy));
    if (replacing.findings.length === 0) continue;
    const rewrite = rewriteOf(file, replacing.findings, replacing.successorOf, steps);
    if (rewrite) rewrites.push(rewrite);
    else leave(renewals, file, 'written in a way that cannot be written back');
  }
  return rewrites;
}
