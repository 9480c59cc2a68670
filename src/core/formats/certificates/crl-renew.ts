import type { DerValue } from '../../keys/der';
import { base64, padded } from '../../text/base64';
import type { Bytes } from '../../text/bytes';
import { refuse, type Renewer } from '../expiry/renewer';
import { isTime, parseRevocationList } from './crl-fields';
import { bodyWith, issuerSignature, signedAgain, timeElement } from './signed-object';

/** Only `nextUpdate` moves. The entries stay, and so does the number, to which a delta list may refer. */
export function crlRenewer(der: Uint8Array): Renewer {
  const bodyEnding = (nextUpdate: Uint8Array): Bytes => bodyWith(der, nextUpdateOf, nextUpdate);
  return {
    action: 'renewCertificate',
    signature: issuerSignature(der),
    withoutTimes: () => base64.encode(bodyEnding(new Uint8Array())),
    async renew({ end }, key) {
      const list = parseRevocationList(der);
      if (!list?.nextUpdate) refuse('The revocation list has no end to move.');
      if (end <= list.thisUpdate.ms) refuse('The revocation list would end before it starts.');
      const bytes = await signedAgain(der, bodyEnding(timeElement(end)), key);
      return { text: padded(base64.encode(bytes)), bytes, end };
    },
  };
}

function nextUpdateOf(fields: DerValue[]): DerValue | undefined {
  return fields.filter(isTime)[1];
}
