// The syntax of one header line, and of its values.
import { matchAt, type TextRange } from '../../text/range';
import type { Side } from './header-set';
import { quotedValues } from './quoted-values';

export interface Line extends TextRange {
  text: string;
}

/** `Name: value` after some lead: indentation, a list's dash, curl's `<`, a comment mark or a quote. */
export interface HeaderLine {
  lead: string;
  /** In lower case. */
  name: string;
  valueStart: number;
}

export interface StartLine {
  side: Side;
  /** What a log writes before each line of the message. */
  lead: string;
}

const LEAD = /^[ \t]*(?:(?:[-<>*#]|\/\/+)[ \t]*)?["'`]?/;
const NAME = /(:?[a-z][\w-]{0,79})(?::(?:[ \t]+|$)|(?<=-\w{1,20}):)/iy;
const START_LINE =
  /(?:HTTP\/\d(?:\.\d)?|<--) [1-5]\d\d\b|\b(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS) (?:https?:|\/|\{\{)/;
const MAX_LOG_LEAD = 200;

const FLOW_ITEM = /\s*(?:'([^']*)'|"([^"]*)"|([^\s,'"\]][^,\]]*))[,\]]/dy;

export function linesOf(text: string): Line[] {
  return Array.from(text.matchAll(/([^\r\n]*)(?:\r{0,2}\n|\r|$)/g), ({ 1: line = '', index }) => ({
    start: index,
    end: index + line.length,
    text: line,
  }));
}

/** A log's lead changes with its time stamp, but keeps its length and its last marks. */
export function headerLine({ text, start }: Line, logLead = ''): HeaderLine | undefined {
  const isLogged = logLead.length > 2 && text.startsWith(logLead.slice(-2), logLead.length - 2);
  const lead = isLogged ? logLead : (LEAD.exec(text)?.[0] ?? '');
  const name = matchAt(NAME, text, lead.length)?.[1]?.toLowerCase();
  return name === undefined ? undefined : { lead, name, valueStart: start + NAME.lastIndex };
}

export function startLine({ text }: Line): StartLine | undefined {
  const match = START_LINE.exec(text.slice(0, MAX_LOG_LEAD));
  return match ? { side: match[1] ? 'request' : 'response', lead: text.slice(0, match.index) } : undefined;
}

export function indentOf({ text }: Line): number {
  return text.length - text.trimStart().length;
}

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
