import { sep } from 'node:path';
import { InputError } from '../../core/api/limits';
import { PROBLEM_CODES, type ProblemCode } from '../../core/api/model';
import { DURATION_HELP, parseDuration } from '../../core/api/time';
import type { Arguments } from '../arguments';
import { didYouMean } from '../suggest';
import { Projects } from './projects';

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

/** The projects by their settings, with the flags in place of theirs. */
export function projectsOf(args: Arguments): Promise<Projects> {
  const duration = (flag: string): string | undefined =>
    args.value(flag, DURATION_HELP, (text) => (parseDuration(text) === undefined ? undefined : text));
  const flags = {
    'expiry.skew': duration('skew'),
    'expiry.warnWithin': duration('within'),
    exclude: args.has('exclude') ? args.all('exclude').map(fromWorkingDirectory) : undefined,
  };
  return Projects.open({ reads: (key) => key !== 'inlayHints', flags });
}

/** Scripts write `--exclude "$PWD/old"`, which as a relative glob would match nothing. */
function fromWorkingDirectory(glob: string): string {
  const root = process.cwd();
  return [sep, '/'].some((slash) => glob.startsWith(root + slash)) ? glob.slice(root.length) : glob;
}
