import { groupCopies, type Copies } from '../../../core/project/copies';
import { failsCheck } from '../../../core/project/verdict';
import type { Arguments } from '../../arguments';
import type { Judging } from '../../scan/judge';
import type { Reporter, Summary } from '../../scan/report';
import { remediesOf } from './remedy';
import { failingProblems, type Entry, type Sighting } from './entry';

/** All that a check has found, by distinct credential, the soonest first. */
export interface Outcome {
  judging: Judging;
  summary: Summary;
  /** What fails, or would but for `--fail-on`. */
  entries: Entry[];
  rest: Copies<Sighting>[];
}

/** Unlike a scan, it can print only at the end: the soonest may come last. */
export function checkReporter(
  args: Arguments,
  judging: Judging,
  show: (outcome: Outcome) => string,
): Reporter {
  const [listed, others]: [Sighting[], Sighting[]] = [[], []];
  return {
    begin: () => '',
    file({ file, place, findings }) {
      for (const { identified, standing, ...finding } of findings) {
        if (!identified || !standing) continue;
        const sighting = { ...finding, ...identified, standing, file, place };
        if (failsCheck(standing) || finding.problems.some(({ failing }) => failing)) listed.push(sighting);
        else others.push(sighting);
      }
      return [];
    },
    async end(summary) {
      const entries: Entry[] = [];
      // One hash may be whole in one place and expanded in another, for which the remedies differ.
      for (const copies of distinct(listed, (each) =>
        failingProblems(each)
          .map(({ code }) => code)
          .join(),
      )) {
        entries.push({ copies, remedies: await remediesOf(copies, args) });
      }
      return show({ judging, summary, entries, rest: distinct(others, ({ standing }) => standing) });
    },
  };
}

function distinct(sightings: Sighting[], aspect: (sighting: Sighting) => string): Copies<Sighting>[] {
  const endOf = ([{ endsAt, standing }]: Copies<Sighting>): number =>
    standing === 'broken' ? Number.MAX_VALUE : Math.min(endsAt ?? Infinity, Number.MAX_VALUE);
  return groupCopies(sightings, (each) => `${each.identity} ${aspect(each)}`).sort(
    (a, b) => endOf(a) - endOf(b),
  );
}
