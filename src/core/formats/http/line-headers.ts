import type { TextRange } from '../../text/range';
import {
  beforeClosingQuote,
  headerLine,
  indentOf,
  linesOf,
  lineValues,
  startLine,
  type HeaderLine,
  type Line,
  type StartLine,
} from './header-lines';
import { sideByKeys, TIMED_NAMES, type Header, type HeaderSet } from './header-set';

const TIMED = new RegExp(`^(?:${TIMED_NAMES})$`);
const REQUEST_ONLY = /^(?::method|host|user-agent|accept|accept-language|cookie|authorization|if-[a-z-]+)$/;
/** curl's own remarks, which stand between the lines of a response. */
const CURL_REMARK = /^(?:\* |[{}] \[\d)/;
const COOKIE_IN_TEXT = /(\w\(\s?)?(["'`]?)\bset-cookie: ?/i;

/** Neighbouring header lines with one lead. In YAML they nest. */
interface Block extends HeaderSet {
  lead: string;
  /** Of the YAML mapping that it is. */
  key: string;
  /** The last name with no value on its line: the key of a block nested in this one. */
  openKey: string;
}

/** Headers written one to a line: on the wire, in curl's output, in logs and in YAML cassettes. */
export function lineHeaders(text: string): HeaderSet[] {
  const sets: HeaderSet[] = [];
  const open: Block[] = [];
  const lines = linesOf(text);
  let opener: StartLine | undefined;

  for (let index = 0, line; (line = lines[index]); index++) {
    const inner = open.at(-1);
    if (inner?.lead === '< ' && CURL_REMARK.test(line.text)) continue;
    const header = headerLine(line, opener?.lead ?? (inner?.side ? inner.lead : ''));
    const isNextHeader = header && (opener ?? (inner?.side && inner.lead === header.lead));
    const start = isNextHeader ? undefined : startLine(line);
    if (!header || !TIMED.test(header.name)) sets.push(...cookieInText(line));

    if (start || !header) {
      // A list item may stand in the column of its key, and still lies inside that key's block.
      const column = indentOf(line) + (line.text.startsWith('- ', indentOf(line)) ? 1 : 0);
      closeFrom(open, line.text.trim() ? column : (inner?.lead.length ?? 0));
    } else {
      const block = blockFor(open, header, opener);
      block.openKey = header.valueStart === line.end ? header.name : '';
      block.side ??= sideByName(header.name);
      if (TIMED.test(header.name)) {
        const { values, last } = lineValues(text, lines, index, header);
        if (block.headers.length === 0 && values.length > 0) sets.push(block);
        for (const range of values) block.headers.push(headerOf(text, header.name, range));
        index = last;
      }
    }
    opener = start;
  }
  return sets;
}

function closeFrom(open: Block[], column: number): void {
  while ((open.at(-1)?.lead.length ?? -1) >= column) open.pop();
}

function blockFor(open: Block[], { lead }: HeaderLine, opener: StartLine | undefined): Block {
  closeFrom(open, lead.length + 1);
  const inner = open.at(-1);
  // A dash begins a new mapping, whose further keys have spaces in its place.
  const spaced = lead.replace(/^(\s*)-/, '$1 ');
  if (!opener && inner?.lead === lead) return inner;
  closeFrom(open, lead.length);
  const parent = open.at(-1);
  const key = parent?.openKey ?? '';
  const block: Block = {
    headers: [],
    side: opener?.side ?? (lead === '> ' ? 'request' : sideByKeys(parent?.key ?? '', key)),
    raw: lead === '' || lead === '< ',
    lead: spaced,
    key,
    openKey: '',
  };
  open.push(block);
  return block;
}

function sideByName(name: string): HeaderSet['side'] {
  if (name === ':status') return 'response';
  return REQUEST_ONLY.test(name) ? 'request' : undefined;
}

function headerOf(text: string, name: string, range: TextRange): Header {
  return { ...range, name, value: text.slice(range.start, range.end).replace(/\s+/g, ' ') };
}

/** `Set-Cookie` is known without other headers, so it is read in prose and logs too, but not as a call's argument. */
function cookieInText({ text, start }: Line): HeaderSet[] {
  const match = COOKIE_IN_TEXT.exec(text);
  if (!match || match[1]) return [];
  const offset = match.index + match[0].length;
  const rest = text.slice(offset);
  const quoteEnd = match[2] ? rest.search(new RegExp(`(?<!=)${match[2]}(?!;)`)) : -1;
  const value = quoteEnd < 0 ? beforeClosingQuote(rest) : rest.slice(0, quoteEnd);
  const header = { start: start + offset, end: start + offset + value.length, name: 'set-cookie', value };
  return [{ headers: [header], side: undefined, raw: false }];
}
