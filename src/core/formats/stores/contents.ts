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
  entries: StoreEntry[];
  profile?: Profile;
  /** Why some certificates stayed encrypted. */
  locked?: LockReason;
  /** Why the reading stopped early: `is cut short`. */
  damage?: string;
}

export type LockReason = { cause: 'password' | 'time' } | { cause: 'refused'; reason: string };

/** A certificate or a revocation list. */
export interface StoreEntry {
  der: Uint8Array;
  alias?: string;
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
