import type { PasswordTries } from '../readers/password-tries';

/** For each of the store's items, what takes its place. A gap leaves the item as it is. */
export type Replacements = (Uint8Array | undefined)[];

/** Both check the store's MAC or digest, and throw `Shut` if no password fits it. */
export interface StoreWriter {
  write(bytes: Uint8Array, replacements: Replacements, tries: PasswordTries): Promise<Uint8Array>;
  /** All that a rewrite must leave as it is: keys, aliases, attributes and their order. */
  besideItems(bytes: Uint8Array, tries: PasswordTries): Promise<Uint8Array[]>;
}
