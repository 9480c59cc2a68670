import { announcedLength, asn1Header, derValues, TAG, type DerValue } from '../../keys/der';
import { MAX_CREDENTIAL_BYTES } from '../../limits';
import { parseTime, type StatedTime } from './x509-certificate';

/** The fields of a TBSCertList (RFC 5280 §5.1). */
export interface RevocationList {
  der: Uint8Array;
  signatureAlgorithm: DerValue;
  issuer: DerValue;
  thisUpdate: StatedTime;
  nextUpdate: StatedTime | undefined;
  revoked: DerValue | undefined;
  extensions: DerValue | undefined;
}

const EXTENSIONS_TAG = 0xa0;
const MAX_FIELDS = 7;

export function parseRevocationList(der: Uint8Array): RevocationList | undefined {
  const [outer] = derValues(der, 1);
  const [body, , signature] = derValues(outer?.content, 3);
  if (outer?.tag !== TAG.sequence || !signature) return undefined;
  const fields = derValues(body?.content, MAX_FIELDS);
  if (fields[0]?.tag === TAG.integer) fields.shift();
  const [signatureAlgorithm, issuer, first, ...optional] = fields;
  const revoked = optional.find(({ tag }) => tag === TAG.sequence);
  // Only the entries are ever large, and they are not built.
  if (fields.some((field) => field !== revoked && field.content.length > MAX_CREDENTIAL_BYTES))
    return undefined;
  const thisUpdate = first && parseTime(first);
  if (signatureAlgorithm?.tag !== TAG.sequence || !issuer || !thisUpdate) return undefined;
  const second = optional.find(isTime);
  const nextUpdate = second && parseTime(second);
  if (second && !nextUpdate) return undefined;
  return {
    der: outer.whole,
    signatureAlgorithm,
    issuer,
    thisUpdate,
    nextUpdate,
    revoked,
    extensions: optional.find(({ tag }) => tag === EXTENSIONS_TAG),
  };
}

/** Whether bytes, which may be cut, reach a time where a certificate has the sequence of its two times. */
export function startsLikeRevocationList(bytes: Uint8Array): boolean {
  const body = afterHeader(bytes);
  if (bytes[0] !== TAG.sequence || body[0] !== TAG.sequence) return false;
  const fields = derValues(afterHeader(body), 4);
  if (fields[0]?.tag === TAG.integer) fields.shift();
  const [algorithm, issuer, time] = fields;
  return (
    derValues(algorithm?.content, 1)[0]?.tag === TAG.oid &&
    issuer?.tag === TAG.sequence &&
    !!time &&
    isTime(time)
  );
}

/** A list may hold a million entries, so they are stepped over and not built. */
export function revokedCount({ revoked }: RevocationList): number {
  let count = 0;
  for (let rest = revoked?.content; rest?.length; rest = rest.subarray(announcedLength(rest))) count++;
  return count;
}

export function isTime({ tag }: DerValue): boolean {
  return tag === TAG.utcTime || tag === TAG.generalizedTime;
}

function afterHeader(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(asn1Header(bytes).start);
}
