import type { JWK } from 'jose';
import { InputError } from '../../input-error';
import type { KeyInput } from '../../keys/key-input';
import type { KeyTest } from '../../keys/key-test';
import type { Action } from '../../model/card';
import type { TextRange } from '../../text/range';
import type { TextChange } from '../../text/splice';

/** How one credential is given a later end. Making one is cheap. Each method refuses with an `InputError`. */
export interface Renewer {
  /** The editor's command for it. */
  action: Action;
  /** Absent for what takes no key, such as an unsigned token. */
  signature?: OldSignature;
  /** The same for the credential and each renewal of it. */
  withoutTimes(): string;
  renew(times: NewTimes, key: JWK | undefined): Promise<Successor>;
  /** The changes outside a copy in `text` that keep what stands beside it true. */
  mendsAround?(text: string, copy: TextRange, successor: Successor): TextChange[];
  /** What a project may pin it by, and a renewal changes. */
  digests?(): string[];
  /** Sentences on who will refuse the new one. */
  caveats?(successor: Successor): string[];
}

export interface OldSignature {
  /** A token's `alg`. Only a token may keep its old signature. */
  algorithm?: string;
  /** It throws where no key could ever fit. */
  keyTest(): KeyTest;
  /** The key that signed it, among those that the user gave. */
  keyIn(input: KeyInput): Promise<JWK>;
}

export interface NewTimes {
  now: number;
  end: number;
  /** The start moves too. Without it, a frozen clock that suited the old credential suits the new. */
  fromNow?: boolean;
}

/** What takes a credential's place. `text` and `bytes` are as in a `Credential`. */
export interface Successor {
  text: string;
  bytes?: Uint8Array;
  /** Where only a date changes: what makes `text` of the old one. */
  changes?: TextChange[];
  end: number;
  movesStart?: boolean;
}

export const NEEDS_PRIVATE_KEY = 'This is the right public key, but signing needs the private one.';

export function refuse(reason: string): never {
  throw new InputError(reason);
}
