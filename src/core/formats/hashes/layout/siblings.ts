// The fields beside a value, in JSON, YAML or a row of SQL. The text has had its escapes undone, so its
// quotes no longer pair up, and a record is told by its braces and its indentation alone.
import type { TextRange } from '../../../text/range';
import type { Siblings } from '../format';

/** How far from a value its siblings may stand. */
export const SIBLING_REACH = 1500;

/** A brace; the end of a row or a statement; or the start of a YAML item or mapping, with its indentation. */
const EDGE = /[{}]|\)\s{0,40},\s{0,40}\(|;[ \t]{0,8}[\r\n]|^---|^( {0,80})(?:- |[\w.-]{1,80}:[ \t]{0,8}$)/gm;

/** The inside of the object, item or row in which `inner` stands. */
export function recordAround(text: string, inner: TextRange): TextRange {
  const from = Math.max(0, inner.start - SIBLING_REACH);
  const before = text.slice(from, inner.start);
  const after = text.slice(inner.end, inner.end + SIBLING_REACH);
  const indentation = /^[ -]*/.exec(before.slice(before.lastIndexOf('\n') + 1))?.[0].length ?? 0;

  function nearestEdge(
    edges: RegExpExecArray[],
    opener: string,
    closer: string,
  ): RegExpExecArray | undefined {
    let depth = 0;
    return edges.find(({ 0: edge, 1: indent }) => {
      if (edge === opener) depth++;
      else if (edge === closer) return --depth < 0;
      else return depth === 0 && (indent === undefined || indent.length < indentation);
      return false;
    });
  }

  const first = nearestEdge([...before.matchAll(EDGE)].reverse(), '}', '{');
  const last = nearestEdge([...after.matchAll(EDGE)], '{', '}');
  return {
    start: from + (first ? first.index + first[0].length : 0),
    end: inner.end + (last?.index ?? after.length),
  };
}

const fieldPatterns = new Map<string, RegExp>();

/** `"name": "text"`, `name: text`, `name = 'text'` and `"name": ["text"]`. */
function fieldPattern(name: string): RegExp {
  const source = String.raw`(?<![\w-])${name}["']?[ \t]{0,40}[:=]\s{0,40}\[?\s{0,40}["']?([^\s"',{}[\]]{0,200})`;
  const pattern = fieldPatterns.get(name) ?? new RegExp(source, 'dg');
  fieldPatterns.set(name, pattern);
  return pattern;
}

/** The named fields of a record. Of two with one name, that on the value's line wins, and then the nearer. */
export function siblingsOf(
  text: string,
  value: TextRange,
  names: string[],
  record = recordAround(text, value),
): Siblings {
  const inside = text.slice(record.start, record.end);
  const distance = ({ start }: TextRange): number => {
    const between = text.slice(Math.min(start, value.end), Math.max(start, value.start));
    return between.length + (between.includes('\n') ? SIBLING_REACH : 0);
  };
  const siblings: Siblings = {};
  for (const name of names) {
    const fields = Array.from(inside.matchAll(fieldPattern(name)), ({ 1: found = '', indices }) => {
      const start = record.start + (indices?.[1]?.[0] ?? 0);
      return { text: found, start, end: start + found.length };
    });
    siblings[name] = fields.sort((a, b) => distance(a) - distance(b))[0];
  }
  return siblings;
}

/** The text before a value, as far as its siblings may stand. */
export function leadOf(text: string, { start }: TextRange): string {
  return text.slice(Math.max(0, start - SIBLING_REACH), start);
}
