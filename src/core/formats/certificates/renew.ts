import type { JWK } from 'jose';
import { children, TAG, type DerValue } from '../../keys/der';
import { jwkOf } from '../../keys/der-keys';
import { derElement } from '../../keys/der-writing';
import { base64, padded } from '../../text/base64';
import type { Bytes } from '../../text/bytes';
import { refuse, type Renewer } from '../expiry/renewer';
import {
  bodyWith,
  issuerKeyTest,
  issuerSignature,
  signedAgain,
  signedParts,
  timeElement,
} from './signed-object';
import { parseCertificate } from './x509-certificate';

export function certificateRenewer(der: Uint8Array): Renewer {
  return {
    action: 'renewCertificate',
    signature: issuerSignature(der),
    publicKey: () => jwkOf({ label: 'CERTIFICATE', der }).catch(() => undefined),
    withoutTimes: () => base64.encode(bodyEnding(der, new Uint8Array())),
    async renew({ end }, key) {
      const bytes = await renewCertificate(der, end, key);
      return { text: padded(base64.encode(bytes)), bytes, end };
    },
  };
}

/** Sets `notAfter`, and signs again with the key that signed before. Every other byte stays. */
export async function renewCertificate(
  der: Uint8Array,
  notAfter: number,
  key: JWK | undefined,
): Promise<Bytes> {
  if (notAfter <= (parseCertificate(der)?.notBefore ?? 0))
    refuse('The certificate would end before it starts.');
  return signedAgain(der, bodyEnding(der, timeElement(notAfter)), key);
}

function bodyEnding(der: Uint8Array, notAfter: Uint8Array): Bytes {
  const [notBefore] = children(validityOf(children(signedParts(der).body)));
  return bodyWith(der, validityOf, derElement(TAG.sequence, notBefore?.whole ?? [], notAfter));
}

function validityOf(fields: DerValue[]): DerValue | undefined {
  return fields[fields[0]?.tag === TAG.integer ? 3 : 4];
}
