import type { TextSource } from './range';

/** Both count from 1. Columns are UTF-16 code units, as in VS Code and SARIF. */
export interface Position {
  line: number;
  column: number;
}

const WINDOW = 64 * 1024;

/**
 * Turns offsets into positions. LF, CRLF and CR each end a line. Rising offsets take linear time in all,
 * and no memory; one on an earlier line counts again from the top.
 */
export function positionFinder(text: TextSource): (offset: number) => Position {
  const startAfter = lineStartFinder(text);
  let line = 0;
  let lineStart = 0;
  let nextStart = 0;

  return (offset) => {
    if (offset < lineStart) line = nextStart = 0;
    for (; offset >= nextStart; line++) {
      lineStart = nextStart;
      nextStart = startAfter(lineStart);
    }
    return { line, column: offset - lineStart + 1 };
  };
}

/** Where the next line starts, or Infinity. The text is read a window at a time. */
function lineStartFinder(text: TextSource): (offset: number) => number {
  const lineEnd = /\r\n?|\n/g;
  let window = '';
  let windowStart = Infinity;
  let hasReturns = false;

  return (offset) => {
    for (let from = offset; from < text.length; from = windowStart + WINDOW) {
      if (from < windowStart || from >= windowStart + WINDOW) {
        // One character more, so that a CRLF on the edge is seen whole.
        window = text.slice(from, Math.min(text.length, from + WINDOW + 1));
        windowStart = from;
        hasReturns = window.includes('\r');
      }
      if (!hasReturns) {
        const at = window.indexOf('\n', from - windowStart);
        if (at >= 0) return windowStart + at + 1;
        continue;
      }
      lineEnd.lastIndex = from - windowStart;
      if ((lineEnd.exec(window)?.index ?? WINDOW) < WINDOW) return windowStart + lineEnd.lastIndex;
    }
    return Infinity;
  };
}

/** What stands before an offset on its line, `most` characters at most. */
export function lineBefore(text: string, offset: number, most: number): string {
  const before = text.slice(Math.max(0, offset - most), offset);
  return before.slice(before.lastIndexOf('\n') + 1);
}
