import { failsCheck, groupCopies, type Copies } from '../../../core/api/project';
import { contains } from '../../../disk/folders';
import type { Arguments } from '../../arguments';
import type { Projects } from '../../scan/projects';
import type { Judging } from '../../scan/reported-finding';
import { isChecked, type CheckedFinding, type Reporter, type Summary } from '../../scan/report';
import { failingProblems, type CheckEntry } from './entry';

/** All that a check has found, by distinct credential, the soonest first. */
export interface Outcome {
  judging: Judging;
  summary: Summary;
  /** The real time, where `--at` names another. */
  today?: number;
  /** What fails, or would but for `--fail-on`. */
  entries: CheckEntry[];
  rest: Copies<CheckedFinding>[];
}

/** Unlike a scan, it can print only at the end: the soonest may come last. */
export function checkReporter(
  args: Arguments,
  projects: Projects,
  judging: Judging,
  show: (outcome: Outcome) => string,
): Reporter {
  const [listed, others]: [CheckedFinding[], CheckedFinding[]] = [[], []];
  return {
    begin: () => '',
    file({ findings }) {
      for (const finding of findings.filter(isChecked)) {
        const isListed = failsCheck(finding.standing) || finding.problems.some(({ failing }) => failing);
        (isListed ? listed : others).push(finding);
      }
      return [];
    },
    async end(summary) {
      const entries: CheckEntry[] = [];
      // One hash may be whole in one place and expanded in another, for which the remedies differ.
      const codesOf = (each: CheckedFinding): string => String(failingProblems(each).map(({ code }) => code));
      for (const copies of distinct(listed, codesOf)) entries.push(await entryOf(copies, args, projects));
      const today = args.has('at') ? Date.now() : undefined;
      return show({ judging, summary, today, entries, rest: distinct(others, ({ standing }) => standing) });
    },
  };
}

/** Works out how a command would reach all the copies. */
async function entryOf(
  copies: Copies<CheckedFinding>,
  args: Arguments,
  projects: Projects,
): Promise<CheckEntry> {
  const files = [...new Set(copies.map(({ file }) => file).filter((file) => file !== '-'))];
  const ignored = new Set<string>();
  for (const file of files) if (await projects.isGitIgnored(file)) ignored.add(file);
  const isUsualWalk = args.positionals.length === 0 && !args.has('no-ignore');
  const isOffTheWalk = (file: string): boolean =>
    ignored.has(file) || !contains(process.cwd(), file) || file.split('/').includes('node_modules');
  const named = isUsualWalk ? [] : files.filter(isOffTheWalk);
  return {
    copies,
    paths: named.length > 0 && named.length < files.length ? ['.', ...named] : named,
    canAccept: failsCheck(copies[0].standing) && ignored.size < files.length,
  };
}

function distinct(
  findings: CheckedFinding[],
  aspect: (finding: CheckedFinding) => string,
): Copies<CheckedFinding>[] {
  const endOf = ([{ endsAt, standing }]: Copies<CheckedFinding>): number =>
    standing === 'broken' ? Number.MAX_VALUE : Math.min(endsAt ?? Infinity, Number.MAX_VALUE);
  return groupCopies(findings, (each) => `${each.identity} ${aspect(each)}`).sort(
    (a, b) => endOf(a) - endOf(b),
  );
}
