// What passes between a front end and the worker that reads a store.

export type StoreFormat = 'pkcs7' | 'pkcs12' | 'jks' | 'jceks';

export const FORMAT_NAMES: Record<StoreFormat, string> = {
  pkcs7: 'PKCS#7',
  pkcs12: 'PKCS#12',
  jks: 'JKS',
  jceks: 'JCEKS',
};

export const MAX_STORE_BYTES = 10 * 1024 * 1024;
export const MAX_ENTRIES = 10_000;

export interface StoreRequest {
  format: StoreFormat;
  bytes: Uint8Array;
  /** Tried in order, until one fits or the time is up. */
  passwords: string[];
  budgetMs: number;
}

/** It holds no key and no password. */
export interface StoreContents {
  /** Its certificates and revocation lists, in the order of the file. */
  items: StoreItem[];
  /** What `keytool -list` shows, in the order of the file. A PKCS#7 bundle has none. */
  entries: StoreEntry[];
  profile?: Profile;
  /** Which of the request's passwords opened it. */
  passwordIndex?: number;
  /** Why some certificates stayed encrypted. */
  locked?: LockReason;
  /** Why the reading stopped early: `is cut short`. */
  damage?: string;
}

export type LockReason = { cause: 'password' | 'time' } | { cause: 'refused'; reason: string };

/** A certificate or a revocation list. */
export interface StoreItem {
  der: Uint8Array;
  alias?: string;
}

export interface StoreEntry {
  /** A plain `certificate` is in no chain and not marked as trusted. Only PKCS#12 has those, and Java ignores them. */
  type: 'private-key' | 'secret-key' | 'trusted-certificate' | 'certificate' | 'revocation-list';
  alias?: string;
  /** Indexes into `items`. For a private key: its own certificate, and then the issuers. */
  items: number[];
}

/** A file or a PEM block that holds private keys under a password. */
export type LockedKeys =
  | { format: StoreFormat | 'pkcs8'; bytes: Uint8Array }
  /** OpenSSL's old form, whose `DEK-Info` header names the cipher and the IV. */
  | { format: 'openssl'; bytes: Uint8Array; cipher: string; iv: Uint8Array };

export type UnlockRequest = LockedKeys & Pick<StoreRequest, 'passwords' | 'budgetMs'>;

/** What a job that needs passwords says of them. It must never reach a finding, a log or a message. */
export interface PasswordOutcome {
  /** The passwords that opened something. */
  fitting: string[];
  /** Why something stayed shut. */
  locked?: LockReason;
}

export interface UnlockedKeys extends PasswordOutcome {
  /** Each in DER, not encrypted. */
  keys: Uint8Array[];
  /** The aliases of the keys that stayed shut. */
  lockedAliases: string[];
}

export interface StoreRewriteRequest extends StoreRequest {
  /** The same certificate under another alias stays as it is. */
  swaps: (StoreItem & { next: Uint8Array })[];
}

export interface RewrittenStore extends PasswordOutcome {
  /** Absent if it stayed locked. */
  bytes?: Uint8Array;
}

/** The top-level values of an Apple provisioning profile. */
export interface Profile {
  created?: number;
  expires: number;
  name?: string;
  team?: string;
  app?: string;
  uuid?: string;
}
