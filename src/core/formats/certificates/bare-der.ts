// Certificates and revocation lists in base64 with no PEM lines, as in a JWK's `x5c`, SAML metadata or a constant.
import { announcedLength } from '../../keys/der';
import { decodedStart } from '../../keys/pem';
import { base64 } from '../../text/base64';
import { matchAt, type TextRange } from '../../text/range';
import { parseCertificate, type Certificate } from './x509-certificate';

/** Two nested sequences with long lengths, so 260 bytes or more. The fifth character may be a wrapped `+` or `/`. */
export const BARE_DER_TRIGGER = String.raw`MII[A-Z]\S{1,8}[DTjz]C[BC]`;

const START = /(?<![\w+/])MII[A-Za-f][A-Za-z\d+/][DTjz]C[BC]/g;
const LINE = /\s{0,200}([A-Za-z\d+/]+={0,2})/y;
const FULL_LINE = /(?<![\w+/])[A-Za-z\d+/]{60,120}$/;
const LINE_CONTEXT = 200;

const MESSAGE_TAG = /<(\/?)(?:[\w.-]{1,40}:)?(Signature|SignatureValue|EncryptedKey)[\s>]/g;
/** Enough to pass from a signature's value over the rest of a chain. */
export const BARE_DER_CONTEXT = 4096;

export interface CertificateInText extends TextRange {
  certificate: Certificate;
}

interface Base64Lines extends TextRange {
  encoded: string;
}

export function bareCertificates(text: string): CertificateInText[] {
  return bareDer(text, START, ({ start, end, encoded }) => {
    const certificate = parseCertificate(base64.decode(encoded));
    return certificate && !isCopyInMessage(text, start) ? { start, end, certificate } : undefined;
  });
}

/** What `read` accepts of the base64 at each match of `pattern`, which is as long as its ASN.1 header announces. */
export function bareDer<T extends TextRange>(
  text: string,
  pattern: RegExp,
  read: (lines: Base64Lines) => T | undefined,
): T[] {
  const found: T[] = [];
  const starts = new RegExp(pattern);
  for (let match; (match = starts.exec(text));) {
    if (continuesLines(text, match.index, found.at(-1))) continue;
    const length = (announcedLength(decodedStart(match[0])) * 4) / 3;
    const lines = { start: match.index, end: match.index, encoded: '' };
    for (let line; lines.encoded.length < length && (line = matchAt(LINE, text, lines.end));) {
      lines.encoded += line[1] ?? '';
      lines.end += line[0].length;
    }
    starts.lastIndex = Math.max(starts.lastIndex, lines.end);
    const accepted = read(lines);
    if (accepted) found.push(accepted);
  }
  return found;
}

/** Whether a line of some larger base64 happens to begin here, as in a keystore, which is read as a whole. */
function continuesLines(text: string, start: number, previous: TextRange | undefined): boolean {
  const before = text.slice(Math.max(previous?.end ?? 0, start - LINE_CONTEXT), start);
  const width = /\s$/.test(before) && FULL_LINE.exec(before.trimEnd())?.[0].length;
  return !!width && matchAt(LINE, text, start)?.[1]?.length === width;
}

/** Signed or encrypted XML names its key by a copy of the certificate. Receivers go by their own copy. */
function isCopyInMessage(text: string, start: number): boolean {
  const before = text.slice(Math.max(0, start - BARE_DER_CONTEXT), start);
  const [, closing, name] = [...before.matchAll(MESSAGE_TAG)].at(-1) ?? [];
  return name === 'SignatureValue' || closing === '';
}
