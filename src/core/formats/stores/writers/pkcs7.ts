// A bundle has no signer, so nothing covers its certificates.
import { concatBytes } from '@noble/hashes/utils.js';
import { outermostValue } from '../readers/ber';
import { readPkcs7 } from '../readers/pkcs7';
import { edited } from './ber-edit';
import type { StoreWriter } from './store-writer';

export const PKCS7_WRITER: StoreWriter = {
  write: (bytes, replacements) => Promise.resolve(bundleWith(bytes, (index) => replacements[index])),
  besideItems: (bytes) => Promise.resolve([bundleWith(bytes, () => new Uint8Array())]),
};

function bundleWith(bytes: Uint8Array, replacementAt: (index: number) => Uint8Array | undefined): Uint8Array {
  const root = outermostValue(bytes);
  const edits = readPkcs7(bytes, { items: [], entries: [] }).flatMap((old, index) => {
    const next = replacementAt(index);
    return next ? { old, next } : [];
  });
  return concatBytes(edited(root, edits), bytes.subarray(root.whole.length));
}
