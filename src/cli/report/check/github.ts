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
import { failingProblems, fails, placeText, type Entry } from './entry';
import type { Outcome } from './outcome';
import { remarksOf, resultOf } from './totals';

/** Adds the report to the job's summary, and gives the step's log. */
export function checkOnGithub(outcome: Outcome): string {
  const { entries, summary } = outcome;
  const { result, scope } = resultOf(outcome);
  const remarks = remarksOf(outcome);
  appendJobSummary([`**${result}** ${scope}`, ...remarks.map(markdownText)], entries.map(summaryItem));
  return [
    // A step shows ten, so each credential gets one before any gets a second.
    ...entries.map((entry) => annotationOf(entry.copies[0], entry)),
    ...entries.flatMap((entry) => entry.copies.slice(1).map((copy) => annotationOf(copy, entry))),
    ...unreadAnnotations(summary),
    ...[...remarks, `${result} ${scope}`].map(logLine),
  ].join('');
}

function annotationOf(copy: CheckedFinding, entry: Entry): string {
  const problems = failingProblems(copy);
  const title = `CredLens: ${problems.map(({ code }) => code).join(', ')}`;
  return annotation(fails(entry) ? 'error' : 'warning', { ...copy, title }, [
    ...problems.map(({ message }) => message),
    ...entry.remedies.map(({ lead, command }) => `${lead}: ${command}`),
  ]);
}

function summaryItem({ copies, remedies }: Entry): string {
  return [
    `- ${failingProblems(copies[0])
      .map(({ message }) => markdownText(message))
      .join(' ')}`,
    ...copies.map(
      (copy) => `  - ${markdownCode(placeText({ ...copy, file: fromRepositoryRoot(copy.file) }))}`,
    ),
    ...remedies.map(({ lead, command }) => `  - ${lead}: ${markdownCode(command)}`),
  ].join('\n');
}
