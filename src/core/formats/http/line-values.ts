import type { TextRange } from '../../text/range';
import { headerLine, indentOf, type HeaderLine, type Line } from './header-lines';
import { quotedValues } from './quoted-values';

const FLOW_ITEM = /\s*(?:'([^']*)'|"([^"]*)"|([^\s,'"\]][^,\]]*))[,\]]/dy;

/** The values of the header on `lines[first]`, with its folded lines and YAML list items, and its last line. */
export function lineValues(
  text: string,
  lines: Line[],
  first: number,
  header: HeaderLine,
): { values: TextRange[]; last: number } {
  let item = { start: header.valueStart, end: lines[first]?.end ?? 0 };
  const isListed = /^(?:[>|][+-]?)?\s*$/.test(text.slice(item.start, item.end));
  const items = isListed ? [] : [item];
  let last = first;
  for (let line; (line = lines[last + 1]) && line.text.trim(); last++) {
    const indent = indentOf(line);
    const isItem = isListed && indent >= header.lead.length && line.text.startsWith('- ', indent);
    if (!isItem && (indent <= header.lead.length || headerLine(line))) break;
    if (isItem || items.length === 0) {
      items.push((item = { start: line.start + indent + (isItem ? 2 : 0), end: line.end }));
    } else {
      item.end = line.end;
    }
  }
  return { values: items.flatMap((range) => unquoted(text, range)), last };
}

/** Cuts a value at the quote that closes the string around it. */
export function beforeClosingQuote(value: string): string {
  const closing = /(["'`])[\s,;)\]}]{0,20}$/.exec(value);
  const isUnpaired = closing && value.split(closing[1] ?? '').length % 2 === 0;
  return (isUnpaired ? value.slice(0, closing.index) : value).trimEnd();
}

function unquoted(text: string, { start, end }: TextRange): TextRange[] {
  const written = text.slice(start, end).trimEnd();
  if (/^\[[^"']*\]$/.test(written)) return [{ start: start + 1, end: start + written.length - 1 }];
  if (!/^["'[]/.test(written)) return [{ start, end: start + beforeClosingQuote(written).length }];
  // With a comma after it, it is a member of an object, and is read with the other members.
  if (written.endsWith(',')) return [];
  return (flowItems(written) ?? quotedValues(written, 0).values).map((range) => ({
    start: start + range.start,
    end: start + range.end,
  }));
}

/** YAML quotes only the items of a list that need it: `['a, b', c]`. */
function flowItems(list: string): TextRange[] | undefined {
  if (!list.startsWith('[')) return undefined;
  const items: TextRange[] = [];
  for (FLOW_ITEM.lastIndex = 1; FLOW_ITEM.lastIndex < list.length;) {
    const indices = FLOW_ITEM.exec(list)?.indices;
    const range = indices?.[1] ?? indices?.[2] ?? indices?.[3];
    if (!range) return undefined;
    items.push({ start: range[0], end: range[1] });
  }
  return items;
}
