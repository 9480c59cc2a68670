import { memoized } from '../memoize';
import { lexed } from '../text/language';
import { countWhile, type TextRange } from '../text/range';

interface Fence extends TextRange {
  /** Such as `console`, which holds commands and their output. */
  isSession: boolean;
  /** The line that opens it, and the last line of prose before that. */
  caption: string;
}

/** A part of a fence that the shell reads. */
export interface FencedScript {
  text: string;
  start: number;
}

/** Lines that the shell reads as one. */
interface Command extends TextRange {
  script: FencedScript;
}

const FENCE_LINE = /^[ \t>]{0,40}(?:(?:[-*+]|\d{1,3}[.)]) {1,4})?(`{3,}|~{3,})[ \t]*(.*)/gm;
const SCRIPT = /^\{?\.?(?:(?:ba|z|k)?sh|shell(?:-?script)?)(?![\w-])/i;
const SESSION = /^\{?\.?(?:console|terminal|(?:shell|sh|bash)-?session)(?![\w-])/i;
const LINE = /[^\r\n]*(?:\r\n?|\n|$)/g;
const CAPTION_LENGTH = 300;

// `$ `, `% `, and the same after `ann@host:~` or `[ann@host dir]`. A lone `#` is a prompt only in a session.
const PROMPT = String.raw`[$%\u276f\u279c]|(?:\(\S{1,40}\) )?(?:\[[^\]\r\n]{1,80}\]|[\w.-]{1,40}@[\w.-]{1,60}(?:[: ]\S{0,120} ?)?|[~/]\S{0,120} ?)[$#%]|>(?= [a-z])`;
const SCRIPT_PROMPT = new RegExp(String.raw`^[ \t]{0,40}(?:${PROMPT}) `, 'gm');
const SESSION_PROMPT = new RegExp(String.raw`^[ \t]{0,40}(?:${PROMPT}|#) `, 'gm');

const ASSIGNMENT = /^\s*[A-Za-z_]\w*=/;
const LONE_ASSIGNMENT = /^\s*\w+=(?:"[^"]*"|\S*)\s*(?:#.*\s*)?$/;
const PROGRAM = /^\s*(?:[a-z][\w.-]*|[\w.~$-]*\/[\w./-]+) (?![ |=:]|is )/;
/** `hash: $2b…`, or a table's row. */
const LABELLED = /^[\w -]+: |^\s*\w+ \$\w{1,12}\$\S+\s*$/;
const GOES_ON = /(?:\\|\||&&)$/;

/** Tells the script around an offset, if that lies in a command of a Markdown shell fence. */
export function shellFencesIn(text: string): (offset: number) => FencedScript | undefined {
  const fences = fencesOf(text);
  const commandsIn = memoized((fence: Fence) => commandsOf(text, fence));
  return (offset) => {
    const fence = holding(fences, offset);
    return fence && holding(commandsIn(fence), offset)?.script;
  };
}

function holding<T extends TextRange>(ranges: readonly T[], offset: number): T | undefined {
  const range = ranges[countWhile(ranges, ({ start }) => start <= offset) - 1];
  return range && offset < range.end ? range : undefined;
}

function fencesOf(text: string): Fence[] {
  const fences: Fence[] = [];
  let open: { marker: string; fence?: Fence } | undefined;
  for (const { 0: line, 1: marker = '', 2: info = '', index } of text.matchAll(FENCE_LINE)) {
    if (open) {
      if (info !== '' || !marker.startsWith(open.marker)) continue;
      if (open.fence) open.fence.end = index;
      open = undefined;
    } else if (!info.includes('`')) {
      open = { marker };
      const isSession = SESSION.test(info);
      if (!isSession && !SCRIPT.test(info)) continue;
      const above = text.slice(Math.max(0, index - CAPTION_LENGTH), index).trimEnd();
      const caption = above.slice(above.lastIndexOf('\n') + 1) + line;
      fences.push((open.fence = { start: index + line.length, end: text.length, isSession, caption }));
    }
  }
  return fences;
}

/** Where there are prompts, they tell commands from output. Elsewhere the look of a line has to. */
function commandsOf(text: string, { start, end, isSession, caption }: Fence): Command[] {
  const written = text.slice(start, end);
  const isInBlockQuote = /^\s*>/.test(text.slice(text.lastIndexOf('\n', start - 1) + 1, start));
  const body = isInBlockQuote ? written.replace(/^[ >]+/gm, (mark) => ' '.repeat(mark.length)) : written;
  const prompts = [...body.matchAll(isSession ? SESSION_PROMPT : SCRIPT_PROMPT)];
  if (prompts.length > 0) {
    return prompts.flatMap(({ 0: prompt, index }, place) => {
      const from = index + prompt.length;
      return logicalLines(body.slice(from, prompts[place + 1]?.index), start + from).slice(0, 1);
    });
  }
  // The contents of a .env file are often fenced as shell, for the colours.
  const showsSettings = isSession || /\.env\b/.test(caption) || /^\s*#.*\.env\b/m.test(body);
  return logicalLines(body, start).filter((command) => {
    const line = body.slice(command.start - start, command.end - start);
    if (ASSIGNMENT.test(line)) return !showsSettings || !LONE_ASSIGNMENT.test(line);
    return PROGRAM.test(line) && (/^\s*echo /.test(line) || !LABELLED.test(line));
  });
}

function logicalLines(text: string, from: number): Command[] {
  const script = { text, start: from };
  const lexedScript = lexed(text, 'indentedShell');
  const commands: Command[] = [];
  let goesOn = false;
  for (const { 0: line, index } of text.matchAll(LINE)) {
    const [start, end] = [from + index, from + index + line.length];
    const last = commands.at(-1);
    if (last && (goesOn || (lexedScript.spanAt(index)?.start ?? index) < index)) last.end = end;
    else commands.push({ start, end, script });
    goesOn = GOES_ON.test(line.trimEnd().slice(-2));
  }
  return commands;
}
