import { CHECKED_CODES } from '../../core/api/project';
import { momentOf, timeOf, type Arguments } from '../arguments';
import type { ExitCode } from '../exit-code';
import { checkReporter, type Outcome } from '../report/check/outcome';
import { checkText } from '../report/check/text';
import { checkOnGithub } from '../report/check/github';
import { jsonReporter } from '../report/json';
import { sarifReporter } from '../report/sarif';
import type { Projects } from '../scan/projects';
import type { Judging } from '../scan/reported-finding';
import { failOnOf, projectsOf } from '../scan/options';
import type { Reporter } from '../scan/report';
import { runScan } from '../scan/run-scan';

export { scanHelp as moreHelp } from '../scan/options';

export async function run(args: Arguments): Promise<ExitCode> {
  const failOn = failOnOf(args, CHECKED_CODES);
  const now = momentOf(args);
  const projects = await projectsOf(args);
  const judging: Judging = {
    now,
    settings: projects.settings,
    failOn,
    isCheck: true,
    until: timeOf(args, 'until'),
    isStrict: args.has('strict'),
    hasIds: args.all('format').at(-1) === 'json',
  };
  return runScan(args, projects, judging, reporterOf(args, projects, judging));
}

function reporterOf(args: Arguments, projects: Projects, judging: Judging): Reporter {
  const showing = (show: (outcome: Outcome) => string): Reporter =>
    checkReporter(args, projects, judging, show);
  switch (args.choice('format', ['text', 'json', 'sarif', 'github'])) {
    case 'text':
      return showing((outcome) => checkText(outcome, args.has('all')));
    case 'json':
      return jsonReporter();
    case 'sarif':
      // A code scanning service opens an alert for each result, and nobody wants one for each dead fixture.
      return sarifReporter(
        ({ code, failing }) => failing || code === 'suspect-time' || code === 'locked-store',
      );
    case 'github':
      return { ...showing(checkOnGithub), hasWorkflowCommands: true };
  }
}
