import type { JWK } from 'jose';
import { provenKey } from '../../keys/key-test';
import type { Credential } from '../../model/credential';
import { SECOND } from '../../time/duration';
import type { Entry, Inventory } from './inventory';

/** Makes the new credentials, so that copies stay the same and distinct credentials distinct. */
export class Successors {
  private readonly taken = new Set<string>();

  constructor(
    private readonly inventory: Inventory,
    private readonly now: number,
  ) {}

  async of(entry: Entry, issuers: Entry[], key: JWK | undefined): Promise<Credential | undefined> {
    const { inventory, taken } = this;
    const claim = (end: number): boolean => {
      const mark = `${end} ${entry.renewer?.besideItsTimes()}`;
      return !taken.has(mark) && Boolean(taken.add(mark));
    };
    for (const { renewer, credential, end } of inventory.twinsOf(entry)) {
      const isGenuine = !key || (await renewer?.keyIn(provenKey(key)).then(Boolean, () => false));
      if (isGenuine && claim(end)) return credential;
    }
    // An issuer that was renewed a moment ago is not renewed again for that moment.
    const limits = issuers.filter((issuer) => inventory.isFresh(issuer)).map(({ end }) => end);
    let end = Math.min(inventory.end, ...limits);
    while (!claim(end)) end += entry.credential.bytes ? -SECOND : SECOND;
    return entry.renewer?.renew(this.now, end, key);
  }
}
