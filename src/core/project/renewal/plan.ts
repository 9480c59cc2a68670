import { movesDate } from '../../formats/expiry/date-renewer';
import type { Successor } from '../../formats/expiry/renewer';
import { refusalOf } from '../../input-error';
import { groupCopies } from '../copies';
import { acceptedListRewrites } from './carry-acceptances';
import { DateMoves } from './date-moves';
import { NewKeys } from './new-keys';
import { echoRewritesOf, rewritesOf } from './plan-rewrites';
import {
  isRenewed,
  nameHiddenCopies,
  newRenewal,
  sortCopies,
  takeCopies,
  type Renewal,
  type RenewalPlan,
  type RenewalRequest,
  type ReplacementRequest,
} from './renewal';
import type { Occurrence } from './surveyed-file';
import type { InventoryItem, Inventory } from './inventory';
import { signersOf, type Signers } from './signers';
import { Successors } from './successors';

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
  const signers = await signersOf(inventory, [...all], request.findSigners);
  const newKeys = await NewKeys.of({ ...request, chosen }, signers);

  for (;;) {
    const renewals = [
      ...unfinished.map((each) => ({ ...each, left: [...each.left] })),
      ...(await renewalsOf({ ...request, chosen }, issuers, signers, newKeys)),
    ];
    nameHiddenCopies(renewals, inventory);
    renewals.push(...(await dateRenewalsOf(request, renewals)));
    const rewrites = await rewritesOf(renewals, request.unlocker);
    const lists = await acceptedListRewrites(request, renewals);
    const split = renewals
      .slice(unfinished.length)
      .filter((each) => each.newKey && (each.refusal ?? each.left.length > 0));
    if (split.length === 0) {
      // Assertions go first: after a kill, the date that is still due leads the next run to the same end.
      const echoes = await echoRewritesOf(request, renewals, rewrites);
      return { renewals, rewrites: [...lists, ...echoes, ...rewrites] };
    }
    // A new key must reach all copies or none, so the plan is made again without it.
    for (const { item, left, refusal = '' } of split)
      newKeys.withdraw(item, left[0]?.reason ? `${left[0].path}: ${left[0].reason}` : refusal);
  }
}

/** `issuers` has each item that may be renewed. */
async function renewalsOf(
  request: RenewalRequest,
  issuers: Map<InventoryItem, InventoryItem[]>,
  { signers, refusals }: Signers,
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
    const above = issuers.get(item) ?? [];
    const reissue = reissues.get(item);
    const [asIssuer, signer] = [!isChosen.has(item), reissue?.signer ?? signers.get(item)];
    const newKey = reissue && { ownKey: reissue.ownKey, keepsDates: false };
    const renewal = newRenewal(item, { asIssuer, signer, newKey });
    renewals.push(renewal);
    const made =
      (!reissue && refusals.get(item)) ||
      (await successors.of(reissue?.item ?? item, above, signer?.jwk, asIssuer).catch(refusalOf));
    if (typeof made === 'string') {
      renewal.refusal = newKeys.explained(item, made);
      renewal.needsNewKey = newKeys.wouldMend(item);
    } else renewal.successor = made;
    const living = item.copies.filter(({ meant }) => !meant);
    if (reissue) await takeCopies(renewal, living, request);
    else await sortCopies(renewal, request, isAbove.has(item) || asIssuer);
    if (!isRenewed(renewal)) continue;
    for (const issuer of above) if (issuers.has(issuer)) needed.add(issuer);
  }

  // What is meant to be dead must fail for its dates as before, and not for its signature.
  for (const [item, { item: next, signer, ownKey }] of reissues) {
    const copies = item.copies.filter(({ meant }) => meant ?? !needed.has(item));
    const successor = { text: next.credential.text, bytes: next.credential.bytes, end: item.end };
    const renewal = newRenewal(item, { successor, signer, newKey: { ownKey, keepsDates: true } });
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
    const renewal = newRenewal(item, { keepsOrder: !chosen.has(item) });
    const made = await moves.successorOf(item).catch(refusalOf);
    if (typeof made === 'string') renewal.refusal = made;
    else renewal.successor = made;
    await sortCopies(renewal, request, false, (copy) => moves.hindranceTo(copy));
    if (renewal.successor) moves.moved(item, renewal.successor, renewal.replaced);
    if (renewal.keepsOrder) for (const copy of renewal.left) copy.isMeant = true;
    renewals.push(renewal);
  }
  return renewals;
}

/** Finishes an interrupted run with a new key. That key is gone, so what it signed is taken from the journal. */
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
    const renewal = newRenewal(item, { successor, newKey: { keepsDates: successor.end === item.end } });
    const copies = same.map((each) => each.copy);
    renewals.push(await takeCopies(renewal, copies, request));
  }
  return renewals;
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
    const renewal = newRenewal(item, { successor });
    await sortCopies(renewal, request, false);
    renewals.push(renewal);
  }
  nameHiddenCopies(renewals, request.inventory);
  return { renewals, rewrites: await rewritesOf(renewals) };
}
