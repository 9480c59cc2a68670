import { hexText } from '../../text/bytes';
import type { StoreFormat } from './contents';

const LENGTH = '(?:[0-7].|80|81..|82.{4}|83.{6}|84.{8})';
const SEQUENCE = `30${LENGTH}`;
const PKCS7_OID = '06092a864886f70d0107';

// Over the first bytes in hex.
const STORES: [StoreFormat, RegExp][] = [
  ['jks', /^feedfeed/],
  // The version too, since CE is also a filler byte.
  ['jceks', /^cececece0000000[12]/],
  ['pkcs12', new RegExp(`^${SEQUENCE}020103${SEQUENCE}${PKCS7_OID}`)],
  ['pkcs7', new RegExp(`^${SEQUENCE}${PKCS7_OID}02`)],
];
const SIGNED_OBJECT = new RegExp(`^${SEQUENCE}${SEQUENCE}(?:a0|02|30)`);
const VERSION_3_CERTIFICATE = new RegExp(`^${SEQUENCE}${SEQUENCE}a00302010202`);
const FIRST_BYTES = [0x30, 0xce, 0xfe];

export function storeFormatOf(head: Uint8Array): StoreFormat | undefined {
  const start = hexStart(head);
  return start ? STORES.find(([, pattern]) => pattern.test(start))?.[0] : undefined;
}

/** As a certificate, a revocation list and a request all do. */
export function startsLikeSignedObject(head: Uint8Array): boolean {
  return SIGNED_OBJECT.test(hexStart(head));
}

/** Nothing else begins so, which makes what cannot be parsed a damaged certificate. */
export function startsLikeCertificate(head: Uint8Array): boolean {
  return VERSION_3_CERTIFICATE.test(hexStart(head));
}

function hexStart(head: Uint8Array): string {
  return FIRST_BYTES.includes(head[0] ?? 0) ? hexText(head.subarray(0, 32)).toLowerCase() : '';
}
