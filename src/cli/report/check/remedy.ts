// What to do about the entries of a check. No command here changes a credential: each only shows a plan.
import type { NextStep } from '../../../core/api/expiry';
import type { Copies } from '../../../core/api/project';
import { commandLine } from '../../command-line';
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
