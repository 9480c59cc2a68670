import { bitsOf, children, derValues, TAG, taggedField, type DerValue } from '../../keys/der';
import { bitLength, oidName } from './x509-fields';

export interface PrivateKey {
  /** `RSA`, `EC`, `Ed25519`. */
  algorithm: string;
  /** `2048`, `P-256`. */
  size: string;
  form: 'PKCS#1' | 'PKCS#8' | 'SEC1' | 'OpenSSL';
  /** RSA's modulus, or the point that an EC key may carry. */
  publicPart?: Uint8Array;
  /** From which an EC or Ed25519 key's point follows. */
  secret?: Uint8Array;
}

const CURVE_TAG = 0xa0;
const POINT_TAG = 0xa1;
const DSA_INTEGERS = 6;

/** The bytes decide the form, as labels are often wrong. */
export function parsePrivateKey(der: Uint8Array | undefined): PrivateKey | undefined {
  const fields = children(derValues(der)[0]);
  const [version, second, third] = fields;
  if (version?.tag !== TAG.integer || !second) return undefined;
  if (second.tag === TAG.sequence) return third?.tag === TAG.octetString ? pkcs8(second, third) : undefined;
  if (second.tag === TAG.octetString) return sec1(fields);
  if (second.tag !== TAG.integer || !third) return undefined;
  const size = String(bitLength(second.content));
  if (fields.length === DSA_INTEGERS) return { algorithm: 'DSA', size, form: 'OpenSSL' };
  return { algorithm: 'RSA', size, form: 'PKCS#1', publicPart: second.content };
}

function pkcs8(identifier: DerValue, octets: DerValue): PrivateKey | undefined {
  const [type, parameters] = children(identifier);
  const [inner] = children(octets);
  if (type?.tag !== TAG.oid || !inner) return undefined;
  const algorithm = oidName(type);
  const key: PrivateKey = { algorithm, size: '', form: 'PKCS#8' };
  if (algorithm === 'EC') return { ...sec1(children(inner), parameters), form: key.form };
  if (algorithm === 'Ed25519') return { ...key, secret: inner.content };
  const modulus = algorithm.startsWith('RSA') ? children(inner)[1]?.content : undefined;
  const sized = algorithm === 'DSA' ? children(parameters)[0]?.content : modulus;
  return { ...key, size: sized ? String(bitLength(sized)) : '', publicPart: modulus };
}

function sec1(fields: DerValue[], curve?: DerValue): PrivateKey {
  return {
    algorithm: 'EC',
    size: oidName(curve ?? taggedField(fields, CURVE_TAG)),
    form: 'SEC1',
    publicPart: bitsOf(taggedField(fields, POINT_TAG)),
    secret: fields[1]?.content,
  };
}
