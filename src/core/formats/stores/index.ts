import type { BinaryFormat, Family } from '../../model/detector';
import { APPLE_PROFILE } from './apple-profile';
import { FORMAT_NAMES, MAX_STORE_BYTES } from './contents';
import { DER_FILE } from './der-file';
import { storeDetector } from './detector';
import { KEYSTORE, unopenedStore } from './keystore';
import { storeFormatOf } from './starts';

const STORE_FILE: BinaryFormat = {
  begins: (head) => storeFormatOf(head) !== undefined,
  expected: {
    path: /\.(?:p12|pfx|jks|jceks|bks|bcfks|mobileprovision|provisionprofile)$/i,
    unread: 'its name promises a store, but its start is damaged or of an unsupported format',
  },
  read(bytes) {
    const format = storeFormatOf(bytes);
    if (!format) return undefined;
    if (bytes.length <= MAX_STORE_BYTES) return { credentials: [unopenedStore(format, bytes)] };
    return { credentials: [], unread: `the ${FORMAT_NAMES[format]} data is larger than 10 MB` };
  },
};

export const STORES: Family = {
  kinds: [KEYSTORE, APPLE_PROFILE],
  detectors: [storeDetector],
  binaries: [STORE_FILE, DER_FILE],
};
