import type { JWK } from 'jose';
import { children, TAG, type DerValue } from '../../keys/der';
import { derElement } from '../../keys/der-writing';
import { base64, padded } from '../../text/base64';
import type { Bytes } from '../../text/bytes';
import { refuse, type Renewer } from '../expiry/renewer';
import { caveatsOf, mendsAround, thumbprintsOf } from './beside-renewal';
import { bodyWith, issuerSignature, signedAgain, signedParts, timeElement } from './signed-object';
import { parseCertificate } from './x509-certificate';

export function certificateRenewer(der: Uint8Array): Renewer {
  return {
    action: 'renewCertificate',
    signature: issuerSignature(der),
    withoutTimes: () => base64.encode(bodyWith(der, validityOf, new Uint8Array())),
    async renew({ now, end, fromNow }, key) {
      const bytes = await renewCertificate(der, end, key, fromNow ? now : undefined);
      return { text: padded(base64.encode(bytes)), bytes, end, movesStart: fromNow };
    },
    mendsAround: (text, copy, { bytes = der }) => mendsAround(text, copy, der, bytes),
    digests: () => thumbprintsOf(der),
    caveats: ({ bytes = der }) => caveatsOf(bytes),
  };
}

/** Sets `notAfter`, and `notBefore` if it is given, and signs again with the key that signed before. */
export async function renewCertificate(
  der: Uint8Array,
  notAfter: number,
  key: JWK | undefined,
  notBefore?: number,
): Promise<Bytes> {
  if (notAfter <= (notBefore ?? parseCertificate(der)?.notBefore ?? 0))
    refuse('The certificate would end before it starts.');
  const [oldStart] = children(validityOf(children(signedParts(der).body)));
  const start = notBefore === undefined ? (oldStart?.whole ?? []) : timeElement(notBefore);
  return signedAgain(
    der,
    bodyWith(der, validityOf, derElement(TAG.sequence, start, timeElement(notAfter))),
    key,
  );
}

function validityOf(fields: DerValue[]): DerValue | undefined {
  return fields[fields[0]?.tag === TAG.integer ? 3 : 4];
}
