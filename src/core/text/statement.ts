// A line that leaves its value to the next: an operator, a YAML block or an opening quote, and maybe a comment.
const OPEN_ENDED =
  /(?:[=:(+.`]|=>|[|>][-+]?|"""|'''|<<[-~<]?['"]?\w{1,64}['"]?)\\?[ \t]{0,80}(?:(?:#|\/\/).{0,200})?$/;
// Nothing but the start of a value.
const BARE_VALUE = /^[\s+.]*(?:[bBrRuUf@]?["'`]{1,3})?(?:Bearer\s*)?$/;

const MAX_HEAD_LINES = 20;
const LINE_END_CONTEXT = 300;

/**
 * How many lines above a credential belong to its statement: those that end in a backslash, and the
 * `const token =` or `cert: |` over a value on a line of its own. `lineAbove(1)` is the nearest line.
 */
export function headLineCount(prefix: string, lineAbove: (count: number) => string | undefined): number {
  let count = 0;
  let bare = prefix.length <= LINE_END_CONTEXT && BARE_VALUE.test(prefix);
  while (count < MAX_HEAD_LINES) {
    const above = lineAbove(count + 1)?.slice(-LINE_END_CONTEXT);
    if (above === undefined) break;
    const isBareValue = above.trim() !== '' && BARE_VALUE.test(above.replace(/["'`]\s*[+.]?\s*$/, ''));
    if (!above.endsWith('\\') && !(bare && (isBareValue || OPEN_ENDED.test(above)))) break;
    bare = isBareValue;
    count++;
  }
  return count;
}
