import { hexText, latin1Text, utf8Text } from '../../text/bytes';
import { shortened } from '../../text/inert';
import { bitsOf, children, derValues, oidText, TAG, type DerValue } from '../../keys/der';
import type { Certificate } from './x509-certificate';

const OID_NAMES = new Map([
  ['2.5.4.3', 'CN'],
  ['2.5.4.5', 'serialNumber'],
  ['2.5.4.6', 'C'],
  ['2.5.4.7', 'L'],
  ['2.5.4.8', 'ST'],
  ['2.5.4.9', 'street'],
  ['2.5.4.10', 'O'],
  ['2.5.4.11', 'OU'],
  ['2.5.4.97', 'organizationIdentifier'],
  ['0.9.2342.19200300.100.1.1', 'UID'],
  ['0.9.2342.19200300.100.1.25', 'DC'],
  ['1.2.840.113549.1.9.1', 'emailAddress'],
  ['1.2.840.113549.1.1.1', 'RSA'],
  ['1.2.840.113549.1.1.4', 'RSA with MD5'],
  ['1.2.840.113549.1.1.5', 'RSA with SHA-1'],
  ['1.2.840.113549.1.1.10', 'RSA-PSS'],
  ['1.2.840.113549.1.1.11', 'RSA with SHA-256'],
  ['1.2.840.113549.1.1.12', 'RSA with SHA-384'],
  ['1.2.840.113549.1.1.13', 'RSA with SHA-512'],
  ['1.2.840.113549.1.1.14', 'RSA with SHA-224'],
  ['1.2.840.10040.4.1', 'DSA'],
  ['1.2.840.10040.4.3', 'DSA with SHA-1'],
  ['2.16.840.1.101.3.4.3.2', 'DSA with SHA-256'],
  ['1.2.840.10045.2.1', 'EC'],
  ['1.2.840.10045.3.1.7', 'P-256'],
  ['1.3.132.0.10', 'secp256k1'],
  ['1.3.132.0.34', 'P-384'],
  ['1.3.132.0.35', 'P-521'],
  ['1.2.840.10045.4.1', 'ECDSA with SHA-1'],
  ['1.2.840.10045.4.3.2', 'ECDSA with SHA-256'],
  ['1.2.840.10045.4.3.3', 'ECDSA with SHA-384'],
  ['1.2.840.10045.4.3.4', 'ECDSA with SHA-512'],
  ['1.3.101.110', 'X25519'],
  ['1.3.101.111', 'X448'],
  ['1.3.101.112', 'Ed25519'],
  ['1.3.101.113', 'Ed448'],
]);

/** `O=Example, CN=example.com`, in the certificate's own order. */
export function distinguishedName(name: DerValue): string {
  const attributes = children(name).flatMap(children).map(children);
  return attributes.map(([type, value]) => `${oidName(type)}=${value ? stringOf(value) : ''}`).join(', ');
}

/** Of several, the last is the most specific. */
export function commonName(name: DerValue): string | undefined {
  const attributes = children(name).flatMap(children).map(children);
  const value = attributes.findLast(([type]) => oidName(type) === 'CN')?.[1];
  return value && stringOf(value);
}

/** For a sentence: the common name, or else the whole name. */
export function shortName(name: DerValue): string {
  return shortened(commonName(name) ?? distinguishedName(name), 100) || 'the certificate with no name';
}

/** `RSA 2048`, `EC P-256`, `Ed25519`. */
export function keyText({ publicKey }: Pick<Certificate, 'publicKey'>): string {
  const [algorithm, bitString] = children(publicKey);
  const [type, parameters] = children(algorithm);
  const name = oidName(type);
  const numbers = name.startsWith('RSA') ? derValues(bitsOf(bitString))[0] : undefined;
  const [modulus] = children(name === 'DSA' ? parameters : numbers);
  return `${name} ${modulus ? bitLength(modulus.content) : oidName(parameters)}`.trim();
}

export function bitLength(number: Uint8Array): number {
  return Math.max(0, number.length * 8 - (Math.clz32(number[0] ?? 0) - 24));
}

export function signatureText({ signatureAlgorithm }: Pick<Certificate, 'signatureAlgorithm'>): string {
  return oidName(children(signatureAlgorithm)[0]);
}

export function serialText({ serial: { content } }: Pick<Certificate, 'serial'>): string {
  const hasSignByte = content.length > 1 && content[0] === 0;
  return hexText(content.subarray(hasSignByte ? 1 : 0));
}

export function oidName(value: DerValue | undefined): string {
  const oid = oidText(value);
  return OID_NAMES.get(oid) ?? oid;
}

export function stringOf({ tag, content }: DerValue): string {
  if (tag === TAG.bmpString) return new TextDecoder('utf-16be').decode(content);
  // What is not UTF-8 is an old T61String, in practice Latin-1.
  return utf8Text(content) ?? latin1Text(content);
}
