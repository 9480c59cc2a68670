import { derValues } from '../../keys/der';
import { decodedStart, isShortenedExample, pemBlocks } from '../../keys/pem';
import { MAX_CREDENTIAL_BYTES } from '../../limits';
import type { Row } from '../../model/card';
import type { Match, Stored } from '../../model/credential';
import { MAX_REACH, type Detector } from '../../model/detector';
import type { Unread } from '../../model/finding';
import type { Window } from '../../model/window';
import { hexText } from '../../text/bytes';
import { byStart, overlapTest } from '../../text/range';
import { spelled } from '../../text/spelled';
import { formatUtc } from '../../time/format-instant';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { expiryKind } from '../expiry/kind';
import { endsTooEarly } from '../expiry/stated-times';
import { bareDer } from './bare-der';
import {
  parseRevocationList,
  revokedCount,
  startsLikeRevocationList,
  type RevocationList,
} from './crl-fields';
import { keyIdText } from './extension-rows';
import { crlRenewer } from './renew';
import { whyUnparsed } from './x509-certificate';
import { authorityKeyId, extensionValue } from './x509-extensions';
import { commonName, distinguishedName, serialText, signatureText } from './x509-fields';

export const CRL = expiryKind({
  id: 'crl',
  name: 'Revocation list',
  advice: 'Get a newer one.',
  renewer: ({ bytes }) => bytes && crlRenewer(bytes),
  answers: {
    start: '`thisUpdate`',
    length: 'until `nextUpdate`, if there is one',
    clock: 'the verifier’s; ASN.1 time in UTC',
    edge: 'refused, as by OpenSSL 3.0',
  },
});

/** Two nested sequences, then version 2 or an algorithm, in each of the three alignments of base64. */
const BARE_TRIGGER = String.raw`MI[GHIM]\S{3,12}(?:AgEBM|IBAT|CAQEw|MA[0oU]G|[DTjz]A[NKF]B|w[BCD][Qg]Y)`;
const BARE_START = /(?<![\w+/])MI[GHIM][A-Za-z\d+/]{12}/g;
const CRL_NUMBER = '2.5.29.20';
const MAX_LISTED = 100;
const MAX_SERIAL_BYTES = 64;

export const crlDetector: Detector<ExpiringCredential> = {
  keywords: ['X509', 'MIG', 'MIH', 'MII', 'MIM'],
  trigger: new RegExp(`X509${spelled(' ')}CRL-|${BARE_TRIGGER}`),
  reach: { before: 256, after: MAX_REACH },
  find: findLists,
};

/** Undefined for any other DER. A list in a file has no text. */
export function crlCredential(der: Uint8Array, stored?: Stored, text = ''): ExpiringCredential | undefined {
  const list = parseRevocationList(der);
  if (!list) return undefined;
  const window: Window = {
    start: list.thisUpdate.ms,
    end: list.nextUpdate?.ms ?? 'never',
    clock: 'ASN.1 time in UTC, on the verifier’s clock',
    edge: 'refused',
  };
  return {
    kind: CRL,
    text,
    bytes: list.der,
    label: () => commonName(list.issuer),
    stored,
    window,
    suspicion: endsTooEarly(window),
    details: () => detailsOf(list),
  };
}

function findLists(text: string, leave?: (unread: Unread) => void): Match<ExpiringCredential>[] {
  const pems = pemBlocks(text, /^X509 CRL$/);
  const isInPem = overlapTest(pems);
  const bare = bareDer(text, BARE_START, (lines) =>
    startsLikeRevocationList(decodedStart(lines.encoded)) ? lines : undefined,
  );
  const candidates = [...pems, ...bare.filter((each) => !isInPem(each))].sort(byStart);
  return candidates.flatMap(({ start, end, encoded }) => {
    const der = decodedStart(encoded);
    const isTooLarge = der.length > MAX_CREDENTIAL_BYTES;
    const credential = isTooLarge ? undefined : crlCredential(der, undefined, text.slice(start, end));
    if (credential) return { start, end, credential };
    const reason = isTooLarge ? 'a revocation list of more than 1 MB' : whyUnparsed('revocation list', der);
    if (!isShortenedExample(text, end, encoded)) leave?.({ start, end, reason });
    return [];
  });
}

function detailsOf(list: RevocationList): Details {
  const { issuer, nextUpdate } = list;
  const number = extensionValue(list, CRL_NUMBER)?.content;
  const rows: Row[] = [
    { label: 'Issuer', value: distinguishedName(issuer) },
    ...revokedRows(list),
    {
      label: 'Number',
      value: number ? String(BigInt(`0x0${hexText(number.subarray(0, MAX_SERIAL_BYTES))}`)) : '',
      below: true,
    },
    { label: 'Authority key ID', value: keyIdText(authorityKeyId(list)), detail: true },
    { label: 'Signed with', value: signatureText(list), detail: true },
  ];
  return {
    subtitle: commonName(issuer),
    arithmetic: nextUpdate && `nextUpdate ${nextUpdate.text} = ${formatUtc(nextUpdate.ms)}`,
    rows: rows.filter(({ value }) => value),
    notes: [
      { text: 'Signature not checked', caveat: true },
      nextUpdate
        ? {
            text: 'After its end, a verifier that needs it refuses every certificate of this issuer.',
            below: true,
          }
        : { text: 'It has no nextUpdate, which RFC 5280 requires.' },
    ],
  };
}

function revokedRows(list: RevocationList): Row[] {
  const count = revokedCount(list);
  const serials = derValues(list.revoked?.content, MAX_LISTED).flatMap((entry) => {
    const [serial] = derValues(entry.content.subarray(0, MAX_SERIAL_BYTES), 1);
    return serial ? serialText({ serial }) : [];
  });
  const more = count > MAX_LISTED ? ` and ${count - MAX_LISTED} more` : '';
  return [
    { label: 'Revokes', value: count === 1 ? '1 certificate' : `${count || 'no'} certificates` },
    { label: 'Serials', value: serials.join(', ') + more, detail: true },
  ];
}
