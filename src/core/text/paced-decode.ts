import { decodeFile, HEAD_BYTES } from './decode';
import { countWhile, type TextRange, type TextSource } from './range';

const PIECE_BYTES = 256 * 1024;

interface Piece extends TextRange {
  text: string;
}

/** The text that `decodeFile` gives. A long UTF-8 file is decoded in pieces, with a `pause` between them. */
export async function decodePaced(
  bytes: Uint8Array,
  pause: () => Promise<void>,
): Promise<TextSource | undefined> {
  if (bytes.length <= PIECE_BYTES || bytes.subarray(0, HEAD_BYTES).includes(0)) return decodeFile(bytes);
  const decoder = new TextDecoder('utf-8', { fatal: true });
  const pieces: Piece[] = [];
  for (let from = 0, to = PIECE_BYTES; from < bytes.length; from = to, to += PIECE_BYTES) {
    const start = pieces.at(-1)?.end ?? 0;
    try {
      const text = decoder.decode(bytes.subarray(from, to), { stream: to < bytes.length });
      pieces.push({ text, start, end: start + text.length });
    } catch {
      return decodeFile(bytes);
    }
    await pause();
  }
  return joined(pieces);
}

function joined(pieces: Piece[]): TextSource {
  return {
    length: pieces.at(-1)?.end ?? 0,
    slice: (start, end) =>
      pieces
        .slice(
          countWhile(pieces, (piece) => piece.end <= start),
          countWhile(pieces, (piece) => piece.start < end),
        )
        .map((piece) => piece.text.slice(Math.max(0, start - piece.start), end - piece.start))
        .join(''),
  };
}
