import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { memoized } from '../memoize';
import type { Credential } from '../model/credential';
import { utf8Bytes } from '../text/bytes';

const FINGERPRINT_BYTES = 8;

/**
 * The same for every spelling of a credential, and for a checkout with any line ends. Users store it in
 * `.credlens-accepted`, so what goes into it cannot change without a new version of that file.
 */
export const fingerprintOf = memoized((credential: Pick<Credential, 'text' | 'bytes'>): string => {
  const content = credential.bytes ?? utf8Bytes(credential.text.replace(/\r\n?/g, '\n'));
  return bytesToHex(sha256(content).subarray(0, FINGERPRINT_BYTES));
}, new WeakMap());

/** What copies share. The end is part of it, since `Max-Age=3600` ends at another time in each response. */
export function identityOf(credential: Credential): string {
  return `${fingerprintOf(credential)} ${credential.window?.end ?? ''}`;
}

export type Copies<T> = [first: T, ...others: T[]];

/** One list for each distinct credential, in the order of first sight. */
export function groupCopies<T>(items: Iterable<T>, identity: (item: T) => string): Copies<T>[] {
  const groups = new Map<string, Copies<T>>();
  for (const item of items) {
    const key = identity(item);
    const copies = groups.get(key);
    if (copies) copies.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}
