import type { TextChange } from './splice';

const LINE_END = /\r\n?|\n/g;

export const withPlainLineEnds = (text: string): string => text.replace(LINE_END, '\n');

/**
 * Carries changes from an editor's reading of a file to another reading of it, whose line ends and characters
 * outside ASCII may differ. Undefined if the text that a change replaces is not there.
 */
export function carriedChanges(
  changes: readonly TextChange[],
  from: string,
  to: string,
): TextChange[] | undefined {
  const plain = withPlainLineEnds(to);
  const offsetIn = offsetFinder(to);
  const carried: TextChange[] = [];
  let plainEnd = 0;
  for (const [index, { start, end, text }] of changes.entries()) {
    const old = withPlainLineEnds(from.slice(start, end));
    // Copies that stay, since the last change, are passed over.
    const count = withPlainLineEnds(from.slice(changes[index - 1]?.end ?? 0, end)).split(old).length - 1;
    for (let found = 0; found < count; found++) {
      const at = old ? plain.indexOf(old, plainEnd) : -1;
      if (at < 0) return undefined;
      plainEnd = at + old.length;
    }
    const range = { start: offsetIn(plainEnd - old.length), end: offsetIn(plainEnd) };
    const lineEnds = to.slice(range.start, range.end).match(LINE_END) ?? [];
    let line = 0;
    carried.push({ ...range, text: text.replace(LINE_END, (own) => lineEnds[line++] ?? lineEnds[0] ?? own) });
  }
  return carried;
}

/** From an offset in the text with plain line ends to one in the text. Ask in rising order. */
function offsetFinder(text: string): (plainOffset: number) => number {
  let [plain, offset] = [0, 0];
  return (plainOffset) => {
    for (; plain < plainOffset; plain++) offset += text.startsWith('\r\n', offset) ? 2 : 1;
    return offset;
  };
}
