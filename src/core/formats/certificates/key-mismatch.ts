// Where a private key is meant for the certificates beside it: in one PEM file, or one Kubernetes TLS Secret.
import { decodedStart, derOf, pemBlocks } from '../../keys/pem';
import type { Match, Origin } from '../../model/credential';
import { MAX_REACH } from '../../model/detector';
import { sameBytes, utf8Text } from '../../text/bytes';
import type { TextRange } from '../../text/range';
import { belongsTo } from './key-pair';
import { parsePrivateKey } from './private-key';
import { CERTIFICATE_LABELS, parseCertificate, PEM_FILE_NAME } from './x509-certificate';

/** A page comes with this much of its file, so a text that is no longer is the whole file. */
const MAX_PEM_FILE = 2 * MAX_REACH;
const ANY_BLOCK = /^-----BEGIN [A-Z\d ]+-----(?:[^-]|-(?!-))*-----END [A-Z\d ]+-----/gm;
/** Comments, and what `openssl pkcs12` writes between blocks. */
const REMARK = /^(?:\s*$|#|(?:Bag|Key) Attributes|(?:subject|issuer)=|\s+[\w. ]+: )/;

const MAPPING = /^---|(?<![a-z])(?:stringD|d)ata\\*["']?\s*[:=]/gim;
const MEMBER = /(?<![\w./-])tls\.(crt|key)\\*["']?\s*[:=]\s*(?:!!binary\s+)?(?:[|>][-+]?\s*)?\\*["']?/g;
const PEM_VALUE = /^(?:\s*-----BEGIN [A-Z\d ]+-----[^-]*-----END [A-Z\d ]+-----)+/;
// The name of the next member is no further line.
const BASE64_VALUE = /^(?:\s*[A-Za-z\d+/=]+(?![\w+/=:.-]))+/;

/** The text of keys and of their certificates, and where the latter stand. */
interface Pairing extends TextRange {
  keys: string;
  certificates: string;
}

/** Where a key belongs to none of the certificates beside it, the test holds for the first of them. */
export function keyMismatchIn(text: string, { path }: Origin): (match: Match) => boolean {
  const whole = { start: 0, end: text.length, keys: text, certificates: text };
  const pairings = isPemFile(text, path) ? [whole] : tlsSecrets(text);
  const mismatches = pairings.flatMap((pairing) => {
    const first = firstOfMismatch(pairing);
    return first ? { ...pairing, first } : [];
  });
  return ({ start, credential: { bytes } }) =>
    mismatches.some(
      (each) => each.start <= start && start < each.end && bytes && sameBytes(each.first, bytes),
    );
}

function isPemFile(text: string, path: string): boolean {
  if (text.length > MAX_PEM_FILE || !/^-----BEGIN [A-Z ]*PRIVATE KEY-/m.test(text)) return false;
  if (PEM_FILE_NAME.test(path)) return true;
  const between = text.replace(ANY_BLOCK, '').split(/\r\n?|\n/);
  return !/\.(?:md|markdown)$/i.test(path) && between.every((line) => REMARK.test(line));
}

/** Each `data` or `stringData` with one `tls.crt` and one `tls.key`. A template may have several to choose from. */
function tlsSecrets(text: string): Pairing[] {
  if (!text.includes('tls.key')) return [];
  const heads = [...text.matchAll(MAPPING)];
  return heads.flatMap(({ 0: head, index: offset }, position) => {
    const mapping = head === '---' ? '' : text.slice(offset, heads[position + 1]?.index);
    const members = [...mapping.matchAll(MEMBER)];
    if (members.length !== 2) return [];
    const values = members.map(({ 0: name, 1: role, index }, at) => {
      const written = mapping.slice(index + name.length, members[at + 1]?.index);
      const start = offset + index + name.length;
      return { role, start, end: start + written.length, pem: pemIn(written) };
    });
    const [crt, key] = ['crt', 'key'].map((wanted) => values.find(({ role }) => role === wanted));
    return crt && key ? { start: crt.start, end: crt.end, certificates: crt.pem, keys: key.pem } : [];
  });
}

function pemIn(written: string): string {
  const value = written
    .slice(0, MAX_PEM_FILE)
    .replace(/\\+[rn]/g, '\n')
    .replace(/\\+\//g, '/');
  const encoded = BASE64_VALUE.exec(value)?.[0].replace(/\s/g, '') ?? '';
  return PEM_VALUE.exec(value)?.[0] ?? utf8Text(decodedStart(encoded)) ?? '';
}

function firstOfMismatch(pairing: Pairing): Uint8Array | undefined {
  const keys = pemBlocks(pairing.keys, /^(?:RSA |EC )?PRIVATE KEY$/).flatMap(
    (block) => (block.encryption ? undefined : parsePrivateKey(derOf(block))) ?? [],
  );
  const blocks = pemBlocks(pairing.certificates, CERTIFICATE_LABELS);
  const certificates = blocks.flatMap((block) => parseCertificate(derOf(block)) ?? []);
  // A certificate that could not be read may be the key's own.
  if (certificates.length === 0 || certificates.length < blocks.length) return undefined;
  return keys.some((key) => certificates.every((each) => belongsTo(key, each) === false))
    ? certificates[0]?.der
    : undefined;
}
