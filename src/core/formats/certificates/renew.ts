import type { JWK } from 'jose';
import { InputError } from '../../input-error';
import {
  certificateScheme,
  signatureBy,
  signedBy,
  type CertificateScheme,
} from '../../keys/certificate-signature';
import { children, derValues, TAG, type DerValue } from '../../keys/der';
import { derBytes, derElement } from '../../keys/der-writing';
import { readKeyInput, unreadableForm, type KeyInput } from '../../keys/key-input';
import type { KeyTest } from '../../keys/key-test';
import { jwkOf } from '../../keys/der-keys';
import { UNSUPPORTED_KEY } from '../../keys/private-keys';
import { base64, padded } from '../../text/base64';
import { utf8Bytes, type Bytes } from '../../text/bytes';
import { NEEDS_PRIVATE_KEY, refuse, type Renewer } from '../expiry/renewer';
import { parseCertificate } from './x509-certificate';
import { signatureText } from './x509-fields';

const BIT_STRING = 0x03;
const FIRST_GENERALIZED_YEAR = 2050;
/** ECDSA's signatures differ in length. One of the old length leaves the lines of every copy as they are. */
const TRIES_FOR_SAME_LENGTH = 32;

const NOT_ITS_KEY = 'This key did not sign the certificate. It takes the key of its issuer.';

export function certificateRenewer(der: Uint8Array): Renewer {
  return {
    action: 'renewCertificate',
    signature: { keyTest: () => certificateKeyTest(der), keyIn: (input) => keyThatSigned(der, input) },
    publicKey: () => jwkOf({ label: 'CERTIFICATE', der }).catch(() => undefined),
    withoutTimes: () => base64.encode(bodyEnding(partsOf(der).body, new Uint8Array())),
    async renew({ end }, key) {
      const bytes = await renewCertificate(der, end, key ?? refuse(NOT_ITS_KEY));
      return { text: padded(base64.encode(bytes)), bytes, end };
    },
  };
}

async function keyThatSigned(der: Uint8Array, input: KeyInput): Promise<JWK> {
  const material = readKeyInput(input);
  const read = material.kind === 'der' ? material.keys.map((key) => jwkOf(key).catch(() => undefined)) : [];
  const keys = material.kind === 'jwk' ? material.keys : (await Promise.all(read)).filter((key) => !!key);
  if (keys.length === 0) {
    const isKey = material.kind !== 'secret';
    refuse(unreadableForm(input) ?? (isKey ? UNSUPPORTED_KEY : 'This is no key in PEM, DER or JWK.'));
  }
  const fitting: JWK[] = [];
  for (const key of keys) if (await certificateKeyTest(der).fits(key)) fitting.push(key);
  return fitting.find(({ d }) => d) ?? refuse(fitting.length > 0 ? NEEDS_PRIVATE_KEY : NOT_ITS_KEY);
}

/** The test of a key against a certificate's signature. It throws where no key could ever fit. */
export function certificateKeyTest(der: Uint8Array): KeyTest & { takes: 'pair' } {
  const { body, signature } = partsOf(der);
  const scheme = schemeOf(der);
  return { takes: 'pair', fits: (key) => signedBy(key, scheme, derBytes(body), signature) };
}

/** Whether the key of `issuer` made the signature. A name alone does not tell: test authorities share theirs. */
export async function isIssuedBy(der: Uint8Array, issuer: Uint8Array): Promise<boolean> {
  const key = await jwkOf({ label: 'CERTIFICATE', der: issuer }).catch(() => undefined);
  return key !== undefined && certificateKeyTest(der).fits(key);
}

/** Sets `notAfter`, and signs again with the key that signed before. Every other byte stays. */
export async function renewCertificate(der: Uint8Array, notAfter: number, key: JWK): Promise<Bytes> {
  if (!(await certificateKeyTest(der).fits(key))) refuse(NOT_ITS_KEY);
  if (!key.d) refuse(NEEDS_PRIVATE_KEY);
  if (notAfter <= (parseCertificate(der)?.notBefore ?? 0)) {
    throw new InputError('The certificate would end before it starts.');
  }
  const old = partsOf(der);
  const body = bodyEnding(old.body, timeElement(notAfter));
  const scheme = schemeOf(der);
  let signature = await signatureBy(key, scheme, body);
  for (let tries = 1; signature.length !== old.signature.length && tries < TRIES_FOR_SAME_LENGTH; tries++) {
    signature = await signatureBy(key, scheme, body);
  }
  const renewed = derElement(
    TAG.sequence,
    body,
    derBytes(old.algorithm),
    derElement(BIT_STRING, [0], signature),
  );
  if (!(await certificateKeyTest(renewed).fits(key)))
    throw new InputError('The key is damaged or incomplete.');
  return renewed;
}

function partsOf(der: Uint8Array): { body: DerValue; algorithm: DerValue; signature: Bytes } {
  const [body, algorithm, bits] = children(derValues(der)[0]);
  if (!body || !algorithm || !bits) throw new InputError('This is not a certificate.');
  // A BIT STRING's first byte counts its unused bits.
  return { body, algorithm, signature: Uint8Array.from(bits.content.subarray(1)) };
}

function schemeOf(der: Uint8Array): CertificateScheme {
  const certificate = parseCertificate(der);
  if (!certificate) throw new InputError('This is not a certificate.');
  const scheme = certificateScheme(certificate.signatureAlgorithm);
  if (scheme) return scheme;
  throw new InputError(
    `It is signed with ${signatureText(certificate)}. CredLens signs with RSA, RSA-PSS or ECDSA ` +
      'over SHA-1, SHA-256, SHA-384 or SHA-512, and with Ed25519.',
  );
}

function bodyEnding(body: DerValue, notAfter: Uint8Array): Bytes {
  const fields = children(body);
  const validity = fields[fields[0]?.tag === TAG.integer ? 3 : 4];
  const notBefore = children(validity).slice(0, 1).map(derBytes);
  return derElement(
    TAG.sequence,
    ...fields.map((field) =>
      field === validity ? derElement(TAG.sequence, ...notBefore, notAfter) : derBytes(field),
    ),
  );
}

/** RFC 5280 §4.1.2.5: UTCTime through 2049, and GeneralizedTime from then on. */
function timeElement(ms: number): Bytes {
  const date = new Date(ms);
  if (!(date.getUTCFullYear() <= 9999)) throw new InputError('A certificate cannot end after the year 9999.');
  const text = date.toISOString().replace(/[-:T]|\.\d+/g, '');
  return date.getUTCFullYear() < FIRST_GENERALIZED_YEAR
    ? derElement(TAG.utcTime, utf8Bytes(text.slice(2)))
    : derElement(TAG.generalizedTime, utf8Bytes(text));
}
