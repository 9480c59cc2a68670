// The one reader of PEM (RFC 7468), also as it stands in comments and source code.
import { MAX_REACH } from '../model/detector';
import { base64, padded } from '../text/base64';
import type { TextRange } from '../text/range';

export interface PemBlock extends TextRange {
  label: string;
  /** What stands between the BEGIN line, with its headers, and the END line. */
  body: string;
  /** The base64 alone. */
  encoded: string;
  /** OpenSSL's old way to encrypt a key, announced in headers: `AES-128-CBC`, and the IV in hex. */
  encryption?: { cipher: string; iv: string };
  /** It has its END line, or is so long that this lies out of reach. */
  isClosed: boolean;
}

// Besides base64, the lines may carry comment marks, or the quotes and commas of a list of strings.
const HEADERS = String.raw`\W{0,200}Proc-Type: 4,ENCRYPTED\W{1,200}DEK-Info: ([\w-]{1,40}),(\w{1,64})`;
const PEM = new RegExp(
  String.raw`(-----BEGIN ([A-Z\d ]{1,40})-----(?:${HEADERS})?([A-Za-z\d+/=\s"',#*>]*))(-----END \2-----)?`,
  'g',
);
const DECORATION = /^[ \t]*\/{2,3} |[\s"'`,#*>]/gm;

/** The blocks whose label fits `labels`. */
export function pemBlocks(text: string, labels = /^/): PemBlock[] {
  return [...text.matchAll(PEM)].flatMap(
    ({ 0: whole, 1: opened = '', 2: label = '', 3: cipher, 4: iv = '', 5: body = '', 6: endLine, index }) => {
      if (!labels.test(label)) return [];
      const isLong = opened.length > MAX_REACH - 64;
      return {
        start: index,
        end: index + (isLong ? opened.trimEnd() : whole).length,
        label,
        body,
        encoded: undecorated(body),
        encryption: cipher === undefined ? undefined : { cipher, iv },
        isClosed: isLong || endLine !== undefined,
      };
    },
  );
}

export function derOf({ encoded, isClosed }: PemBlock): Uint8Array | undefined {
  return isClosed ? base64.decode(encoded) : undefined;
}

/** With a line end after each line. */
export function pemText(label: string, der: Uint8Array): string {
  const lines = padded(base64.encode(der)).replace(/.{1,64}/g, '$&\n');
  return `-----BEGIN ${label}-----\n${lines}-----END ${label}-----\n`;
}

export function undecorated(lines: string): string {
  return lines.replace(DECORATION, '');
}

/** What base64 holds as far as it goes, even if it is cut within a group. */
export function decodedStart(encoded: string): Uint8Array {
  const [digits = ''] = /^[A-Za-z\d+/]*/.exec(encoded) ?? [];
  return base64.decode(digits.length % 4 === 1 ? digits.slice(0, -1) : digits) ?? new Uint8Array();
}

/** An example that its author shortened, with dots or to less than two lines, is no damaged credential. */
export function isShortenedExample(text: string, end: number, encoded: string): boolean {
  return encoded.length < 128 || /^\W{0,200}?(?:\.\.\.|\u2026)/.test(text.slice(end, end + 203));
}
