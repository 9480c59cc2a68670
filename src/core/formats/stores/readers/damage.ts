import { MAX_ENTRIES, type StoreContents, type StoreEntry } from '../contents';

/** Ends the reading of a store. The message follows "the JKS data". */
export class Damage extends Error {}

export const CUT = 'is cut short';
export const TOO_DEEP = 'is nested too deeply';
export const TOO_MANY = 'has more than 10,000 entries';
export const MAX_DEPTH = 32;

/** Copies the entry: posting a view would post the whole store with it. */
export function addEntry({ entries }: StoreContents, { der, alias }: StoreEntry): void {
  if (entries.length === MAX_ENTRIES) throw new Damage(TOO_MANY);
  entries.push({ der: new Uint8Array(der), alias });
}
