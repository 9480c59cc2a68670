import type { Credential } from '../../model/credential';
import type { BinaryFormat } from '../../model/detector';
import { MAX_ENTRIES } from './contents';
import { derCredential } from './entry';
import { startsLikeCertificate, startsLikeSignedObject } from './starts';

/** One certificate, or several end to end. */
export const DER_FILE: BinaryFormat = {
  begins: startsLikeSignedObject,
  read(bytes) {
    const credentials: Credential[] = [];
    for (let rest = bytes; startsLikeSignedObject(rest);) {
      if (credentials.length === MAX_ENTRIES) return { credentials, unread: 'more than 10,000 certificates' };
      const length = announcedLength(rest);
      const credential = derCredential(rest.subarray(0, length), { container: 'der' });
      if (!credential) {
        if (!startsLikeCertificate(rest)) break;
        return {
          credentials,
          unread: `the certificate is ${length > rest.length ? 'cut short' : 'damaged'}`,
        };
      }
      credentials.push(credential);
      rest = rest.subarray(length);
    }
    return credentials.length > 0 ? { credentials } : undefined;
  },
};

/** Of the first value, with its header. */
function announcedLength(der: Uint8Array): number {
  const first = der[1] ?? 0;
  if (first < 0x80) return 2 + first;
  const header = 2 + first - 0x80;
  return header + der.subarray(2, header).reduce((sum, byte) => sum * 256 + byte, 0);
}
