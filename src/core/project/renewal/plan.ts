import { movesDate } from '../../formats/expiry/date-renewer';
import type { Successor } from '../../formats/expiry/renewer';
import { InputError } from '../../input-error';
import { groupCopies } from '../copies';
import { acceptedListRewrites } from './carry-acceptances';
import { DateMoves } from './date-moves';
import { NewKeys } from './new-keys';
import { echoRewritesOf, rewritesOf } from './plan-rewrites';
import {
  nameHiddenCopies,
  sortCopies,
  takeCopies,
  type Renewal,
  type RenewalPlan,
  type RenewalRequest,
  type ReplacementRequest,
} from './renewal';
import type { Occurrence } from './surveyed-file';
import type { InventoryItem, Inventory } from './inventory';
import { signersOf, type Signer } from './signers';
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
    const lists = await acceptedListRewrites(request, renewals);
    const split = renewals
      .slice(unfinished.length)
      .filter((each) => each.newKey && (each.refusal ?? each.left.length > 0));
    // Assertions go first: after a kill, the date that is still due leads the next run to the same end.
    if (split.length === 0)
      return {
        renewals,
        rewrites: [...lists, ...(await echoRewritesOf(request, renewals, rewrites)), ...rewrites],
      };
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
