import { importPKCS8, importSPKI, importX509 } from 'jose/key/import';
import { base64, padded } from '../text/base64';
import { children, derValues, TAG } from './der';
import type { SignatureAlgorithm } from './algorithms';

export interface DerKey {
  /** The PEM label of its form. */
  label: string;
  der: Uint8Array;
}

const { sequence: SEQUENCE, integer: INTEGER } = TAG;
const BIT_STRING = 0x03;
const OCTET_STRING = 0x04;
const VERSION_0 = [0x02, 0x01, 0x00];
const RSA_ALGORITHM = [0x06, 0x09, 0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 0x01, 0x01, 0x01, 0x05, 0x00];
const EC_ALGORITHM = [0x06, 0x07, 0x2a, 0x86, 0x48, 0xce, 0x3d, 0x02, 0x01];
const CURVE_IDS = new Map([
  ['P-256', [0x06, 0x08, 0x2a, 0x86, 0x48, 0xce, 0x3d, 0x03, 0x01, 0x07]],
  ['P-384', [0x06, 0x05, 0x2b, 0x81, 0x04, 0x00, 0x22]],
  ['P-521', [0x06, 0x05, 0x2b, 0x81, 0x04, 0x00, 0x23]],
]);

const MIN_KEY_BYTES = 32;

/** Each form, by the tags with which its outer sequence begins. */
const LAYOUTS: [label: string, tags: number[]][] = [
  ['CERTIFICATE', [SEQUENCE, SEQUENCE, BIT_STRING]],
  ['PUBLIC KEY', [SEQUENCE, BIT_STRING]],
  ['PRIVATE KEY', [INTEGER, SEQUENCE, OCTET_STRING]],
  ['EC PRIVATE KEY', [INTEGER, OCTET_STRING]],
  ['RSA PRIVATE KEY', [INTEGER, INTEGER, INTEGER]],
  ['RSA PUBLIC KEY', [INTEGER, INTEGER]],
];

/** Line ends may be spaces, as after a paste into one line, or `\n` escapes, as in a `.env` file. */
export function pemKeys(text: string): DerKey[] {
  const blocks = [...text.matchAll(/-----BEGIN [A-Z\d ]{1,40}-----([^-]*)/g)];
  return blocks.flatMap(([, body = '']) => derKey(base64.decode(body.replace(/\s|\\[rn]/g, ''))) ?? []);
}

/** The bytes decide the form: a label that someone added around bare base64 is often the wrong one. */
export function derKey(der: Uint8Array | undefined): DerKey | undefined {
  const [outer] = derValues(der);
  if (!der || outer?.tag !== SEQUENCE) return undefined;
  const items = children(outer);
  // Short of the smallest key, a secret could fit a layout by chance.
  if (outer.content.length < MIN_KEY_BYTES) return undefined;
  const [label] = LAYOUTS.find(([, tags]) => tags.every((tag, index) => tag === items[index]?.tag)) ?? [];
  return label === undefined ? undefined : { label, der };
}

/** WebCrypto reads SPKI and PKCS#8 only, so PKCS#1 and SEC1 keys are first wrapped in those. */
export function importDer(
  { label, der }: DerKey,
  { name, curve = '' }: SignatureAlgorithm,
): Promise<CryptoKey> {
  const options = { extractable: true };
  const spki = (bytes: Iterable<number>): Promise<CryptoKey> =>
    importSPKI(pem('PUBLIC KEY', bytes), name, options);
  const pkcs8 = (bytes: Iterable<number>): Promise<CryptoKey> =>
    importPKCS8(pem('PRIVATE KEY', bytes), name, options);
  const wrappedPrivate = (algorithm: number[]): number[] =>
    element(SEQUENCE, [...VERSION_0, ...element(SEQUENCE, algorithm), ...element(OCTET_STRING, [...der])]);
  switch (label) {
    case 'CERTIFICATE':
      return importX509(pem(label, der), name, options);
    case 'PUBLIC KEY':
      return spki(der);
    case 'RSA PUBLIC KEY':
      return spki(
        element(SEQUENCE, [...element(SEQUENCE, RSA_ALGORITHM), ...element(BIT_STRING, [0, ...der])]),
      );
    case 'RSA PRIVATE KEY':
      return pkcs8(wrappedPrivate(RSA_ALGORITHM));
    case 'EC PRIVATE KEY':
      return pkcs8(wrappedPrivate([...EC_ALGORITHM, ...(CURVE_IDS.get(curve) ?? [])]));
    default:
      return pkcs8(der);
  }
}

function pem(label: string, der: Iterable<number>): string {
  return `-----BEGIN ${label}-----\n${padded(base64.encode(Uint8Array.from(der)))}\n-----END ${label}-----`;
}

function element(tag: number, content: number[]): number[] {
  const { length } = content;
  if (length < 0x80) return [tag, length, ...content];
  return [tag, ...(length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff]), ...content];
}
