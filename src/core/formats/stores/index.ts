import { announcedLength } from '../../keys/der';
import type { Credential } from '../../model/credential';
import type { BinaryFormat, Family } from '../../model/detector';
import { startsLikeRevocationList } from '../certificates/crl-fields';
import { whyUnparsed } from '../certificates/x509-certificate';
import { APPLE_PROFILE } from './apple-profile';
import { FORMAT_NAMES, MAX_ENTRIES, MAX_STORE_BYTES } from './contents';
import { storeDetector } from './detector';
import { derCredential } from './entry';
import { KEYSTORE, unopenedStore } from './keystore';
import { startsLikeCertificate, startsLikeSignedObject, storeFormatOf } from './starts';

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

/** One certificate or revocation list, or several end to end. */
const DER_FILE: BinaryFormat = {
  begins: startsLikeSignedObject,
  read(bytes) {
    const credentials: Credential[] = [];
    for (let rest = bytes; startsLikeSignedObject(rest);) {
      if (credentials.length === MAX_ENTRIES) return { credentials, unread: 'more than 10,000 certificates' };
      const length = announcedLength(rest);
      const credential = derCredential(rest.subarray(0, length), { container: 'der' });
      if (!credential) {
        const what = startsLikeCertificate(rest)
          ? 'certificate'
          : startsLikeRevocationList(rest) && 'revocation list';
        if (!what) break;
        return { credentials, unread: whyUnparsed(what, rest) };
      }
      credentials.push(credential);
      rest = rest.subarray(length);
    }
    return credentials.length > 0 ? { credentials } : undefined;
  },
};

export const STORES: Family = {
  kinds: [KEYSTORE, APPLE_PROFILE],
  detectors: [storeDetector],
  binaries: [STORE_FILE, DER_FILE],
};
