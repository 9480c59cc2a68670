import type { Action, Block, Note, Row } from '../../model/card';
import type { Credential, Kind } from '../../model/credential';
import type { Window } from '../../model/window';
import type { WrittenDate } from '../../time/written-dates';
import type { Renewer } from './renewer';

export interface ExpiringCredential extends Credential {
  kind: ExpiryKind;
  window: Window;
  /** Why its times look like a mistake, and what to do. Quotes no text of the credential. */
  suspicion?: string;
  /** The part whose end is that of the whole: `subkey 1A2B for signing`. */
  endingPart?: string;
  /** An OpenPGP signing subkey that ends before its key. After that, the primary key signs. */
  signingSubkey?: { keyId: string; end: number };
  /** In place of its kind's `nextStep`, where that depends on the credential. */
  nextStep?: () => NextStep;
  /** The dates in its text that end it. Only where they are plain, and so can be moved. */
  endDates?: () => WrittenDate[];
  /** Worked out only when a card is shown. It does not depend on the time. */
  details(): Details;
}

export interface ExpiryKind extends Kind<ExpiringCredential> {
  /** What to do when one has ended or soon will, in a few words: a second line of a problem costs the hover a row. */
  advice: string;
  /** The same in full, for one that CredLens cannot renew. */
  nextStep?: string;
  /** Gives undefined for one that only its issuer can renew. */
  renewer?: (credential: Credential) => Renewer | undefined;
  /** What it offers beside Verify, Open Decoded and Renew. */
  moreActions?: (credential: Credential) => Action[];
  /** Fields, cookies and cache headers: recorded ones are always old, so `expired` is not raised. */
  recorded?: boolean;
  /** Its start, length, clock and edge, as the table in `docs/expiry.md` gives them. */
  answers: { start: string; length: string; clock: string; edge: string };
}

export interface NextStep {
  text: string;
  /** To be run in this order. They hold nothing that a shell would expand. */
  commands: string[];
}

export interface Details {
  subtitle?: string;
  /** With the credential's own values: `X-Amz-Date 14:00:00 + X-Amz-Expires 900 s = 14:15:00 UTC`. */
  arithmetic?: string;
  /** No one value states the end, so the arithmetic is worth a line of the hover. */
  endIsDerived?: boolean;
  /** What a person looks for, in that order. Every card gets the window's own rows too. */
  rows?: Row[];
  blocks?: Block[];
  excerpt?: string;
  /** What cannot be known, and this credential's traps. */
  notes?: Note[];
}

export function isExpiring(credential: Credential): credential is ExpiringCredential {
  return credential.window !== undefined;
}
