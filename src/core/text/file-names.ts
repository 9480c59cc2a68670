// On Linux a file's name is any bytes. Each byte that is not UTF-8 becomes a lone surrogate, U+DC80 to U+DCFF,
// as in Python (PEP 383), so that the name is a string and still leads back to its file.
import { utf8Bytes, utf8Text } from './bytes';

const ESCAPE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

export function decodeFileName(bytes: Uint8Array): string {
  const whole = utf8Text(bytes);
  if (whole !== undefined) return whole;
  let name = '';
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at] ?? 0;
    const length = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    const character = lead < 0x80 ? String.fromCharCode(lead) : utf8Text(bytes.subarray(at, at + length));
    name += character ?? String.fromCharCode(ESCAPE + lead);
    at += character === undefined ? 1 : length;
  }
  return name;
}

/** Undefined for a name that is plain UTF-8. */
export function bytesOfFileName(name: string): Uint8Array | undefined {
  // Half of a pair passes the first test too, which is much the faster.
  if (!/[\udc80-\udcff]/.test(name) || !ESCAPED_BYTE.test(name)) return undefined;
  const parts = name.split(ESCAPED_BYTE);
  return Uint8Array.from(
    parts.flatMap((part, index) => (index % 2 ? [part.charCodeAt(0) - ESCAPE] : [...utf8Bytes(part)])),
  );
}

/** For a URI, which cannot hold a lone surrogate. */
export function wellFormed(name: string): string {
  return name.replace(/\p{Surrogate}/gu, '\ufffd');
}
