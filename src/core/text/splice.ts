// Changes to a text, and the same changes to the bytes of its file.
import { utf16Bytes, utf8Bytes, type Bytes } from './bytes';
import { decodeText } from './decode';
import type { TextRange } from './range';

export interface TextChange extends TextRange {
  text: string;
}

/** ASCII is the same in UTF-8 and in every legacy code page. */
const ENCODERS = [utf8Bytes, (text: string) => utf16Bytes(text, true), (text: string) => utf16Bytes(text)];

/** The changes are in order, and do not overlap. */
export function splicedText(text: string, changes: readonly TextChange[]): string {
  const pieces = changes.map(
    (each, index) => text.slice(changes[index - 1]?.end ?? 0, each.start) + each.text,
  );
  return pieces.join('') + text.slice(changes.at(-1)?.end ?? 0);
}

/**
 * Only the changes are encoded, so the encoding, the mark and even malformed bytes stay.
 * Undefined unless the result reads as the changed text.
 */
export function splicedFile(
  bytes: Uint8Array,
  text: string,
  changes: readonly TextChange[],
): Bytes | undefined {
  const expected = splicedText(text, changes);
  for (const encode of ENCODERS) {
    const spliced = replacedInOrder(
      bytes,
      changes.flatMap(({ start, end, text: next }, index) => {
        const old = text.slice(start, end);
        // A copy that stays, between this change and the last, must be passed over.
        const passed = text
          .slice(changes[index - 1]?.end ?? 0, start)
          .split(old)
          .slice(1);
        return [...passed.map(() => old), next].map((each) => ({ old: encode(old), next: encode(each) }));
      }),
    );
    if (spliced && decodeText(spliced) === expected) return spliced;
  }
  return undefined;
}

/** Each `old` is sought after the one before. Undefined if one is missing. */
export function replacedInOrder(
  bytes: Uint8Array,
  replacements: { old: Uint8Array; next: Uint8Array }[],
): Bytes | undefined {
  const growth = replacements.reduce((sum, { old, next }) => sum + next.length - old.length, 0);
  const result = new Uint8Array(Math.max(0, bytes.length + growth));
  let [read, written] = [0, 0];
  for (const { old, next } of replacements) {
    const start = indexOfBytes(bytes, old, read);
    if (start < 0 || written + start - read + next.length > result.length) return undefined;
    result.set(bytes.subarray(read, start), written);
    result.set(next, (written += start - read));
    written += next.length;
    read = start + old.length;
  }
  result.set(bytes.subarray(read), written);
  return result;
}

export function indexOfBytes(bytes: Uint8Array, part: Uint8Array, from = 0): number {
  const [first = 0] = part;
  for (let at = bytes.indexOf(first, from); at >= 0; at = bytes.indexOf(first, at + 1)) {
    if (part.every((byte, index) => byte === bytes[at + index])) return at;
  }
  return -1;
}
