import { sep } from 'node:path';
import { InputError } from '../../core/input-error';
import { MAX_FILE_BYTES } from '../../core/limits';
import { PROBLEM_CODES, type ProblemCode } from '../../core/model/problem';
import type { Settings } from '../../core/model/settings';
import { DURATION_HELP, parseDuration } from '../../core/time/duration';
import { momentOf, type Arguments } from '../arguments';
import { EXIT, type ExitCode } from '../exit-code';
import { wantsColour } from '../io/output';
import { readStdin } from '../io/stdin';
import { jsonReporter } from '../scan/json-reporter';
import type { Reporter } from '../scan/report';
import { sarifReporter } from '../scan/sarif-reporter';
import { scanAll } from '../scan/schedule';
import { resolvePaths, targetsOf, type Target } from '../scan/targets';
import { textReporter } from '../scan/text-reporter';
import { writeReports } from '../scan/write-reports';
import { checkPolicy, loadSettings } from '../settings-file';
import { didYouMean } from '../suggest';

const DEFAULT_FAIL_ON: ProblemCode[] = ['expired', 'expiring'];

const FLAG_OF_SETTING = new Map([
  ['expiry.skew', 'skew'],
  ['expiry.warnWithin', 'within'],
  ['exclude', 'exclude'],
]);

export async function run(args: Arguments): Promise<ExitCode> {
  const failOn = failOnOf(args);
  const reporter = reporterOf(args, failOn);
  const now = momentOf(args);
  const settings = settingsOf(args);
  const given = args.positionals.length > 0 ? args.positionals : ['.'];
  const paths = resolvePaths(given.filter((path) => path !== '-'));
  const content = given.includes('-') ? await readStdin('the text', MAX_FILE_BYTES) : undefined;

  async function* targets(): AsyncGenerator<Target> {
    if (content) yield { file: '-', named: true, content };
    yield* targetsOf(paths, { exclude: settings.exclude, noIgnore: args.has('no-ignore') });
  }

  const { failing, missed } = await writeReports(scanAll(targets(), { now, settings }), reporter, failOn);
  if (missed[0]) {
    const others =
      missed.length > 1 ? ` ${missed.length - 1} more of the named paths could not be scanned.` : '';
    throw new InputError(`Cannot scan ${missed[0].file}: ${missed[0].reason}.${others}`);
  }
  return failing > 0 ? EXIT.failed : EXIT.ok;
}

export function moreHelp(): string {
  return `Problem codes:\n  ${PROBLEM_CODES.join(', ')}\n\nDURATION is ${DURATION_HELP}.`;
}

function failOnOf(args: Arguments): ProblemCode[] {
  if (!args.has('fail-on')) return DEFAULT_FAIL_ON;
  const words = args.all('fail-on').flatMap((list) => list.split(',').map((word) => word.trim()));
  if (words.every((word) => word === 'none')) return [];
  const stray = words.find((word) => !PROBLEM_CODES.some((code) => code === word));
  if (stray === undefined) return PROBLEM_CODES.filter((code) => words.includes(code));
  throw new InputError(
    `--fail-on must be none, or a list from ${PROBLEM_CODES.join(', ')}.${didYouMean(stray, PROBLEM_CODES)}`,
  );
}

function reporterOf(args: Arguments, failOn: ProblemCode[]): Reporter {
  switch (args.choice('format', ['text', 'json', 'sarif'])) {
    case 'text':
      return textReporter({ colour: wantsColour(), all: args.has('all'), failOn });
    case 'json':
      return jsonReporter();
    case 'sarif':
      return sarifReporter();
  }
}

function settingsOf(args: Arguments): Settings {
  const skewMs = args.value('skew', DURATION_HELP, parseDuration);
  const warnWithinMs = args.value('within', DURATION_HELP, parseDuration);
  const saved = loadSettings((key) => key !== 'inlayHints' && !args.has(FLAG_OF_SETTING.get(key) ?? ''));
  checkPolicy(saved.hash);
  return {
    ...saved,
    skewMs: skewMs ?? saved.skewMs,
    warnWithinMs: warnWithinMs ?? saved.warnWithinMs,
    exclude: args.has('exclude') ? args.all('exclude').map(fromWorkingDirectory) : saved.exclude,
  };
}

/** Scripts write `--exclude "$PWD/old"`, which as a relative glob would match nothing. */
function fromWorkingDirectory(glob: string): string {
  const root = process.cwd();
  return [sep, '/'].some((slash) => glob.startsWith(root + slash)) ? glob.slice(root.length) : glob;
}
