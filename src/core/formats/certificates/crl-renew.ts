import { children, TAG } from '../../keys/der';
import { derElement } from '../../keys/der-writing';
import { base64, padded } from '../../text/base64';
import type { Bytes } from '../../text/bytes';
import { refuse, type Renewer } from '../expiry/renewer';
import { isTime, parseRevocationList } from './crl-fields';
import { issuerSignature, signedAgain, signedParts, timeElement } from './signed-object';

/** Only `nextUpdate` moves, and `thisUpdate` if asked. The entries stay, and so does the number, to which a delta list may refer. */
export function crlRenewer(der: Uint8Array): Renewer {
  return {
    action: 'renewCertificate',
    signature: issuerSignature(der),
    withoutTimes: () => base64.encode(bodyWithTimes(der, [new Uint8Array(), new Uint8Array()])),
    async renew({ now, end, fromNow }, key) {
      const list = parseRevocationList(der);
      if (!list?.nextUpdate) refuse('The revocation list has no end to move.');
      if (!fromNow && end <= list.thisUpdate.ms) refuse('The revocation list would end before it starts.');
      const bytes = await signedAgain(
        der,
        bodyWithTimes(der, [fromNow ? timeElement(now) : undefined, timeElement(end)]),
        key,
      );
      return { text: padded(base64.encode(bytes)), bytes, end };
    },
  };
}

/** `thisUpdate` and `nextUpdate`. One that is undefined stays. */
function bodyWithTimes(der: Uint8Array, times: (Uint8Array | undefined)[]): Bytes {
  const fields = children(signedParts(der).body);
  const old = fields.filter(isTime);
  return derElement(TAG.sequence, ...fields.map((field) => times[old.indexOf(field)] ?? field.whole));
}
