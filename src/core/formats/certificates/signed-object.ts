// What a certificate and a revocation list share: a body, an algorithm and the issuer's signature.
import type { JWK } from 'jose';
import { DAMAGED_KEY } from '../../keys/algorithms';
import {
  certificateScheme,
  signatureBy,
  signedBy,
  type CertificateScheme,
} from '../../keys/certificate-signature';
import { bitsOf, children, derValues, TAG, type DerValue } from '../../keys/der';
import { derElement } from '../../keys/der-writing';
import { jwksIn, readKeyInput, unreadableForm, type KeyInput } from '../../keys/key-input';
import type { KeyTest } from '../../keys/key-test';
import { UNSUPPORTED_KEY } from '../../keys/private-keys';
import { utf8Bytes, type Bytes } from '../../text/bytes';
import { NEEDS_PRIVATE_KEY, refuse, type OldSignature } from '../expiry/renewer';
import { parseCertificate } from './x509-certificate';
import { signatureText } from './x509-fields';

const FIRST_GENERALIZED_YEAR = 2050;
/** DSA's and ECDSA's signatures differ in length. One of the old length leaves the lines of every copy as they are. */
const TRIES_FOR_SAME_LENGTH = 32;

export type FieldTest = (field: DerValue, index: number, fields: DerValue[]) => boolean;

interface SignedParts {
  body: DerValue;
  algorithm: DerValue;
  signature: Bytes;
}

export function signedParts(der: Uint8Array): SignedParts {
  const [body, algorithm, bitString] = children(derValues(der, 1)[0]);
  const bits = bitsOf(bitString);
  if (!body || !algorithm || !bits) refuse('This is neither a certificate nor a revocation list.');
  return { body, algorithm, signature: Uint8Array.from(bits) };
}

export function issuerSignature(der: Uint8Array): OldSignature {
  return { keyTest: () => issuerKeyTest(der), keyIn: (input) => keyThatSigned(der, input) };
}

/** The test of a key against the signature. It throws where no key could ever fit. */
export function issuerKeyTest(der: Uint8Array): KeyTest & { takes: 'pair' } {
  const { body, algorithm, signature } = signedParts(der);
  const scheme = schemeOf(algorithm);
  return { takes: 'pair', fits: (key) => signedBy(key, scheme, new Uint8Array(body.whole), signature) };
}

/** With another body, under the key that signed the old one. */
export async function signedAgain(der: Uint8Array, body: Bytes, key: JWK | undefined): Promise<Bytes> {
  if (!key || !(await issuerKeyTest(der).fits(key))) refuse(notItsKey(der));
  if (!key.d) refuse(NEEDS_PRIVATE_KEY);
  return signedWith(der, body, key);
}

/** With another body, under any key that suits the old algorithm. */
export async function signedWith(der: Uint8Array, body: Bytes, key: JWK): Promise<Bytes> {
  const old = signedParts(der);
  const scheme = schemeOf(old.algorithm);
  let signature = await signatureBy(key, scheme, body);
  for (let tries = 1; signature.length !== old.signature.length && tries < TRIES_FOR_SAME_LENGTH; tries++) {
    signature = await signatureBy(key, scheme, body);
  }
  const signed = derElement(
    TAG.sequence,
    body,
    old.algorithm.whole,
    derElement(TAG.bitString, [0], signature),
  );
  if (!(await issuerKeyTest(signed).fits(key))) refuse(DAMAGED_KEY);
  return signed;
}

/** The body with `next` in place of the fields that `isOld` picks, in order. A gap in `next` leaves its field as it is. */
export function bodyWith(der: Uint8Array, isOld: FieldTest, ...next: (Uint8Array | undefined)[]): Bytes {
  const fields = children(signedParts(der).body);
  const old = fields.filter(isOld);
  return derElement(TAG.sequence, ...fields.map((field) => next[old.indexOf(field)] ?? field.whole));
}

/** RFC 5280 §4.1.2.5: UTCTime through 2049, and GeneralizedTime from then on. */
export function timeElement(ms: number): Bytes {
  const date = new Date(ms);
  if (!(date.getUTCFullYear() <= 9999)) refuse('It cannot end after the year 9999.');
  const text = date.toISOString().replace(/[-:T]|\.\d+/g, '');
  return date.getUTCFullYear() < FIRST_GENERALIZED_YEAR
    ? derElement(TAG.utcTime, utf8Bytes(text.slice(2)))
    : derElement(TAG.generalizedTime, utf8Bytes(text));
}

async function keyThatSigned(der: Uint8Array, input: KeyInput): Promise<JWK> {
  const material = readKeyInput(input);
  const keys = await jwksIn(material);
  if (keys.length === 0) {
    const isKey = material.kind !== 'secret';
    refuse(unreadableForm(input) ?? (isKey ? UNSUPPORTED_KEY : 'This is no key in PEM, DER or JWK.'));
  }
  const fitting: JWK[] = [];
  for (const key of keys) if (await issuerKeyTest(der).fits(key)) fitting.push(key);
  return fitting.find(({ d }) => d) ?? refuse(fitting.length > 0 ? NEEDS_PRIVATE_KEY : notItsKey(der));
}

function notItsKey(der: Uint8Array): string {
  const what = parseCertificate(der) ? 'certificate' : 'revocation list';
  return `This key did not sign the ${what}. It takes the key of its issuer.`;
}

function schemeOf(signatureAlgorithm: DerValue): CertificateScheme {
  return (
    certificateScheme(signatureAlgorithm) ??
    refuse(
      `It is signed with ${signatureText({ signatureAlgorithm })}. ` +
        'CredLens signs with RSA, RSA-PSS, DSA, ECDSA and Ed25519, over the usual digests.',
    )
  );
}
