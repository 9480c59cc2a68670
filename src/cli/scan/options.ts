import { sep } from 'node:path';
import { InputError } from '../../core/input-error';
import { PROBLEM_CODES, type ProblemCode } from '../../core/model/problem';
import type { Settings } from '../../core/model/settings';
import { DURATION_HELP, parseDuration } from '../../core/time/duration';
import type { Arguments } from '../arguments';
import { checkPolicy, loadSettings } from '../settings-file';
import { didYouMean } from '../suggest';

const FLAG_OF_SETTING = new Map([
  ['expiry.skew', 'skew'],
  ['expiry.warnWithin', 'within'],
  ['exclude', 'exclude'],
]);

export function scanHelp(): string {
  return `Problem codes:\n  ${PROBLEM_CODES.join(', ')}\n\nDURATION is ${DURATION_HELP}.`;
}

export function failOnOf(args: Arguments, byDefault: readonly ProblemCode[]): readonly ProblemCode[] {
  if (!args.has('fail-on')) return byDefault;
  const words = args.all('fail-on').flatMap((list) => list.split(',').map((word) => word.trim()));
  if (words.every((word) => word === 'none')) return [];
  const stray = words.find((word) => !PROBLEM_CODES.some((code) => code === word));
  if (stray === undefined) return PROBLEM_CODES.filter((code) => words.includes(code));
  throw new InputError(
    `--fail-on must be none, or a list from ${PROBLEM_CODES.join(', ')}.${didYouMean(stray, PROBLEM_CODES)}`,
  );
}

/** The settings of the working directory, with the flags in place of theirs. */
export function settingsOf(args: Arguments): Settings {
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
