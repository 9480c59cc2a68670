import { appendFileSync } from 'node:fs';
import { inert } from '../../core/api/text';
import { warn } from '../io/output';
import { reasonOf } from '../../disk/system-error';
import { fromRepositoryRoot } from '../scan/paths';
import type { ReportedFinding, Summary } from '../scan/report';

/** GitHub drops a job summary of over 1 MiB. */
const MAX_SUMMARY_BYTES = 900_000;

export type Level = 'error' | 'warning' | 'notice';

interface Annotation extends Partial<Pick<ReportedFinding, 'start' | 'end'>> {
  file: string;
  title: string;
}

/** A workflow command of GitHub Actions. The log shows its message alone, so that begins with the place. */
export function annotation(level: Level, { file, start, end, title }: Annotation, lines: string[]): string {
  const path = fromRepositoryRoot(file);
  // The runner drops the columns of a range that spans lines.
  const columns =
    start && start.line === end?.line ? { col: start.column, endColumn: end.column } : { col: start?.column };
  const properties = Object.entries({ file: path, line: start?.line, ...columns, title })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  const message = `${inert(path)}${start ? `:${start.line}` : ''}: ${lines.map(inert).join('\n')}`;
  return `::${level} ${properties.join(',')}::${escaped(message, /[%\r\n]/g)}\n`;
}

/** What was not read must not pass for clean. */
export function unreadAnnotations({ skipped, notes }: Summary): string[] {
  const title = 'CredLens: not read';
  return [
    ...skipped.map(({ file, reason }) => annotation('warning', { file, title }, [`Skipped: ${reason}.`])),
    ...notes.map(({ file, reason, ...start }) =>
      annotation('warning', { file, start, title }, [`Not read: ${reason}.`]),
    ),
  ];
}

/** A plain line of the log. It must begin with our own words. */
export function logLine(text: string): string {
  return `${inert(text)}\n`;
}

/** Text that stays text in Markdown: no link, image, HTML or table cell can begin in it. */
export function markdownText(text: string): string {
  return inert(text).replace(/[\\`*_[\]<>|&~#!$@]|:(?=\/)|(?<=www)\./gi, '\\$&');
}

export function markdownCode(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [fence, space] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return fence + space + inert(text) + space + fence;
}

/** Adds to the job's summary, if this is a job. What does not fit is left off the end, and counted. */
export function appendJobSummary(head: string[], items: string[], total = items.length): void {
  const path = process.env.GITHUB_STEP_SUMMARY;
  if (!path) return;
  let bytes = 0;
  const fitting = items.filter((item) => (bytes += Buffer.byteLength(item) + 1) <= MAX_SUMMARY_BYTES);
  const rest = total > fitting.length ? `\n${total - fitting.length} more are in the log.\n` : '';
  try {
    appendFileSync(
      path,
      `${['### CredLens', ...head].join('\n\n')}\n\n${fitting.map((item) => `${item}\n`).join('')}${rest}\n`,
    );
  } catch (error) {
    warn(`Cannot write the job summary: ${reasonOf(error)}.`);
  }
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
