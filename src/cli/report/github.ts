import type { ProblemCode } from '../../core/api/model';
import { fromRepositoryRoot } from '../scan/paths';
import type { ReportedProblem, Reporter } from '../scan/report';
import { totalsText } from './text';
import {
  annotation,
  appendJobSummary,
  logLine,
  markdownCode,
  markdownText,
  unreadAnnotations,
  type Level,
} from './workflow';

const MAX_LISTED = 2000;

/** A scan for GitHub Actions: an annotation for each problem, and a job summary with the failing ones first. */
export function githubReporter(failOn: readonly ProblemCode[]): Reporter {
  const items = { failing: [] as string[], others: [] as string[] };
  return {
    hasWorkflowCommands: true,
    begin: () => '',
    *file({ file, findings }) {
      for (const { start, end, problems } of findings) {
        for (const problem of problems) {
          const { code, message, failing } = problem;
          yield annotation(levelOf(problem), { file, start, end, title: `CredLens: ${code}` }, [message]);
          const list = failing ? items.failing : items.others;
          if (list.length >= MAX_LISTED) continue;
          const place = markdownCode(`${fromRepositoryRoot(file)}:${start.line}`);
          list.push(`- ${failing ? '**Fails:** ' : ''}${place} ${markdownText(message)}`);
        }
      }
    },
    end(summary) {
      const totals = totalsText(summary, failOn);
      const unread = unreadAnnotations(summary);
      const caveat =
        unread.length > 0
          ? [`Files or places that were not read: ${unread.length}. The log names them.`]
          : [];
      appendJobSummary([totals, ...caveat], [...items.failing, ...items.others], summary.problems);
      return unread.join('') + logLine(totals);
    },
  };
}

/** A step shows ten of each level, so nothing else may crowd out what fails. */
function levelOf({ failing, severity }: ReportedProblem): Level {
  return failing ? 'error' : severity === 'error' || severity === 'warning' ? 'warning' : 'notice';
}
