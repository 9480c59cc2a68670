import type { JWK } from 'jose';
import { refuse, type Successor } from '../../formats/expiry/renewer';
import { SECOND } from '../../time/duration';
import { isOnCalendar } from '../../time/format-instant';
import type { Inventory, InventoryItem } from './inventory';

/** Makes the new credentials, so that copies stay the same and distinct credentials distinct. */
export class Successors {
  /** For each content, the ends that are taken, each with the next one to try. */
  private readonly taken = new Map<string, Map<number, number>>();

  constructor(private readonly inventory: Inventory) {
    // Past the calendar, a second more is the same number.
    for (const item of inventory.items)
      if (item.renewer && !inventory.endsSooner(item) && isOnCalendar(item.end)) this.claim(item, item.end);
  }

  async of(
    item: InventoryItem,
    issuers: InventoryItem[],
    key: JWK | undefined,
    asIssuer: boolean,
  ): Promise<Successor | undefined> {
    const { inventory } = this;
    const earlier = inventory.earlierRenewalOf(item);
    if (earlier) return { text: earlier.credential.text, bytes: earlier.credential.bytes, end: earlier.end };
    // An issuer that was renewed a moment ago is not renewed again for that moment.
    const limits = issuers.filter((issuer) => inventory.isJustRenewed(issuer)).map(({ end }) => end);
    const wanted = Math.min(inventory.end, ...limits);
    const end = wanted === item.end ? wanted : this.claim(item, wanted);
    if (end < item.end && inventory.endsSooner(item))
      refuse('Its issuer ends too soon to give it a later end.');
    // An issuer keeps its start, for the sake of the other certificates under it.
    const { now, fromNow } = inventory.term;
    return item.renewer?.renew({ now, end, fromNow: fromNow && !asIssuer }, key);
  }

  /** The nearest end that nothing of the same content has. A link of a chain must not outlast its issuer. */
  private claim({ renewer, credential }: InventoryItem, wanted: number): number {
    const content = renewer?.withoutTimes() ?? '';
    const ends = this.taken.get(content) ?? new Map<number, number>();
    let end = wanted;
    for (let next; (next = ends.get(end)) !== undefined;) end = next;
    const next = end + (credential.lineage ? -SECOND : SECOND);
    this.taken.set(content, ends.set(wanted, next).set(end, next));
    return end;
  }
}
