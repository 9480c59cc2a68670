import type { JWK } from 'jose';
import { exportJWK } from 'jose/key/export';
import { importPKCS8, importSPKI } from 'jose/key/import';
import { base64 } from '../text/base64';
import { bitsOf, children, derValues, oidText, TAG, type DerValue } from './der';
import { derElement, derInteger, derOid } from './der-writing';
import { DSA, dsaJwk } from './legacy-signatures';
import { OTHER_CURVES } from './other-curves';
import { pemBlocks, pemText } from './pem';

export interface DerKey {
  /** The PEM label of its form. */
  label: string;
  der: Uint8Array;
}

const { sequence: SEQUENCE, integer: INTEGER, bitString: BIT_STRING, octetString: OCTET_STRING } = TAG;
const RSA = '1.2.840.113549.1.1.1';
const EC = '1.2.840.10045.2.1';
const [P_256, P_384, P_521] = ['1.2.840.10045.3.1.7', '1.3.132.0.34', '1.3.132.0.35'];
const CURVE_TAG = 0xa0;
/** For a SEC1 key that does not name its curve. */
const CURVE_BY_SIZE = new Map([
  [32, derOid(P_256)],
  [48, derOid(P_384)],
  [66, derOid(P_521)],
]);

const RSA_PSS = '1.2.840.113549.1.1.10';
const PSS_BY_HASH = new Map([
  ['2.16.840.1.101.3.4.2.2', 'PS384'],
  ['2.16.840.1.101.3.4.2.3', 'PS512'],
]);
/** By the key's type or curve, an algorithm under which jose imports it. */
const ALGORITHM_OF = new Map([
  [RSA, 'RS256'],
  [P_256, 'ES256'],
  [P_384, 'ES384'],
  [P_521, 'ES512'],
  ['1.3.101.112', 'Ed25519'],
  ['1.3.101.110', 'ECDH-ES'],
]);

const MIN_KEY_BYTES = 32;
const DSA_INTEGERS = 6;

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
  // A key that is commented out does not count.
  return pemBlocks(text.replace(/\\+[rn]?/g, '\n')).flatMap(
    ({ body }) => derKey(base64.decode(body.replace(/\s/g, ''))) ?? [],
  );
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

/** PKCS#8 under a password: an algorithm and a string, and nothing more. */
export function isEncryptedKey(der: Uint8Array): boolean {
  const [outer] = der[0] === SEQUENCE ? derValues(der, 1) : [];
  const [algorithm, data, more] = derValues(outer?.content, 3);
  return derValues(algorithm?.content, 1)[0]?.tag === TAG.oid && data?.tag === OCTET_STRING && !more;
}

/** Undefined for a key that is damaged, or is not RSA, DSA or on a curve that JOSE has. */
export function jwkOf(key: DerKey): Promise<JWK | undefined> {
  return importedJwk(key).catch(() => undefined);
}

/** The public key in a certificate. */
export function certifiedJwk(der: Uint8Array): Promise<JWK | undefined> {
  return jwkOf({ label: 'CERTIFICATE', der });
}

/** As `jwkOf`, but it throws for a key that is damaged, or that this browser does not support. */
export async function importedJwk(key: DerKey): Promise<JWK | undefined> {
  const { label, der } = plainForm(key);
  const items = children(derValues(der)[0]);
  const identifier = label === 'PUBLIC KEY' ? items[0] : items[1];
  const [type, parameters] = children(identifier);
  if (oidText(type) === DSA) {
    const [number] = derValues(label === 'PUBLIC KEY' ? bitsOf(items[1]) : items[2]?.content);
    return dsaJwk(children(parameters), label === 'PUBLIC KEY' ? { y: number } : { x: number });
  }
  const oids = [type, parameters].map(oidText);
  const curve = await [...OTHER_CURVES.values()].find(({ oid }) => oids.includes(oid))?.load();
  if (curve && label === 'PUBLIC KEY') return curve.jwkOf({ point: bitsOf(items[1]) ?? new Uint8Array() });
  if (curve) {
    const [inner] = derValues(items[2]?.content);
    const secret = inner?.tag === SEQUENCE ? children(inner)[1] : inner;
    return curve.jwkOf({ secret: secret?.content ?? new Uint8Array() });
  }
  const name = ALGORITHM_OF.get(oidText(parameters)) ?? ALGORITHM_OF.get(oidText(type));
  if (!name) return undefined;
  const read = label === 'PUBLIC KEY' ? importSPKI : importPKCS8;
  return exportJWK(await read(pemText(label, der), name, { extractable: true }));
}

/** The one JWS algorithm that suits a private key marked as being for RSA-PSS alone. */
export function pssAlgorithmOf({ der }: DerKey): string | undefined {
  const [type, parameters] = children(children(derValues(der)[0])[1]);
  if (oidText(type) !== RSA_PSS) return undefined;
  const [hash] = children(children(children(parameters)[0])[0]);
  return PSS_BY_HASH.get(oidText(hash)) ?? 'PS256';
}

/** WebCrypto reads only SPKI and PKCS#8, and no RSA key that is marked as being for PSS alone. */
function plainForm({ label, der }: DerKey): DerKey {
  const items = children(derValues(der)[0]);
  const isPss = (identifier?: DerValue): boolean => oidText(children(identifier)[0]) === RSA_PSS;
  const pkcs8 = (identifier: Uint8Array, key: ArrayLike<number> = []): DerKey => ({
    label: 'PRIVATE KEY',
    der: derElement(SEQUENCE, derInteger(0), identifier, derElement(OCTET_STRING, key)),
  });
  const rsa = derElement(SEQUENCE, derOid(RSA), derElement(TAG.null));
  const rsaSpki = (bits: ArrayLike<number> = []): DerKey => ({
    label: 'PUBLIC KEY',
    der: derElement(SEQUENCE, rsa, derElement(BIT_STRING, bits)),
  });
  switch (label) {
    case 'CERTIFICATE': {
      const fields = children(items[0]);
      const publicKey = fields[fields[0]?.tag === INTEGER ? 5 : 6];
      return plainForm({ label: 'PUBLIC KEY', der: publicKey?.whole ?? new Uint8Array() });
    }
    case 'PUBLIC KEY':
      return isPss(items[0]) ? rsaSpki(items[1]?.content) : { label, der };
    case 'RSA PUBLIC KEY':
      return rsaSpki([0, ...der]);
    case 'RSA PRIVATE KEY': {
      if (items.length !== DSA_INTEGERS) return pkcs8(rsa, der);
      // OpenSSL's own form of a DSA key begins alike: a version, p, q, g, y and x.
      const domain = derElement(SEQUENCE, ...items.slice(1, 4).map(({ whole }) => whole));
      return pkcs8(derElement(SEQUENCE, derOid(DSA), domain), items.at(-1)?.whole);
    }
    case 'EC PRIVATE KEY': {
      const named = items.find(({ tag }) => tag === CURVE_TAG)?.content;
      const curve = named ?? CURVE_BY_SIZE.get(items[1]?.content.length ?? 0) ?? [];
      return pkcs8(derElement(SEQUENCE, derOid(EC), curve), der);
    }
    default:
      return isPss(items[1]) ? pkcs8(rsa, items[2]?.content) : { label, der };
  }
}
