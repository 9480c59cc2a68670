import { sha1 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { decodedStart, derOf, isShortenedExample, pemBlocks } from '../../keys/pem';
import type { Note, Row } from '../../model/card';
import type { Match, Stored } from '../../model/credential';
import { MAX_REACH, type Detector } from '../../model/detector';
import type { Unread } from '../../model/finding';
import type { Window } from '../../model/window';
import { base64, padded } from '../../text/base64';
import { hexText } from '../../text/bytes';
import { byStart, overlapTest } from '../../text/range';
import { spelled } from '../../text/spelled';
import { formatUtc } from '../../time/format-instant';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { endsTooEarly } from '../expiry/stated-times';
import { BARE_DER_CONTEXT, BARE_DER_TRIGGER, bareCertificates, type CertificateInText } from './bare-der';
import { orderNotes, runsOf } from './chain-order';
import { extensionRows, namesText } from './extension-rows';
import { nameNotes } from './host-names';
import { CERTIFICATE_LABELS, parseCertificate, whyUnparsed, type Certificate } from './x509-certificate';
import { alternativeNames, isAuthority } from './x509-extensions';
import { commonName, distinguishedName, keyText, serialText, signatureText } from './x509-fields';
import { X509 } from './x509-kind';

const NO_EXPIRY = '99991231235959Z';

export const x509Detector: Detector<ExpiringCredential> = {
  keywords: ['BEGIN', 'MII'],
  trigger: new RegExp(
    `BEGIN${spelled(' ')}(?:(?:TRUSTED|X509)${spelled(' ')})?CERTIFICATE-|${BARE_DER_TRIGGER}`,
  ),
  reach: { before: BARE_DER_CONTEXT, after: MAX_REACH },
  find: findCertificates,
};

function findCertificates(text: string, leave?: (unread: Unread) => void): Match<ExpiringCredential>[] {
  const armoured = pemBlocks(text, CERTIFICATE_LABELS);
  const pems = armoured.flatMap((block): CertificateInText | [] => {
    const certificate = parseCertificate(derOf(block));
    return certificate ? { start: block.start, end: block.end, certificate } : [];
  });
  const isInPem = overlapTest(pems);
  const blocks = [...pems, ...bareCertificates(text).filter((bare) => !isInPem(bare))].sort(byStart);
  const isRead = overlapTest(blocks);
  for (const { start, end, encoded } of armoured.filter((block) => !isRead(block))) {
    if (!encoded.startsWith('MII') || isShortenedExample(text, end, encoded)) continue;
    leave?.({ start, end, reason: whyUnparsed('certificate', decodedStart(encoded)) });
  }
  const following = new Map(
    blocks.map(({ certificate }, index) => [certificate, blocks[index + 1]?.certificate]),
  );
  return runsOf(blocks, text).flatMap((run) => {
    const chain = run.map(({ certificate }) => certificate);
    return run.map(({ start, end, certificate }) => ({
      start,
      end,
      credential: credentialOf(certificate, text.slice(start, end), following.get(certificate), chain),
    }));
  });
}

/** A certificate that was read from bytes. `next` follows it in its chain. Undefined for any other DER. */
export function certificateCredential(
  der: Uint8Array,
  { next, ...stored }: Stored & { next?: Uint8Array } = {},
): ExpiringCredential | undefined {
  const certificate = parseCertificate(der);
  if (!certificate) return undefined;
  const text = padded(base64.encode(certificate.der));
  return credentialOf(certificate, text, parseCertificate(next), [], stored);
}

function credentialOf(
  certificate: Certificate,
  text: string,
  next: Certificate | undefined,
  run: Certificate[],
  stored?: Stored,
): ExpiringCredential {
  const window: Window = {
    start: certificate.notBefore,
    end: certificate.notAfter,
    clock: 'ASN.1 time in UTC, on the verifier’s clock',
    edge: 'accepted',
  };
  return {
    kind: X509,
    text,
    bytes: certificate.der,
    label: () =>
      commonName(certificate.subject) ??
      stored?.entry ??
      alternativeNames(certificate)[0]?.text ??
      distinguishedName(certificate.subject),
    stored,
    window,
    suspicion: endsTooEarly(window),
    details: () => detailsOf(certificate, next, run, stored?.entry),
    lineage: () => ({
      subject: distinguishedName(certificate.subject),
      issuer: distinguishedName(certificate.issuer),
    }),
  };
}

function detailsOf(
  certificate: Certificate,
  next: Certificate | undefined,
  run: Certificate[],
  alias = '',
): Details {
  const subject = distinguishedName(certificate.subject);
  const issuer = distinguishedName(certificate.issuer);
  const name = commonName(certificate.subject);
  const rows: Row[] = [
    { label: 'Names', value: namesText(certificate) },
    { label: 'Alias', value: alias },
    { label: 'Subject', value: subject, detail: subject === `CN=${name ?? ''}` },
    { label: 'Issuer', value: issuer === subject ? 'itself' : issuer },
    { label: 'Key', value: `${keyText(certificate)}${isAuthority(certificate) ? ', of a CA' : ''}` },
    { label: 'Serial', value: serialText(certificate), detail: true },
    { label: 'Signed with', value: signatureText(certificate), detail: true },
    ...extensionRows(certificate),
    { label: 'SHA-256 fingerprint', value: hexText(sha256(certificate.der), ':'), detail: true },
    { label: 'SHA-1 fingerprint', value: hexText(sha1(certificate.der), ':'), detail: true },
  ];
  return {
    subtitle: name,
    arithmetic: `notAfter ${certificate.notAfterText} = ${formatUtc(certificate.notAfter)}`,
    rows: rows.filter(({ value }) => value),
    notes: [
      ...orderNotes(certificate, run),
      ...chainNotes(certificate, next),
      ...nameNotes(certificate),
      ...endNotes(certificate),
    ],
  };
}

/** In a chain, each certificate is followed by its issuer's. */
function chainNotes(certificate: Certificate, next: Certificate | undefined): Note[] {
  if (!next || next.notAfter >= certificate.notAfter) return [];
  if (distinguishedName(next.subject) !== distinguishedName(certificate.issuer)) return [];
  const text = `The chain ends sooner: its issuer’s certificate, which follows, ends ${formatUtc(next.notAfter)}.`;
  return [{ text, warning: true }];
}

function endNotes({ notAfterText }: Certificate): Note[] {
  return [
    notAfterText === NO_EXPIRY
      ? { text: 'The end of the year 9999 stands for “no real expiry”.' }
      : { text: 'OpenSSL 3.0 refuses the end instant itself.', detail: true },
    { text: 'The chain and revocation are not checked.', below: true },
  ];
}
