import { announcedLength } from '../../keys/der';
import type { Credential } from '../../model/credential';
import type { BinaryFormat } from '../../model/detector';
import { startsLikeRevocationList } from '../certificates/crl-fields';
import { whyUnparsed } from '../certificates/x509-certificate';
import { MAX_ENTRIES } from './contents';
import { derCredential } from './entry';
import { startsLikeCertificate, startsLikeSignedObject } from './starts';

/** One certificate or revocation list, or several end to end. */
export const DER_FILE: BinaryFormat = {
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
