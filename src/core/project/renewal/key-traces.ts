// What a new key would break, and no scan finds: an authority's certificate in a form that is not read, and pins of its key.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { signedParts } from '../../formats/certificates/signed-object';
import type { Certificate } from '../../formats/certificates/x509-certificate';
import { startsLikeSignedObject, storeFormatOf } from '../../formats/stores/starts';
import { base64 } from '../../text/base64';
import { decodeFile } from '../../text/decode';
import { indexOfBytes } from '../../text/splice';

/** The header of a certificate, as a list of bytes in source code. */
const BYTES_IN_CODE = /(?:0x|\\x)30[\s,]{0,20}(?:0x|\\x)82/i;

/** The certificates are those of one key. */
export function keyTraceFinder(
  certificates: Certificate[],
): (file: Uint8Array) => 'copy' | 'pin' | undefined {
  const signatures = certificates.map(({ der }) => signedParts(der).signature);
  const publicKey = certificates[0]?.publicKey.whole ?? new Uint8Array();
  const digests = [base64.encode(sha256(publicKey)), bytesToHex(sha256(publicKey))];
  const encodedKey = base64.encode(publicKey);

  return (file) => {
    // Those are surveyed, unless Git ignores them, as it does the output of a build.
    if (storeFormatOf(file) || startsLikeSignedObject(file)) return undefined;
    const text = decodeFile(file);
    if (text === undefined)
      return signatures.some((signature) => indexOfBytes(file, signature) >= 0) ? 'copy' : undefined;
    const digits = BYTES_IN_CODE.test(text) ? text.replace(/0x|\\x|[\s,"\\]/gi, '').toLowerCase() : '';
    if (signatures.some((signature) => digits.includes(bytesToHex(signature)))) return 'copy';
    // A certificate holds the key too, but only a PUBLIC KEY block begins with it.
    const hasKey =
      text.includes('PUBLIC KEY-----') && text.replace(/\\[rn]|[\s"']/g, '').includes(`-${encodedKey}`);
    return hasKey || digests.some((digest) => text.includes(digest)) ? 'pin' : undefined;
  };
}
