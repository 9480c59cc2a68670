import type { JWK } from 'jose';
import type { Successor } from '../../formats/expiry/renewer';
import { provenKey } from '../../keys/key-test';
import { SECOND } from '../../time/duration';
import type { InventoryItem, Inventory } from './inventory';

/** Makes the new credentials, so that copies stay the same and distinct credentials distinct. */
export class Successors {
  private readonly taken = new Set<string>();

  constructor(
    private readonly inventory: Inventory,
    private readonly now: number,
  ) {}

  async of(
    item: InventoryItem,
    issuers: InventoryItem[],
    key: JWK | undefined,
  ): Promise<Successor | undefined> {
    const { inventory, taken } = this;
    const claim = (end: number): boolean => {
      const mark = `${end} ${item.renewer?.withoutTimes()}`;
      return !taken.has(mark) && Boolean(taken.add(mark));
    };
    for (const { renewer, credential, end } of inventory.earlierRenewalsOf(item)) {
      const isGenuine = !key || (await renewer?.signature?.keyIn(provenKey(key)).then(Boolean, () => false));
      if (isGenuine && claim(end)) return { ...credential, end };
    }
    // An issuer that was renewed a moment ago is not renewed again for that moment.
    const limits = issuers.filter((issuer) => inventory.isJustRenewed(issuer)).map(({ end }) => end);
    let end = Math.min(inventory.end, ...limits);
    while (!claim(end)) end += item.credential.lineage ? -SECOND : SECOND;
    return item.renewer?.renew({ now: this.now, end }, key);
  }
}
