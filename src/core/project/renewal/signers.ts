import type { JWK } from 'jose';
import { whyPublic } from '../../formats/certificates/public-authority';
import { parseCertificate } from '../../formats/certificates/x509-certificate';
import { isAuthority } from '../../formats/certificates/x509-extensions';
import { nextStepOf } from '../../formats/expiry/abilities';
import type { OldSignature } from '../../formats/expiry/renewer';
import { InputError } from '../../input-error';
import type { KeyTest } from '../../keys/key-test';
import type { KeySearch, Sought } from '../find-keys';
import { isRewritable, type Inventory, type InventoryItem } from './inventory';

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

/** One search serves all. The result throws the reason why an item has no signer. */
export async function signersOf(
  inventory: Inventory,
  items: InventoryItem[],
  search: SignerSearch,
): Promise<(item: InventoryItem) => Signer | undefined> {
  const wanted = new Map<InventoryItem, KeyRequest>();
  const refusals = new Map<InventoryItem, string>();
  for (const item of items) {
    const { renewer, copies } = item;
    const signature = renewer?.signature;
    const places = copies.map(({ file: { path }, finding: { start, end } }) => ({ path, start, end }));
    try {
      const keyTest = keyTestOf(item);
      const { publicKey, issuers } = await inventory.signedBy(item);
      const mayGetNewKey = issuers.includes(item) ? signsOthers(item) : issuers.length > 0;
      const isPublic = issuers.length === 0 && looksPublic(item);
      if (keyTest && signature)
        wanted.set(item, { item, signature, keyTest, publicKey, mayGetNewKey, isPublic, places });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.set(item, error.message);
    }
  }
  const signerOf = await search([...wanted.values()]);
  return (item) => {
    const key = wanted.get(item);
    const signer = key ? signerOf(key) : refusals.get(item);
    if (typeof signer === 'string') throw new InputError(signer);
    return signer;
  };
}

function looksPublic({ credential: { bytes } }: InventoryItem): boolean {
  const certificate = bytes && parseCertificate(bytes);
  return !!certificate && whyPublic(certificate, [], []) !== undefined;
}

/** A certificate of version 1 cannot say so, and may. */
function signsOthers({ credential: { bytes } }: InventoryItem): boolean {
  const certificate = bytes && parseCertificate(bytes);
  return !!certificate && (!certificate.extensions || isAuthority(certificate));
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
