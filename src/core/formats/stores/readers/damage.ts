import { MAX_ENTRIES, type StoreContents, type StoreItem } from '../contents';

/** Ends the reading of a store. The message follows "the JKS data". */
export class StoreDamage extends Error {}

export const CUT = 'is cut short';
export const NO_KEY = 'is corrupt: no key can be derived';
export const TOO_DEEP = 'is nested too deeply';
export const TOO_MANY = 'has more than 10,000 entries';
export const MAX_DEPTH = 32;

/** Gives the item's index. It copies the bytes: posting a view would post the whole store with it. */
export function addItem({ items }: StoreContents, { der, alias }: StoreItem): number {
  if (items.length === MAX_ENTRIES) throw new StoreDamage(TOO_MANY);
  return items.push({ der: new Uint8Array(der), alias }) - 1;
}
