import type { JWK } from 'jose';
import { whyPublic } from '../../formats/certificates/public-authority';
import { isAuthority } from '../../formats/certificates/x509-extensions';
import { nextStepOf } from '../../formats/expiry/abilities';
import type { OldSignature } from '../../formats/expiry/renewer';
import { InputError, refusalOf } from '../../input-error';
import type { KeyTest } from '../../keys/key-test';
import type { KeySearch, Sought } from '../find-keys';
import { certificateOf, isRewritable, placesOf, type Inventory, type InventoryItem } from './inventory';

export interface Signer {
  /** Absent if a token is to keep its old signature. */
  jwk?: JWK;
  /** All that may be said of the key: `.env:2`. */
  where?: string;
}

export interface KeyRequest extends Sought {
  item: InventoryItem;
  signature: OldSignature;
  /** The project has its authority's certificate, which a new key would need. */
  mayGetNewKey: boolean;
  /** A public authority issued it, and is not in the project. No user has that key. */
  isPublic: boolean;
}

/** A front end's way to the keys. Its result gives a signer, or the reason why there is none. */
export type SignerSearch = (wanted: KeyRequest[]) => Promise<(key: KeyRequest) => Signer | string>;

/** Why a search gave no key, and what to do. */
export function whyNoKey(request: KeyRequest, { isCutShort, shut }: KeySearch): string {
  const { item, keyTest } = request;
  const names = item.credential.lineage?.();
  const issuer = names && names.issuer !== names.subject ? ` (its issuer’s: ${names.issuer})` : '';
  const key = `The ${keyTest.takes === 'secret' ? 'secret' : 'private key'} that signed it${issuer}`;
  const file = shut.get(request);
  if (file?.isCertain) return `${key} is in ${file.path}, but its password was not found.`;
  if (request.isPublic) return onlyFrom(names?.issuer ?? 'its issuer');
  const locked = file ? ` The key in ${file.path} is encrypted, and its password was not found.` : '';
  return `${key} was not found ${isCutShort ? 'within the time limit' : 'in the project'}.${locked}`;
}

export function onlyFrom(authority: string): string {
  return `Only ${authority} can issue it again. Get a new one, or accept it.`;
}

export interface Signers {
  /** Has each item. Undefined for one that is refused, or that takes no key. */
  signers: Map<InventoryItem, Signer | undefined>;
  refusals: Map<InventoryItem, string>;
}

/** Seeks the keys of all the items in one search. */
export async function signersOf(
  inventory: Inventory,
  items: InventoryItem[],
  search: SignerSearch,
): Promise<Signers> {
  const { signers, refusals }: Signers = { signers: new Map(), refusals: new Map() };
  const wanted: KeyRequest[] = [];
  for (const item of items) {
    signers.set(item, undefined);
    const request = await keyRequestFor(item, inventory).catch(refusalOf);
    if (typeof request === 'string') refusals.set(item, request);
    else if (request) wanted.push(request);
  }
  const signerOf = await search(wanted);
  for (const request of wanted) {
    const signer = signerOf(request);
    if (typeof signer === 'string') refusals.set(request.item, signer);
    else signers.set(request.item, signer);
  }
  return { signers, refusals };
}

async function keyRequestFor(item: InventoryItem, inventory: Inventory): Promise<KeyRequest | undefined> {
  const keyTest = keyTestOf(item);
  const signature = item.renewer?.signature;
  if (!keyTest || !signature) return undefined;
  const { publicKey, issuers } = await inventory.signedBy(item);
  const certificate = certificateOf(item);
  // A certificate of version 1 has no extensions to say whether it is an authority.
  const maySignOthers = !!certificate && (!certificate.extensions || isAuthority(certificate));
  const mayGetNewKey = issuers.includes(item) ? maySignOthers : issuers.length > 0;
  const isPublic = issuers.length === 0 && !!certificate && whyPublic(certificate, [], []) !== undefined;
  return { item, signature, keyTest, publicKey, mayGetNewKey, isPublic, places: placesOf(item) };
}

function keyTestOf({ credential, renewer, copies }: InventoryItem): KeyTest | undefined {
  if (!renewer) throw new InputError(nextStepOf(credential).text);
  if (copies.some(isRewritable)) return renewer.signature?.keyTest();
  const sealedIn = copies.find(({ meant }) => !meant)?.sealedIn;
  throw new InputError(
    sealedIn
      ? `It is only inside ${sealedIn}, which is not rewritten.`
      : 'It is expired on purpose, ignored or accepted.',
  );
}
