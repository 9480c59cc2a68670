const SAMPLE_BYTES = 64 * 1024;

/** Almost any two high bytes make some ideograph, so each page also names what its everyday text looks like. */
const DOUBLE_BYTE_PAGES: [encoding: string, isTypical: (highBytes: Uint8Array) => boolean][] = [
  ['shift_jis', (high) => shareBetween(high, 0x81, 0x9f) >= 0.5],
  // Single-byte pages keep most letters from 0xC0 up. EUC-KR and EUC-JP are laid out like GBK.
  ['gbk', (high) => shareBetween(high, 0xa1, 0xbf) > 0.25],
  ['big5', (high) => shareBetween(high, 0xa1, 0xbf) > 0.25],
];

/**
 * Decodes bytes that are not UTF-8. Credentials are ASCII in every code page, so the guess decides only
 * how many columns the other characters take, and any single-byte page counts like any other.
 */
export function decodeLegacy(bytes: Uint8Array): string {
  const start = Math.max(bytes.findIndex((byte) => byte >= 0x80) - 1, 0);
  const encoding = multiByteEncoding(bytes.subarray(start, start + SAMPLE_BYTES));
  return new TextDecoder(encoding ?? 'windows-1252').decode(bytes);
}

function multiByteEncoding(sample: Uint8Array): string | undefined {
  const read = (encoding: string): string => new TextDecoder(encoding).decode(sample, { stream: true });

  // UTF-8 with a stray byte, as in a log that was cut or that two programs wrote.
  const utf8 = read('utf-8');
  if ((utf8.match(/[\x80-\ufffc]/g)?.length ?? 0) > (utf8.match(/\ufffd/g)?.length ?? 0)) return 'utf-8';

  const highBytes = sample.filter((byte) => byte >= 0x80);
  return DOUBLE_BYTE_PAGES.find(
    ([encoding, isTypical]) => isTypical(highBytes) && isEastAsian(read(encoding)),
  )?.[0];
}

/** Nothing is undefined in the page, and there is a word that is not the tail of a Latin one. */
function isEastAsian(text: string): boolean {
  return !/[\ufffd\ue000-\uf8ff]/.test(text) && /(?<![a-z\u3000-\u9fff])[\u3000-\u9fff]{2}/i.test(text);
}

function shareBetween(bytes: Uint8Array, low: number, high: number): number {
  return bytes.filter((byte) => byte >= low && byte <= high).length / bytes.length;
}
