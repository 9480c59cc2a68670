import { backslashing, doubling, stacked, type Reader } from '../text/lexer/readers';

export const MAKE = doubling('$', { expander: 'make', variable: String.raw`\$` });
/** Outside a recipe, `#` begins a comment even in a word. */
export const MAKE_VARIABLE: Reader = { ...MAKE, ...stacked([backslashing('#'), MAKE]) };

const MAX_LINE = 1000;
// A tab, unless it indents an assignment as under `ifdef`; or `target: ;`.
const RECIPE_START =
  /^\t(?!\s{0,80}(?:(?:export|override) )?[\w.-]{1,80}(?:[ \t]{1,80}[:?+]?|[:?+])=)|^[^\t:=][^:=]*:[^=;]*;/;

/** The shell command that is open at an offset, up to there: a recipe, or `$(shell …)`. */
export function commandInMakefile(text: string, offset: number): string | undefined {
  const line = continuedLineBefore(text, offset);
  const calls: (RegExpExecArray | undefined)[] = [];
  for (const match of line.matchAll(/\$\$|\$\(([a-z-]{2,16})\s|[()]/g)) {
    if (match[0] === ')') calls.pop();
    else if (match[0] !== '$$') calls.push(match[1] ? match : undefined);
  }
  const call = calls.findLast(Boolean);
  // What another function does with its argument is not known.
  if (call && call[1] !== 'shell') return undefined;
  const start = call ?? RECIPE_START.exec(line);
  return start ? MAKE.read(line.slice(start.index + start[0].length)) : undefined;
}

/** With the lines above it that end in a backslash. */
function continuedLineBefore(text: string, offset: number): string {
  const from = Math.max(0, offset - MAX_LINE);
  const lines = text.slice(from, offset).split(/\r\n?|\n/);
  // Unless it begins the text, the first may be a part of a line.
  const top = from > 0 ? 1 : 0;
  let first = lines.length - 1;
  while (first > top && lines[first - 1]?.endsWith('\\')) first--;
  return lines.slice(first).join('\n');
}
