// Gives an authority a new key where the old one is lost, and signs again all that the project holds under it. The key
// is not stored, so what a plan leaves under the old one could never follow: it is done for all copies, or for none.
import type { JWK } from 'jose';
import { newKeyLike, reissued } from '../../formats/certificates/new-key';
import { renewerOf } from '../../formats/expiry/abilities';
import { derCredential } from '../../formats/stores/entry';
import { isKeystore } from '../../formats/stores/keystore';
import { InputError } from '../../input-error';
import { folderOfPath } from '../file-tree';
import { isDue } from '../judge';
import type { Inventory, InventoryItem } from './inventory';
import { Authorities, vet, type Authority, type LostKeyAccess } from './lost-keys';
import { onlyFrom, signersOf, type Signer, type Signers, type SignerSearch } from './signers';
import type { SurveyedFile } from './surveyed-file';

export interface NewKeyAccess extends LostKeyAccess {
  /** Whether these authorities are to get new keys. */
  agree(authorities: Authority[]): Promise<boolean>;
  /** The user has asked for new keys, and so is told why an authority gets none. */
  isAsked(): boolean;
}

/** A certificate or a revocation list under a new key, with its old dates. */
export interface Reissue {
  /** Stands in for the old item: it has the new credential, and the old copies. */
  item: InventoryItem;
  signer: Signer;
  /** Only for a certificate of the authority that gets the key. */
  ownKey?: Pick<Authority, 'shutKey' | 'pins'>;
}

interface NewKeyRequest {
  inventory: Inventory;
  chosen: readonly InventoryItem[];
  findSigners: SignerSearch;
  newKeys?: NewKeyAccess;
}

export class NewKeys {
  /** For each item that waits for a lost key: all the authorities that need a new one for its sake. */
  private readonly needs = new Map<InventoryItem, Authority[]>();
  private readonly keys = new Map<Authority, JWK>();
  private authorities = new Authorities();
  private isAgreed = false;
  private isAsked = false;

  /** `signers` has each item that the plan may renew. */
  private constructor(private readonly signers: Signers['signers']) {}

  static async of(request: NewKeyRequest, { signers }: Signers): Promise<NewKeys> {
    const newKeys = new NewKeys(new Map(signers));
    const chosen = new Set(request.chosen);
    // An issuer that would only end before the renewed certificate is no reason for a new key.
    const waiting = [...signers.keys()].filter(
      (item) =>
        item.credential.bytes &&
        !signers.get(item) &&
        item.copies.some(
          ({ meant, timing }) => !meant && (chosen.has(item) || isDue(timing) || timing === 'long-dead'),
        ),
    );
    if (request.newKeys && waiting.length > 0) await newKeys.decide(waiting, request, request.newKeys);
    return newKeys;
  }

  /** Whether it stays old only because new keys were not agreed to. */
  wouldMend(item: InventoryItem): boolean {
    return !this.isAgreed && this.needs.has(item) && !this.obstacleFor(item);
  }

  /** Its refusal, with what is known of its authority. */
  explained(item: InventoryItem, refusal: string): string {
    const blocked = this.obstacleFor(item);
    if (!blocked) return refusal;
    const whyNone =
      this.isAsked || this.isAgreed ? ` ${blocked.name} gets no new key: ${blocked.obstacle}.` : '';
    // No user has the key of a public authority, so the advice to name it is dropped.
    return (blocked.isPublic ? onlyFrom(blocked.name) : refusal) + whyNone;
  }

