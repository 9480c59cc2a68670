// A certificate in base64 with no PEM lines around it, as in a JWK's `x5c`, SAML metadata or a constant.
import { announcedLength } from '../../keys/der';
import { decodedStart } from '../../keys/pem';
import { base64 } from '../../text/base64';
import type { TextRange } from '../../text/range';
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

export interface BareCertificate extends TextRange {
  certificate: Certificate;
}

export function bareCertificates(text: string): BareCertificate[] {
  const found: BareCertificate[] = [];
  const starts = new RegExp(START);
  for (let match; (match = starts.exec(text));) {
    const start = match.index;
    if (continuesLines(text, start, found.at(-1))) continue;
    const { encoded, end } = base64Lines(text, start, announcedLength(decodedStart(match[0])));
    starts.lastIndex = Math.max(starts.lastIndex, end);
    const der = base64.decode(encoded);
    const certificate = der && parseCertificate(der);
    if (certificate && !isCopyInMessage(text, start)) found.push({ start, end, certificate });
  }
  return found;
}

/** Lines of base64, until they hold as many bytes as the outer sequence announces. */
export function base64Lines(text: string, start: number, bytes: number): { encoded: string; end: number } {
  const length = (bytes * 4) / 3;
  const run = { encoded: '', end: start };
  LINE.lastIndex = start;
  for (let line; run.encoded.length < length && (line = LINE.exec(text));) {
    run.encoded += line[1] ?? '';
    run.end = LINE.lastIndex;
  }
  return run;
}

/** Whether a line of some larger base64 happens to begin here, as in a keystore, which is read as a whole. */
export function continuesLines(text: string, start: number, previous: TextRange | undefined): boolean {
  const before = text.slice(Math.max(previous?.end ?? 0, start - LINE_CONTEXT), start);
  const width = /\s$/.test(before) && FULL_LINE.exec(before.trimEnd())?.[0].length;
  LINE.lastIndex = start;
  return !!width && LINE.exec(text)?.[1]?.length === width;
}

/** Signed or encrypted XML names its key by a copy of the certificate. Receivers go by their own copy. */
function isCopyInMessage(text: string, start: number): boolean {
  const before = text.slice(Math.max(0, start - BARE_DER_CONTEXT), start);
  const [, closing, name] = [...before.matchAll(MESSAGE_TAG)].at(-1) ?? [];
  return name === 'SignatureValue' || closing === '';
}
