import type { ProblemCode } from '../../core/api/model';
import { momentOf, type Arguments } from '../arguments';
import type { ExitCode } from '../exit-code';
import { githubReporter } from '../report/github';
import { jsonReporter } from '../report/json';
import { sarifReporter } from '../report/sarif';
import { textReporter } from '../report/text';
import { failOnOf, projectsOf } from '../scan/options';
import type { Reporter } from '../scan/report';
import { runScan } from '../scan/run-scan';

export { scanHelp as moreHelp } from '../scan/options';

const DEFAULT_FAIL_ON: ProblemCode[] = ['expired', 'expiring'];

export async function run(args: Arguments): Promise<ExitCode> {
  const failOn = failOnOf(args, DEFAULT_FAIL_ON);
  const reporter = reporterOf(args, failOn);
  const now = momentOf(args);
  const projects = await projectsOf(args);
  const hasIds = args.all('format').at(-1) === 'json';
  return runScan(args, projects, { now, settings: projects.settings, failOn, hasIds }, reporter);
}

function reporterOf(args: Arguments, failOn: readonly ProblemCode[]): Reporter {
  switch (args.choice('format', ['text', 'json', 'sarif', 'github'])) {
    case 'text':
      return textReporter(failOn, args.has('all'));
    case 'json':
      return jsonReporter();
    case 'sarif':
      return sarifReporter();
    case 'github':
      return githubReporter(failOn);
  }
}
