// Files that may hold credentials which a scan cannot see. Without a note they would pass for clean.
import { fileNameOf } from '../../text/language';

const LFS_POINTER = 'version https://git-lfs.';
const MAX_POINTER_BYTES = 1024;

const CREDENTIAL_FILE = new RegExp(
  String.raw`\.(?:pem|crt|cer|cert|der|key|crl|p7[bcs]|p12|pkcs12|pfx|[bj]?ks|jceks|bcfks|asc|gpg|pgp|kbx|jw[tse]|jwks?|har|env|mobileprovision|provisionprofile)$|` +
    String.raw`(?:key|trust)store(?:\.\w+)?$|^cacerts$|^\.env\.|htpasswd$|-cert\.pub$|(?:token|cookie|saml|credential)s?(?![a-z])`,
  'i',
);
/** `certs.tar.gz`, or the `cert9.db` of NSS. */
const OF_CERTIFICATES = /(?<![a-z])(?:cert(?:ificate)?s?|(?:key|trust)stores?|pki)(?![a-z])/i;

/** By the bytes at an offset. */
const CONTAINERS: [what: string, offset: number, ...starts: string[]][] = [
  ['an archive', 0, 'PK\x03\x04', '\x1f\x8b\x08', '\xfd7zXZ\0', '\x28\xb5\x2f\xfd', '7z\xbc\xaf', 'Rar!\x1a'],
  ['an archive', 4, '1AY&SY'],
  ['an archive', 257, 'ustar\0', 'ustar  \0'],
  ['a database', 0, 'SQLite format 3\0', 'PGDMP\x01', '\0\x06\x15\x61', '\x03\xd9\xa2\x9a', 'H:2,block'],
  ['a database', 12, '\x61\x15\x06\0', '\x62\x31\x05\0'],
];

export function isLfsPointer(head: Uint8Array): boolean {
  return holds(head, 0, LFS_POINTER);
}

/** A checkout in CI fetches no LFS content unless it is told to. `isNamed`: the user asked for this very file. */
export function whyOnlyAPointer(bytes: Uint8Array, path: string, isNamed = false): string | undefined {
  const isPointer = bytes.length <= MAX_POINTER_BYTES && isLfsPointer(bytes);
  return isPointer && (isNamed || CREDENTIAL_FILE.test(fileNameOf(path)))
    ? 'it is a Git LFS pointer, whose content was not fetched'
    : undefined;
}

/** Most archives in a project hold no credential, so one that the user did not name counts only if its name says so. */
export function whyNotUnpacked(bytes: Uint8Array, path: string, isNamed = false): string | undefined {
  const [what] =
    CONTAINERS.find(([, at, ...starts]) => starts.some((start) => holds(bytes, at, start))) ?? [];
  return what && (isNamed || OF_CERTIFICATES.test(fileNameOf(path)))
    ? `it is ${what}, which CredLens does not open`
    : undefined;
}

function holds(bytes: Uint8Array, offset: number, text: string): boolean {
  for (let at = 0; at < text.length; at++) if (bytes[offset + at] !== text.charCodeAt(at)) return false;
  return true;
}
