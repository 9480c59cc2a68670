import { utf8Text } from '../../text/bytes';
import { utcTime } from '../../time/parse-instant';
import { announcedLength, children, derValues, oidText, TAG, type DerValue } from '../../keys/der';

/** The fields of a TBSCertificate (RFC 5280 §4.1). Only the validity is decoded. */
export interface Certificate {
  /** Without what may follow it, such as the trust settings of a TRUSTED CERTIFICATE. */
  der: Uint8Array;
  serial: DerValue;
  signatureAlgorithm: DerValue;
  issuer: DerValue;
  notBefore: number;
  notAfter: number;
  /** `notAfter` as written: `230331235959Z`. */
  notAfterText: string;
  subject: DerValue;
  publicKey: DerValue;
  extensions: DerValue | undefined;
}

/** The fields of a PKCS#10 request (RFC 2986), with the extensions that it asks for. */
export type CertificateRequest = Pick<
  Certificate,
  'subject' | 'publicKey' | 'signatureAlgorithm' | 'extensions'
>;

export interface StatedTime {
  ms: number;
  text: string;
}

export const CERTIFICATE_LABELS = /^(?:TRUSTED |X509 )?CERTIFICATE$/;
export const PEM_FILE_NAME = /\.(?:pem|crt|cer|cert|key)$/i;

const EXTENSION_REQUEST = '1.2.840.113549.1.9.14';
const VERSION_TAG = 0xa0;
const EXTENSIONS_TAG = 0xa3;

// RFC 5280 wants seconds and `Z`. Old certificates also have offsets, fractions or no seconds.
const AFTER_THE_YEAR = /^(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?(?:\.\d{1,9})?(?:Z|([+-])(\d\d)(\d\d))$/;

export function parseCertificate(der: Uint8Array | undefined): Certificate | undefined {
  const [outer] = derValues(der);
  const [body, , signature] = children(outer);
  if (outer?.tag !== TAG.sequence || !signature) return undefined;
  const fields = children(body);
  if (fields[0]?.tag === VERSION_TAG) fields.shift();
  const [serial, signatureAlgorithm, issuer, validity, subject, publicKey, ...optional] = fields;
  if (serial?.tag !== TAG.integer || !signatureAlgorithm || !issuer || !subject || !publicKey)
    return undefined;
  const [from, to] = children(validity).slice(0, 2).map(parseTime);
  if (!from || !to) return undefined;
  return {
    der: outer.whole,
    serial,
    signatureAlgorithm,
    issuer,
    notBefore: from.ms,
    notAfter: to.ms,
    notAfterText: to.text,
    subject,
    publicKey,
    extensions: optional.find(({ tag }) => tag === EXTENSIONS_TAG),
  };
}

export function parseRequest(der: Uint8Array): CertificateRequest | undefined {
  const [body, signatureAlgorithm, signature] = children(derValues(der)[0]);
  const [version, subject, publicKey, attributes, more] = children(body);
  if (version?.tag !== TAG.integer || !subject || !publicKey || !signatureAlgorithm || !signature)
    return undefined;
  if (more || children(publicKey)[0]?.tag !== TAG.sequence) return undefined;
  const [, extensions] =
    children(attributes)
      .map(children)
      .find(([id]) => oidText(id) === EXTENSION_REQUEST) ?? [];
  return { subject, publicKey, signatureAlgorithm, extensions };
}

/** For bytes that begin like a certificate or a revocation list, and cannot be parsed. */
export function whyUnparsed(what: string, bytes: Uint8Array): string {
  return `the ${what} is ${announcedLength(bytes) > bytes.length ? 'cut short' : 'damaged'}`;
}

export function parseTime({ tag, content }: DerValue): StatedTime | undefined {
  if (tag !== TAG.utcTime && tag !== TAG.generalizedTime) return undefined;
  const text = utf8Text(content) ?? '';
  const yearLength = tag === TAG.utcTime ? 2 : 4;
  const match = AFTER_THE_YEAR.exec(text.slice(yearLength));
  if (!match || !/^\d{4}/.test(text)) return undefined;
  const field = (index: number): number => Number(match[index] ?? 0);
  const year = Number(text.slice(0, yearLength));
  const century = yearLength === 4 ? 0 : year < 50 ? 2000 : 1900;
  const wallClock = utcTime(century + year, field(1), field(2), field(3), field(4), field(5));
  const offsetMs = (match[6] === '-' ? -1 : 1) * (field(7) * 60 + field(8)) * 60_000;
  return wallClock === undefined ? undefined : { ms: wallClock - offsetMs, text };
}
