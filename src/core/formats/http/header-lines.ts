import type { TextRange } from '../../text/range';
import type { Side } from './header-set';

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
  NAME.lastIndex = lead.length;
  const name = NAME.exec(text)?.[1];
  return name === undefined
    ? undefined
    : { lead, name: name.toLowerCase(), valueStart: start + NAME.lastIndex };
}

export function startLine({ text }: Line): StartLine | undefined {
  const match = START_LINE.exec(text.slice(0, MAX_LOG_LEAD));
  return match ? { side: match[1] ? 'request' : 'response', lead: text.slice(0, match.index) } : undefined;
}

export function indentOf({ text }: Line): number {
  return text.length - text.trimStart().length;
}
