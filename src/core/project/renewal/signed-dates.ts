// A date under a signature is left: it would be new, and the signature broken. XML and OpenPGP are in signed-documents.ts.
import type { Finding } from '../../model/finding';
import { overlapTest, type TextRange } from '../../text/range';

const NAME = String.raw`(?:\w{0,20}(?:signatures?|signature_?(?:value|base64|b64|hex))|sig|sign2?|jws|proof_?value|h?mac)`;
const OPAQUE = String.raw`(?=[\w+/=.:\\-]{0,40}\d)[\w+/=.:\\-]{27}`;
/** A key with a long opaque value. In a query it signs a URL, and in a header such as `X-Signature` a body. */
const SIGNATURE = new RegExp(
  String.raw`(?<![\w?&;%-])${NAME}(?:\\*["'])?\s{0,8}(?:=>|:=|[:=])(?:\s{0,8}[|>][-+]?)?[\s[]{0,80}b?(?:\\*["'\x60])?${OPAQUE}`,
  'gi',
);
const SIGNS_WHOLE_FILE = new RegExp(
  String.raw`<${NAME}>\s{0,80}${OPAQUE}|^-----BEGIN (?!PGP)[A-Z ]{0,20}SIGNATURE-----`,
  'im',
);
/** What holds a signature and its details, beside what is signed: TUF's `signatures`, a credential's `proof`. */
const SIGNATURE_MEMBER = /(?:signatures?|proofs?)\W{0,40}$/i;
const MEMBER_NAME_LENGTH = 60;
const MAX_URL = 16 * 1024;

/** Tells whether a finding lies in signed JSON or YAML, a licence, or a SAML message that its URL signs. */
export function signedDateTest(text: string): (finding: Finding) => boolean {
  const isSigned = overlapTest(signedObjectsIn(text));
  return (finding) => {
    const { credential, wrappings, start, end } = finding;
    if (credential.kind.id === 'expiry-field') return isSigned(finding);
    if (credential.kind.id !== 'saml') return false;
    if (credential.text.includes('SignatureValue')) return true;
    if (wrappings.every(({ kind }) => kind === 'spelling')) return false;
    // The parameters of one message, in a URL or on the lines of a map.
    const before = text
      .slice(Math.max(0, start - MAX_URL), start)
      .split('\n')
      .slice(-4);
    const after = text.slice(end, end + MAX_URL).split('\n', 4);
    return /SigAlg|Signature(?:Value|["']?\s?[=:])/.test([...before, ...after].join('\n'));
  };
}

/** The object that has each signature among its keys: by its brackets, or else the whole text or YAML document. */
export function signedObjectsIn(text: string): TextRange[] {
  if (SIGNS_WHOLE_FILE.test(text)) return [{ start: 0, end: text.length }];
  const marks = Array.from(text.matchAll(SIGNATURE), ({ index }) => index);
  if (marks.length === 0) return [];
  const ranges: TextRange[] = [];
  const open: { start: number; isSigned?: boolean }[] = [];
  const loose: number[] = [];
  let next = 0;
  for (const { 0: bracket, index } of text.matchAll(/[{}[\]]|$/g)) {
    for (let mark; (mark = marks[next]) !== undefined && mark < index; next++) {
      const inner = open.at(-1);
      if (inner) inner.isSigned = true;
      else loose.push(mark);
    }
    if (bracket === '{' || bracket === '[') {
      open.push({ start: index });
      continue;
    }
    const { start = 0, isSigned } = open.pop() ?? {};
    if (!isSigned) continue;
    ranges.push({ start, end: index });
    const outer = open.at(-1);
    if (
      outer &&
      (isSignatureMember(text, start) || (text[outer.start] === '[' && isSignatureMember(text, outer.start)))
    )
      outer.isSigned = true;
  }
  return ranges.concat(documentsWith(text, loose));
}

function isSignatureMember(text: string, bracket: number): boolean {
  return SIGNATURE_MEMBER.test(text.slice(Math.max(0, bracket - MEMBER_NAME_LENGTH), bracket));
}

function documentsWith(text: string, marks: number[]): TextRange[] {
  const hasMark = overlapTest(marks.map((start) => ({ start, end: start + 1 })));
  const edges = [0, ...Array.from(text.matchAll(/^---$/gm), ({ index }) => index), text.length];
  return edges
    .slice(1)
    .map((end, index) => ({ start: edges[index] ?? 0, end }))
    .filter(hasMark);
}