  /** By the old item. */
  async reissues(): Promise<Map<InventoryItem, Reissue>> {
    const reissues = new Map<InventoryItem, Reissue>();
    const rekeyed = this.rekeyed();
    const keyOf = (authority: Authority | undefined): JWK | undefined =>
      authority && rekeyed.has(authority) ? this.keys.get(authority) : undefined;
    for (const item of new Set([...rekeyed].flatMap(({ items, issued }) => [...items, ...issued]))) {
      const [own, above] = [this.authorities.as(item), this.authorities.above(item)];
      const signer = keyOf(above) ? { jwk: keyOf(above) } : this.signers.get(item);
      const der =
        signer?.jwk &&
        item.credential.bytes &&
        (await reissued(item.credential.bytes, signer.jwk, keyOf(own)));
      const credential = der && derCredential(der, {});
      if (!signer || !credential) throw new InputError('A certificate could not be signed with the new key.');
      const next = { ...item, credential, renewer: renewerOf(credential) };
      reissues.set(item, { item: next, signer, ownKey: keyOf(own) && own });
    }
    return reissues;
  }

  /** Takes back the new key that an item depends on, since a plan cannot replace one of its copies. */
  withdraw(item: InventoryItem, reason: string): void {
    const rekeyed = this.rekeyed();
    for (const authority of [this.authorities.as(item), this.authorities.above(item)]) {
      if (authority && rekeyed.has(authority))
        authority.obstacle = `a copy would stay under the old one (${reason})`;
    }
  }

  private async decide(
    waiting: InventoryItem[],
    { inventory, findSigners }: NewKeyRequest,
    access: NewKeyAccess,
  ): Promise<void> {
    const all = (this.authorities = await Authorities.of(inventory));
    const lost = new Set(
      waiting.flatMap((item) => all.above(item) ?? []).filter(({ issued }) => issued.length > 0),
    );
    // Whoever issued such an authority must sign it again.
    const links = [...lost].flatMap((authority) => all.upFrom(authority)).flatMap(({ items }) => items);
    const unsought = [...new Set(links)].filter(
      (item) => !this.signers.has(item) && !lost.has(all.above(item) as Authority),
    );
    for (const [item, signer] of (await signersOf(inventory, unsought, findSigners)).signers)
      this.signers.set(item, signer);

    const lacksSigner = (link: InventoryItem): boolean => !this.signers.get(link);
    for (const item of waiting) {
      const authority = all.above(item);
      if (authority && lost.has(authority)) this.needs.set(item, all.upFrom(authority, lacksSigner));
    }
    const candidates = [...new Set([...this.needs.values()].flat())];
    if (candidates.length > 0) await vet(candidates, all, access);
    for (const authority of candidates) {
      if (authority.items.some((link) => !all.above(link) && lacksSigner(link))) {
        authority.obstacle ??= 'its own issuer would have to sign it, and is not in the project';
      }
      authority.obstacle ??= lockedStoreBeside(authority, inventory.files);
    }

    this.isAsked = access.isAsked();
    const possible = [...this.possible()];
    this.isAgreed = possible.length > 0 && (await access.agree(possible));
    for (const authority of this.isAgreed ? possible : []) {
      this.keys.set(authority, await newKeyLike(authority.items[0]?.credential.bytes ?? new Uint8Array()));
    }
  }

  private obstacleFor(item: InventoryItem): Authority | undefined {
    return this.needs.get(item)?.find(({ obstacle }) => obstacle);
  }

  private possible(): Set<Authority> {
    return new Set([...this.needs].flatMap(([item, line]) => (this.obstacleFor(item) ? [] : line)));
  }

  private rekeyed(): Set<Authority> {
    return this.isAgreed ? this.possible() : new Set();
  }
}

/** A locked store in the folder of a copy most likely holds one too. A store elsewhere is only reported. */
function lockedStoreBeside({ items, issued }: Authority, files: readonly SurveyedFile[]): string | undefined {
  const copies = [...items, ...issued].flatMap((item) => item.copies);
  const folders = new Set(copies.map(({ path }) => folderOfPath(path)));
  const locked = files
    .flatMap((file) => file.copies)
    .find(
      ({ path, finding, meant }) =>
        !meant && isKeystore(finding.credential) && folders.has(folderOfPath(path)),
    );
  return locked && `${locked.path} is locked, and may hold a copy. Give its password, or accept it`;
}
