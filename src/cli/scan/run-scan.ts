import { InputError, MAX_FILE_BYTES } from '../../core/api/limits';
import type { Arguments } from '../arguments';
import { EXIT, type ExitCode } from '../exit-code';
import { readStdin } from '../io/stdin';
import type { Projects } from './projects';
import type { Judging } from './reported-finding';
import type { Reporter } from './report';
import { scanAll } from './schedule';
import { resolvePaths, targetsOf, type ScanTarget } from './targets';
import { writeReports } from './write-reports';

/** Scans what the command line names, and hands each file's report to the reporter. */
export async function runScan(
  args: Arguments,
  projects: Projects,
  judging: Judging,
  reporter: Reporter,
): Promise<ExitCode> {
  const given = args.positionals.length > 0 ? args.positionals : ['.'];
  const paths = resolvePaths(given.filter((path) => path !== '-'));
  const content = given.includes('-') ? await readStdin('the text', MAX_FILE_BYTES) : undefined;

  async function* targets(): AsyncGenerator<ScanTarget> {
    if (content) yield { file: '-', named: true, content };
    yield* targetsOf(paths, projects, { noIgnore: args.has('no-ignore') });
  }

  const { failing, missed, unreadFiles } = await writeReports(
    scanAll(targets(), judging, projects),
    reporter,
  );
  if (missed[0]) {
    const others =
      missed.length > 1 ? ` ${missed.length - 1} more of the named paths could not be scanned.` : '';
    throw new InputError(`Cannot scan ${missed[0].file}: ${missed[0].reason}.${others}`);
  }
  return failing > 0 || (judging.isStrict && unreadFiles.size > 0) ? EXIT.failed : EXIT.ok;
}
