import { isAscii, isUtf8, transcode } from 'node:buffer';
import { decodeText, HEAD_BYTES, markedEncoding, type TextRange, type TextSource } from '../core/api/text';

const WHOLE_BYTES = 512 * 1024;
const CHUNK_BYTES = 16 * 1024;
const MARK_BYTES = 3;

/** The range of a file's text that some of its bytes make. */
interface Chunk extends TextRange {
  bytes: TextRange;
}

/** The text that `decodeText` gives, at less cost. A long UTF-8 file is never held as one string. */
export function textOf(content: Uint8Array): TextSource {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  // But for its NULs, ASCII text in UTF-16 would pass for UTF-8.
  if (bytes.subarray(0, HEAD_BYTES).includes(0) || !isUtf8(bytes)) return decodeText(bytes);
  const body = markedEncoding(bytes) ? bytes.subarray(MARK_BYTES) : bytes;
  return body.length <= WHOLE_BYTES ? decoded(body) : decodedOnDemand(body);
}

/** ASCII needs only a copy. For the rest, this is four times as fast as `toString` in Node 20. */
function decoded(utf8: Buffer): string {
  return isAscii(utf8) ? utf8.toString('latin1') : transcode(utf8, 'utf8', 'utf16le').toString('utf16le');
}

function decodedOnDemand(utf8: Buffer): TextSource {
  const chunks = chunksOf(utf8);
  return {
    length: chunks.at(-1)?.end ?? 0,
    slice(start, end) {
      const inside = chunks.filter((chunk) => chunk.end > start && chunk.start < end);
      const [first, last] = [inside[0], inside.at(-1)];
      if (!first || !last) return '';
      const text = decoded(utf8.subarray(first.bytes.start, last.bytes.end));
      return text.slice(Math.max(0, start - first.start), end - first.start);
    },
  };
}

function chunksOf(utf8: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  for (let from = 0, to; from < utf8.length; from = to) {
    // A chunk ends between characters: continuation bytes are 10xxxxxx.
    for (to = from + CHUNK_BYTES; (utf8[to] ?? 0) >> 6 === 0b10;) to++;
    const bytes = utf8.subarray(from, to);
    const start = chunks.at(-1)?.end ?? 0;
    const { length } = isAscii(bytes) ? bytes : decoded(bytes);
    chunks.push({ start, end: start + length, bytes: { start: from, end: to } });
  }
  return chunks;
}
