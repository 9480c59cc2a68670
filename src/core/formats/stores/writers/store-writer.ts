import type { StoreRewriteRequest } from '../contents';
import type { PasswordTries } from '../readers/password-tries';

/** Both check the store's MAC or digest, and throw `Shut` if no password fits it. */
export interface StoreWriter {
  write(
    bytes: Uint8Array,
    replacements: StoreRewriteRequest['replacements'],
    tries: PasswordTries,
  ): Promise<Uint8Array>;
  /** All that a rewrite must leave as it is: keys, aliases, attributes and their order. */
  besideItems(bytes: Uint8Array, tries: PasswordTries): Promise<Uint8Array[]>;
}
