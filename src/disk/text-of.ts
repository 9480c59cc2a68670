import { isAscii, isUtf8, transcode } from 'node:buffer';
import { decodeText, HEAD_BYTES, markedEncoding, type TextRange, type TextSource } from '../core/api/text';

const WHOLE_BYTES = 512 * 1024;
const CHUNK_BYTES = 16 * 1024;
const MARK_BYTES = 3;

/** Some bytes of a file, and the range of its text that they make. */
interface Chunk extends TextRange {
  bytes: Buffer;
  isAscii: boolean;
}

/** The text that `decodeText` gives, at less cost. A long UTF-8 file is never held as one string. */
export function textOf(content: Uint8Array): TextSource {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  // But for its NULs, ASCII text in UTF-16 would pass for UTF-8.
  if (bytes.subarray(0, HEAD_BYTES).includes(0) || !isUtf8(bytes)) return decodeText(bytes);
  const body = markedEncoding(bytes) ? bytes.subarray(MARK_BYTES) : bytes;
  return body.length <= WHOLE_BYTES ? decoded(body) : decodedOnDemand(body);
}

/** ASCII needs only a copy. */
function decoded(utf8: Buffer): string {
  return isAscii(utf8) ? utf8.toString('latin1') : beyondAscii(utf8);
}

/** In Node 20, four times as fast as `toString`. */
function beyondAscii(utf8: Buffer): string {
  return transcode(utf8, 'utf8', 'utf16le').toString('utf16le');
}

function decodedOnDemand(utf8: Buffer): TextSource {
  const chunks = chunksOf(utf8);
  const part = (chunk: Chunk, start: number, end: number): string =>
    chunk.isAscii ? chunk.bytes.toString('latin1', start, end) : beyondAscii(chunk.bytes).slice(start, end);
  return {
    length: chunks.at(-1)?.end ?? 0,
    slice: (start, end) =>
      chunks
        .filter((chunk) => chunk.end > start && chunk.start < end)
        .map((chunk) => part(chunk, Math.max(0, start - chunk.start), end - chunk.start))
        .join(''),
  };
}

/** Each stretch of ASCII is one chunk, since any part of it can be decoded alone. */
function chunksOf(utf8: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  for (let from = 0, to; from < utf8.length; from = to) {
    // A chunk ends between characters: continuation bytes are 10xxxxxx.
    for (to = from + CHUNK_BYTES; (utf8[to] ?? 0) >> 6 === 0b10;) to++;
    const ascii = isAscii(utf8.subarray(from, to));
    const joined = ascii && chunks.at(-1)?.isAscii ? chunks.pop() : undefined;
    const bytes = utf8.subarray(from - (joined?.bytes.length ?? 0), to);
    const start = joined?.start ?? chunks.at(-1)?.end ?? 0;
    chunks.push({
      bytes,
      isAscii: ascii,
      start,
      end: start + (ascii ? bytes : beyondAscii(bytes)).length,
    });
  }
  return chunks;
}
