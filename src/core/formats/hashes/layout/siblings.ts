// The fields beside a value, in JSON, YAML or a row of SQL. The text has had its escapes undone, so its
// quotes no longer pair up, and a record is told by its braces and its indentation alone.
import { memoized } from '../../../memoize';
import type { TextRange } from '../../../text/range';
import type { Siblings } from '../format';

/** How far from a value its siblings may stand. */
export const SIBLING_REACH = 1500;

/** A brace; the end of a row or a statement; or the start of a YAML item or mapping, with its indentation. */
const EDGE = /[{}]|\)\s{0,40},\s{0,40}\(|;[ \t]{0,8}[\r\n]|^---|^( {0,80})(?:- |[\w.-]{1,80}:[ \t]{0,8}$)/gm;

/** Most records are short, so a short stretch is searched first. */
const REACHES = [250, SIBLING_REACH];

/** The first of the edges that leads out of a record whose keys have this indentation. */
function exitAmong(
  edges: Iterable<RegExpExecArray>,
  [opener, closer]: string,
  indentation: number,
): RegExpExecArray | undefined {
  let depth = 0;
  for (const edge of edges) {
    const [sign, indent] = edge;
    if (sign === opener) depth++;
    else if (sign === closer) depth--;
    else if (depth === 0 && (indent === undefined || indent.length < indentation)) return edge;
    if (depth < 0) return edge;
  }
  return undefined;
}

function startOfRecord(lead: string, indentation: number): number {
  for (const reach of REACHES) {
    const from = Math.max(0, lead.length - reach);
    const exit = exitAmong([...lead.slice(from).matchAll(EDGE)].reverse(), '}{', indentation);
    // A stretch may begin in the middle of a line.
    if (exit && (exit.index > 0 || from === 0)) return from + exit.index + exit[0].length;
  }
  return 0;
}

/** The inside of the object, item or row in which `inner` stands. */
export function recordAround(text: string, inner: TextRange): TextRange {
  const lead = leadOf(text, inner);
  const after = text.slice(inner.end, inner.end + SIBLING_REACH);
  const indentation = /^[ -]*/.exec(lead.slice(lead.lastIndexOf('\n') + 1))?.[0].length ?? 0;
  return {
    start: inner.start - lead.length + startOfRecord(lead, indentation),
    end: inner.end + (exitAmong(after.matchAll(EDGE), '{}', indentation)?.index ?? after.length),
  };
}

/** `"name": "text"`, `name: text`, `name = 'text'` and `"name": ["text"]`. */
const fieldPattern = memoized((name) => {
  const source = String.raw`(?<![\w-])${name}["']?[ \t]{0,40}[:=]\s{0,40}\[?\s{0,40}["']?([^\s"',{}[\]]{0,200})`;
  return new RegExp(source, 'dg');
});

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
