// What to do about the entries of a check. No command here changes a credential: each only shows a plan.
import type { NextStep } from '../../../core/api/expiry';
import { failsCheck, type Copies } from '../../../core/api/project';
import { contains } from '../../../disk/folders';
import type { Arguments } from '../../arguments';
import { commandLine } from '../../command-line';
import type { Projects } from '../../scan/projects';
import type { CheckedFinding } from '../../scan/report';
import { idOf, type CheckEntry } from './entry';

/** The mend for entries that are alike. A broken hash has none here, since its message says what to do. */
export function mendOf(alike: Copies<CheckEntry>): NextStep | undefined {
  const [{ copies, paths }] = alike;
  const onDisk = copies.filter(({ file, mend }) => mend && file !== '-');
  const mend = (onDisk.find((copy) => !copy.mend?.instead) ?? onDisk[0])?.mend;
  if (!mend || mend.instead) return mend?.instead;
  const flags = [...(mend.isDate ? ['--dates'] : []), ...alike.flatMap((each) => ['--only', idOf(each)])];
  const text = `If it is for tests, see the plan to ${mend.isDate ? 'move its date' : 'renew it'}:`;
  return { text, commands: [commandLine('renew', paths, flags)] };
}

/** Offered once and last, because it makes the check green while a test may stay red. */
export function acceptanceOf(entries: readonly CheckEntry[]): NextStep | undefined {
  const acceptable = entries.filter(({ canAccept }) => canAccept);
  const [first, second] = acceptable;
  if (!first) return undefined;
  const paths = [...new Set(acceptable.flatMap((entry) => (entry.paths.length > 0 ? entry.paths : ['.'])))];
  const flags = ['--only', second ? 'ID' : idOf(first)];
  return {
    text: `If ${second ? 'one' : 'it'} is harmless, accept it. That silences this check, and fixes nothing:`,
    commands: [commandLine('accept', paths.join() === '.' ? [] : paths, flags)],
  };
}

/** Works out how a command would reach all the copies. */
export async function entryOf(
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
