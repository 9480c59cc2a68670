// What differs between renewing a token and renewing a certificate.
import type { JWK } from 'jose';
import { findCredentials } from '../../engine/find/whole-text';
import {
  certificateBesideItsEnd,
  certificateKeyTest,
  renewCertificate,
} from '../../formats/certificates/renew';
import { certificateCredential } from '../../formats/certificates/x509';
import { X509 } from '../../formats/certificates/x509-kind';
import { isUnsigned } from '../../formats/tokens/compact';
import { tokenKeyTest } from '../../formats/tokens/key-test';
import { decodeText } from '../../formats/tokens/parts';
import { renewToken } from '../../formats/tokens/renew';
import { isRenewable } from '../../formats/tokens/signed-token';
import { keysThatVerify, readSignedToken } from '../../formats/tokens/verify';
import { InputError } from '../../input-error';
import { readKeyInput, unreadableForm, type KeyInput } from '../../keys/key-input';
import { provenKey, type KeyTest } from '../../keys/key-test';
import { jwkOf } from '../../keys/pem';
import { UNSUPPORTED_KEY } from '../../keys/private-keys';
import type { Credential } from '../../model/credential';
import { membersOf } from '../../text/json';

export interface Renewer {
  /** Undefined if it is unsigned. It throws where no key could ever fit. */
  keyTest(): KeyTest | undefined;
  /** The same for the credential and each renewal of it. */
  withoutTimes(): string;
  /** The key that signed it, among those that the user gave. It throws with the reason if there is none. */
  keyIn(input: KeyInput): Promise<JWK>;
  /** Without a key, a token keeps its old signature. */
  renew(now: number, end: number, key: JWK | undefined): Promise<Credential>;
}

const NEEDS_PRIVATE_KEY = 'This is the right public key, but signing needs the private one.';

/** Undefined for a credential that only its issuer can renew. */
export function renewerOf(credential: Credential): Renewer | undefined {
  if (credential.kind === X509 && credential.bytes) return certificateRenewer(credential.bytes);
  return isRenewable(credential) ? tokenRenewer(credential.text) : undefined;
}

function tokenRenewer(text: string): Renewer {
  const token = readSignedToken(text);
  return {
    keyTest: () => (isUnsigned(token) ? undefined : tokenKeyTest(text)),
    withoutTimes() {
      const claims = membersOf(decodeText(token.parts[1] ?? '') ?? '').map(({ name, value }) =>
        ['iat', 'nbf', 'exp'].includes(name) ? name : [name, value],
      );
      return JSON.stringify([token.parts[0], claims]);
    },
    async keyIn(input) {
      const outcome = await keysThatVerify(token, input);
      if ('reason' in outcome)
        throw new InputError(`This key does not verify the old token. ${outcome.reason}`);
      return required(
        outcome.keys.find(({ d, k }) => d ?? k),
        NEEDS_PRIVATE_KEY,
      );
    },
    async renew(now, end, jwk) {
      const key = jwk && provenKey(jwk);
      const renewed = await renewToken(text, { now, lifetimeMs: end - now, key });
      if (key && 'reason' in (await keysThatVerify(readSignedToken(renewed), key))) {
        throw new InputError('The key is damaged or incomplete.');
      }
      return required(findCredentials(renewed, '')[0]?.credential, 'The renewed token cannot be read.');
    },
  };
}

function certificateRenewer(der: Uint8Array): Renewer {
  return {
    keyTest: () => certificateKeyTest(der),
    withoutTimes: () => certificateBesideItsEnd(der),
    async keyIn(input) {
      const fitting: JWK[] = [];
      const keys = await pairsIn(input);
      for (const key of keys) if (await certificateKeyTest(der).fits(key)) fitting.push(key);
      if (keys.length === 0) throw new InputError(whyNoPair(input));
      required(fitting[0], 'This key did not sign the certificate. It takes the key of its issuer.');
      return required(
        fitting.find(({ d }) => d),
        NEEDS_PRIVATE_KEY,
      );
    },
    async renew(_now, end, key) {
      const renewed = await renewCertificate(der, end, required(key, 'It takes the key of its issuer.'));
      return required(certificateCredential(renewed), 'The renewed certificate cannot be read.');
    },
  };
}

async function pairsIn(input: KeyInput): Promise<JWK[]> {
  const material = readKeyInput(input);
  if (material.kind !== 'der') return material.kind === 'jwk' ? material.keys : [];
  const keys = await Promise.all(material.keys.map((key) => jwkOf(key).catch(() => undefined)));
  return keys.filter((key) => key !== undefined);
}

function whyNoPair(input: KeyInput): string {
  const isKey = readKeyInput(input).kind !== 'secret';
  return unreadableForm(input) ?? (isKey ? UNSUPPORTED_KEY : 'This is no key in PEM, DER or JWK.');
}

function required<T>(value: T | undefined, refusal: string): T {
  if (value === undefined) throw new InputError(refusal);
  return value;
}
