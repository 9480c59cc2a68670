import { InputError } from '../../core/api/limits';
import { inert } from '../../core/api/text';
import { errorCode, reasonOf } from '../../disk/system-error';

/** GitHub, Azure Pipelines and TeamCity obey `##[`, `##vso[` and `##teamcity[` anywhere in a log. */
const COMMAND_ANYWHERE = /#(?=(?:vso|teamcity)?\[)(?<=##)/g;
/** GitHub also obeys a line that begins with `::`, however it is indented. */
const COMMAND_AT_START = /:(?=:)(?<=^[^\S\n]*:)/gm;

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Style = keyof typeof STYLES;

let readerLeft = false;

/** Resolves once the text is handed on, so that a slow reader holds the writer back. It takes whole lines. */
export async function print(
  text: string,
  { hasWorkflowCommands }: { hasWorkflowCommands?: boolean } = {},
): Promise<void> {
  if (readerLeft || !text) return;
  const safe = hasWorkflowCommands ? text.replace(COMMAND_ANYWHERE, escape) : withoutCommands(text);
  const error = await new Promise((done) => withoutErrorEvents(process.stdout).write(safe, done));
  if (!error) return;
  // As after `| head`. The command still ends with its true exit code.
  readerLeft = ['EPIPE', 'ECONNRESET', 'EOF'].includes(errorCode(error) ?? '');
  if (!readerLeft) throw new InputError(`Cannot write the output: ${reasonOf(error)}.`);
}

/** One line on standard error. */
export function warn(message: string): void {
  printAside(`credlens: ${inert(message)}\n`);
}

/** Prompts and progress go to standard error, and so stay out of piped output. */
export function printAside(text: string): void {
  withoutErrorEvents(process.stderr).write(withoutCommands(text));
}

/** A file's name or a claim must not steer the job that prints it. In a JSON string, the escape keeps the value. */
function withoutCommands(text: string): string {
  return text.replace(COMMAND_ANYWHERE, escape).replace(COMMAND_AT_START, escape);
}

export function wantsColour(): boolean {
  return process.stdout.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

export function paint(style: Style, text: string): string {
  return wantsColour() ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** A failed write also emits an event, which would end the process with a stack trace if no one listened. */
function withoutErrorEvents(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return stream.listeners('error').includes(ignore) ? stream : stream.on('error', ignore);
}

function ignore(): void {}

/** JSON on one line that a terminal shows inertly: `JSON.stringify` leaves C1 and bidirectional controls as they are. */
export function toJson(value: unknown): string {
  return inertJson(JSON.stringify(value));
}

export function inertJson(json: string): string {
  return json.replace(/[\x7f-\x9f\u061c\u200b-\u200f\u2028-\u202e\u2060-\u2069\ufeff]/g, escape);
}

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Indented rows whose cells line up. */
export function columns(rows: string[][]): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  const line = (row: string[]): string =>
    row.map((cell, column) => (column < row.length - 1 ? cell.padEnd(widths[column] ?? 0) : cell)).join('  ');
  return rows.map((row) => `  ${line(row)}`).join('\n');
}
