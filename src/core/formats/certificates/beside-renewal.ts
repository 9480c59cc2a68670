// What else a new signature and new dates touch: the text that describes a certificate, and its verifiers.
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { base64, base64url } from '../../text/base64';
import { utf8Bytes } from '../../text/bytes';
import type { TextRange } from '../../text/range';
import type { TextChange } from '../../text/splice';
import { DAY } from '../../time/duration';
import { parseCertificate, type Certificate } from './x509-certificate';
import { alternativeNames, isAuthority, purposes, SERVER_AUTH } from './x509-extensions';

const REACH = 16 * 1024;
const X5C_BEFORE = /x5c\\*["']?\s*(?::|=>?)[\s[\\"'>|-]*$/;
const THUMBPRINT = /x5t(?:#S256)?\\*["']?\s*(?::|=>?)\s*\\*["']?([\w+/-]+)/dg;
const LISTED_DATE = /not ?(before|after) *[:=] *(\w{3} [ \d]\d \d\d:\d\d:\d\d \d{4}) GMT/dgi;

const APPLE_LIMIT_MS = 825 * DAY;
const APPLE_LIMIT_SINCE = Date.UTC(2019, 6, 1);
const APPLE = 'Apple’s systems refuse a server certificate that lasts over 825 days.';
const NSS = 'Firefox and other NSS stores refuse the same serial until you remove the old one.';

/** Its digests in the usual spellings, always in the same order. Base64 is without padding, and hex without colons. */
export function thumbprintsOf(der: Uint8Array): string[] {
  return [sha1(der), sha256(der), md5(der)].flatMap((digest) => {
    const hex = bytesToHex(digest);
    // Auth0 writes the upper-case hex in base64.
    const encoded = [digest, utf8Bytes(hex.toUpperCase())].map((bytes) => base64url.encode(bytes));
    return [hex, hex.toUpperCase(), base64.encode(digest), ...encoded];
  });
}

/** Updates the thumbprints and the printed dates that stand beside one copy of a certificate. */
export function mendsAround(text: string, copy: TextRange, old: Uint8Array, next: Uint8Array): TextChange[] {
  return [...thumbprintMends(text, copy, old, next), ...listingMends(text, copy, old, next)];
}

/** `x5t` and `x5t#S256` in the object whose `x5c` begins with the copy. */
function thumbprintMends(text: string, copy: TextRange, old: Uint8Array, next: Uint8Array): TextChange[] {
  if (!X5C_BEFORE.test(text.slice(Math.max(0, copy.start - 200), copy.start))) return [];
  const before = text.slice(Math.max(0, copy.start - REACH), copy.start);
  const start = copy.start - before.length + Math.max(before.lastIndexOf('{'), before.lastIndexOf('}')) + 1;
  const [rest = ''] = text.slice(copy.end, copy.end + REACH).split(/[{}]/, 1);
  const [olds, nexts] = [thumbprintsOf(old), thumbprintsOf(next)];
  return [...text.slice(start, copy.end + rest.length).matchAll(THUMBPRINT)].flatMap((match) => {
    // Where the two alphabets agree, the last is the one that JOSE prescribes.
    const renewed = nexts[olds.lastIndexOf(match[1] ?? '')];
    return renewed ? changeOf(match, 1, start, renewed) : [];
  });
}

/** The dates of what `openssl x509 -text` or `-dates` printed above the copy. */
function listingMends(text: string, copy: TextRange, old: Uint8Array, next: Uint8Array): TextChange[] {
  const before = text.slice(Math.max(0, copy.start - REACH), copy.start);
  const listing = before.slice(Math.max(0, before.lastIndexOf('-----END')));
  const matches = [...listing.matchAll(LISTED_DATE)].slice(-2);
  const [was, is] = matches.length > 0 ? [parseCertificate(old), parseCertificate(next)] : [];
  return matches.flatMap((match) => {
    const field = match[1]?.toLowerCase() === 'after' ? 'notAfter' : 'notBefore';
    if (!was || !is || was[field] === is[field] || match[2] !== listedDate(was[field])) return [];
    return changeOf(match, 2, copy.start - listing.length, listedDate(is[field]));
  });
}

/** `Jan  1 00:00:00 2021`. */
function listedDate(ms: number): string {
  const [, day, month, year, time] = new Date(ms).toUTCString().split(' ');
  return `${month} ${day?.replace(/^0/, ' ')} ${time} ${year}`;
}

function changeOf(match: RegExpExecArray, group: number, offset: number, text: string): TextChange {
  const [start = 0, end = 0] = match.indices?.[group] ?? [];
  return { start: offset + start, end: offset + end, text };
}

/** Who refuses a renewed certificate that other verifiers accept. */
export function caveatsOf(renewed: Uint8Array): string[] {
  const certificate = parseCertificate(renewed);
  if (!certificate) return [];
  const { notBefore, notAfter } = certificate;
  const isTooLong = notBefore >= APPLE_LIMIT_SINCE && notAfter - notBefore > APPLE_LIMIT_MS;
  return isTooLong && isForServers(certificate) ? [APPLE, NSS] : [NSS];
}

function isForServers(certificate: Certificate): boolean {
  const stated = purposes(certificate);
  const hasHost = alternativeNames(certificate).some(({ type }) => type === 'dns' || type === 'ip');
  return stated ? stated.includes(SERVER_AUTH) && (hasHost || !isAuthority(certificate)) : hasHost;
}
