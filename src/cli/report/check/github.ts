import type { NextStep } from '../../../core/api/expiry';
import { fromRepositoryRoot } from '../../scan/paths';
import type { CheckedFinding } from '../../scan/report';
import {
  annotation,
  appendJobSummary,
  logLine,
  markdownCode,
  markdownText,
  unreadAnnotations,
} from '../workflow';
import { failingProblems, fails, idOf, placeText, type CheckEntry } from './entry';
import type { Outcome } from './outcome';
import { acceptanceOf, mendOf } from './remedy';
import { remarksOf, resultOf, scopeOf } from './totals';

/** Adds the report to the job's summary, and gives the step's log. */
export function checkOnGithub(outcome: Outcome): string {
  const { entries, summary } = outcome;
  const [, result] = resultOf(outcome);
  const scope = scopeOf(outcome);
  const remarks = remarksOf(outcome);
  const acceptance = [acceptanceOf(entries) ?? []].flat();
  const head = [`**${result}** ${scope}`, ...remarks.map(markdownText)];
  appendJobSummary(head, [
    ...entries.map(summaryItem),
    ...acceptance.map((each) => `\n${remedyMarkdown(each)}`),
  ]);
  return [
    // A step shows ten, so each credential gets one before any gets a second.
    ...entries.map((entry) => annotationOf(entry.copies[0], entry)),
    ...entries.flatMap((entry) => entry.copies.slice(1).map((copy) => annotationOf(copy, entry))),
    ...unreadAnnotations(summary),
    ...[...remarks, ...acceptance.map(remedyText), `${result} ${scope}`].map(logLine),
  ].join('');
}

function annotationOf(copy: CheckedFinding, entry: CheckEntry): string {
  const problems = failingProblems(copy);
  const title = `CredLens: ${problems.map(({ code }) => code).join(', ')}`;
  return annotation(fails(entry) ? 'error' : 'warning', { ...copy, title }, [
    ...problems.map(({ message }) => message),
    ...[mendOf([entry]) ?? []].flat().map(remedyText),
    `id ${idOf(entry)}`,
  ]);
}

function summaryItem(entry: CheckEntry): string {
  const { copies } = entry;
  const mend = mendOf([entry]);
  const messages = failingProblems(copies[0]).map(({ message }) => markdownText(message));
  return [
    `- ${messages.join(' ')} id ${idOf(entry)}`,
    ...copies.map(
      (copy) => `  - ${markdownCode(placeText({ ...copy, file: fromRepositoryRoot(copy.file) }))}`,
    ),
    ...(mend ? [`  - ${remedyMarkdown(mend)}`] : []),
  ].join('\n');
}

function remedyText({ text, commands }: NextStep): string {
  return `${text} ${commands.join(' && ')}`.trim();
}

function remedyMarkdown({ text, commands }: NextStep): string {
  return [markdownText(text), ...commands.map(markdownCode)].join(' ');
}
