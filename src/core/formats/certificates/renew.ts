// Gives a certificate or a revocation list a later end, and signs it again.
import type { JWK } from 'jose';
import { children, TAG } from '../../keys/der';
import { derElement } from '../../keys/der-writing';
import { base64, padded } from '../../text/base64';
import type { Bytes } from '../../text/bytes';
import { refuse, type Renewer } from '../expiry/renewer';
import { caveatsOf, mendsAround, thumbprintsOf } from './beside-renewal';
import { isTime, parseRevocationList } from './crl-fields';
import {
  bodyWith,
  issuerSignature,
  signedAgain,
  signedParts,
  timeElement,
  type FieldTest,
} from './signed-object';
import { parseCertificate } from './x509-certificate';

const isValidity: FieldTest = (_, index, [first]) => index === (first?.tag === TAG.integer ? 3 : 4);

export function certificateRenewer(der: Uint8Array): Renewer {
  return {
    action: 'renewCertificate',
    signature: issuerSignature(der),
    withoutTimes: () => base64.encode(bodyWith(der, isValidity, new Uint8Array())),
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
  const [oldStart] = children(children(signedParts(der).body).find(isValidity));
  const start = notBefore === undefined ? (oldStart?.whole ?? []) : timeElement(notBefore);
  const validity = derElement(TAG.sequence, start, timeElement(notAfter));
  return signedAgain(der, bodyWith(der, isValidity, validity), key);
}

/** Only `nextUpdate` moves, and `thisUpdate` if asked. The entries stay, and so does the number, to which a delta list may refer. */
export function crlRenewer(der: Uint8Array): Renewer {
  return {
    action: 'renewCertificate',
    signature: issuerSignature(der),
    withoutTimes: () => base64.encode(bodyWith(der, isTime, new Uint8Array(), new Uint8Array())),
    async renew({ now, end, fromNow }, key) {
      const list = parseRevocationList(der);
      if (!list?.nextUpdate) refuse('The revocation list has no end to move.');
      if (!fromNow && end <= list.thisUpdate.ms) refuse('The revocation list would end before it starts.');
      const body = bodyWith(der, isTime, fromNow ? timeElement(now) : undefined, timeElement(end));
      const bytes = await signedAgain(der, body, key);
      return { text: padded(base64.encode(bytes)), bytes, end };
    },
  };
}
