import { utf8Bytes, utf8Text, type Bytes } from './bytes';
import { decodeLegacy } from './code-pages';

/** How much of a file decides whether it is binary. */
export const HEAD_BYTES = 8192;

// eslint-disable-next-line no-control-regex
const NOT_TEXT = /[\0-\x06\x0e-\x19\ufffe\uffff]/;

type Utf16 = 'utf-16le' | 'utf-16be';

/** The text of a file in UTF-8, UTF-16 or a legacy code page, without its byte-order mark. Undefined if it is binary. */
export function decodeFile(bytes: Uint8Array): string | undefined {
  return isBinary(bytes) ? undefined : decodeText(bytes);
}

/** As `decodeFile`, for bytes that must be read whatever they hold. */
export function decodeText(bytes: Uint8Array): string {
  const marked = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  return marked ? new TextDecoder(marked).decode(bytes) : (utf8Text(bytes) ?? decodeLegacy(bytes));
}

/** Git's rule, a NUL near the start, except that UTF-16 is text. */
export function isBinary(bytes: Uint8Array): boolean {
  return bytes.subarray(0, HEAD_BYTES).includes(0) && !markedEncoding(bytes) && !unmarkedUtf16(bytes);
}

/** The encoding that a byte-order mark declares. */
export function markedEncoding([first, second, third]: Uint8Array): Utf16 | 'utf-8' | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** UTF-16 shows runs of ASCII in one byte order, and none of the control codes that binary data is full of. */
function unmarkedUtf16(bytes: Uint8Array): Utf16 | undefined {
  const head = bytes.subarray(0, HEAD_BYTES);
  // Two NULs that make one unit rule out both byte orders, and spare most binary files the decoding.
  const hasNulUnit = (): boolean => head.some((byte, at) => byte === 0 && at % 2 === 0 && head[at + 1] === 0);
  if (!head.includes(0) || hasNulUnit()) return undefined;
  const score = (encoding: Utf16): number => {
    const text = new TextDecoder(encoding).decode(head, { stream: true });
    return NOT_TEXT.test(text) ? 0 : (text.match(/[\t -~]{4}|[\r\n]/g)?.length ?? 0);
  };
  const [little, big] = [score('utf-16le'), score('utf-16be')];
  if (Math.max(little, big) < 2) return undefined;
  return little >= big ? 'utf-16le' : 'utf-16be';
}

/**
 * Notepad and PowerShell write a byte-order mark, and often UTF-16; neither is meant as part of a secret.
 * Gives the text in UTF-8, or undefined unless the bytes are well-formed text with a mark.
 */
export function withoutMark(input: Uint8Array): Bytes | undefined {
  const encoding = markedEncoding(input);
  try {
    return encoding && utf8Bytes(new TextDecoder(encoding, { fatal: true }).decode(input));
  } catch {
    return undefined;
  }
}
