import { sha1 } from '@noble/hashes/legacy.js';
import { utf16Bytes, utf8Bytes } from '../../text/bytes';

/** What a JKS or JCEKS file ends with. Java puts these two words between the password and the data. */
export function jksDigest(password: string, body: Uint8Array): Uint8Array {
  return sha1
    .create()
    .update(utf16Bytes(password))
    .update(utf8Bytes('Mighty Aphrodite'))
    .update(body)
    .digest();
}
