import type { Credential } from '../../model/credential';
import type { ExpiringCredential, ExpiryKind } from '../expiry/credential';
import { expiryKind } from '../expiry/kind';
import { FORMAT_NAMES, type LockReason, type StoreFormat } from './contents';

const HOW_TO_OPEN = 'Run Unlock Keystore… in the editor, or set CREDLENS_STORE_PASSWORDS for the CLI.';

/** A store whose certificates have not been read, or could not be. */
export interface Keystore extends ExpiringCredential {
  bytes: Uint8Array;
  format: StoreFormat;
  lock?: LockReason;
}

export const KEYSTORE: ExpiryKind = {
  ...expiryKind({
    id: 'keystore',
    name: 'Keystore',
    advice: 'Unlock it.',
    answers: { start: 'encrypted', length: 'encrypted', clock: 'that of each certificate', edge: 'unknown' },
  }),
  faults: ({ format, lock }: Keystore) =>
    lock ? [{ code: 'locked-store', message: `${FORMAT_NAMES[format]} keystore ${whyShut(lock)}` }] : [],
  card: ({ format, lock }: Keystore) => ({
    title: 'Keystore',
    subtitle: FORMAT_NAMES[format],
    headline: lock ? 'locked' : 'being read',
    tone: 'neutral',
    rows: [],
    notes: lock ? [{ text: `It ${whyShut(lock)}`, restates: 'locked-store' }] : [],
    actions: lock && lock.cause !== 'refused' ? ['unlock'] : [],
  }),
};

export function isKeystore(credential: Credential): credential is Keystore {
  return credential.kind === KEYSTORE;
}

export function isUnlockable(credential: Credential): credential is Keystore {
  return isKeystore(credential) && credential.lock !== undefined && credential.lock.cause !== 'refused';
}

/** `text` is its base64 where it stands in a text. */
export function unopenedStore(format: StoreFormat, bytes: Uint8Array, text = ''): Keystore {
  return {
    kind: KEYSTORE,
    text,
    bytes,
    format,
    unopened: true,
    stored: { container: format },
    window: { end: 'unknown', clock: 'that of each certificate', edge: 'not-established' },
    details: () => ({}),
  };
}

export function lockedStore(store: Keystore, lock: LockReason): Keystore {
  const pastLimit = lock.cause === 'refused' ? `the keystore ${lock.reason}` : undefined;
  return { ...store, unopened: false, lock, pastLimit };
}

function whyShut(lock: LockReason): string {
  switch (lock.cause) {
    case 'password':
      return `is locked, so its certificates are not checked. ${HOW_TO_OPEN}`;
    case 'time':
      return `is locked, and trying passwords took too long. ${HOW_TO_OPEN}`;
    case 'refused':
      return `${lock.reason}, so its certificates are not checked. Export it again with OpenSSL or keytool.`;
  }
}
