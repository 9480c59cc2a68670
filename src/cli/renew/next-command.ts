import { nextStepOf } from '../../core/api/expiry';
import { memoized } from '../../core/api/project';
import {
  dateHindrancesIn,
  isRewritable,
  NEEDS_DATES_FLAG,
  type InventoryItem,
  type Occurrence,
  type Renewal,
} from '../../core/api/renewal';
import type { Arguments } from '../arguments';
import { commandLine } from '../command-line';

/** Without these, the command would take other credentials than this run did, or renew them otherwise. */
const REPEATED = ['for', 'within', 'only', 'key'];
const SWITCHES = ['expired', 'from-now', 'dates', 'new-keys'];

/**
 * The commands that mend what a run refuses: the same run with one more flag, or another program's. Ours has no
 * `--write`, so that its plan is read first. `withheld` gives the key files that need consent.
 */
export function nextCommands(
  args: Arguments,
  withheld: ReadonlyMap<InventoryItem, string>,
): (renewal: Renewal) => string[] {
  const given = [
    ...REPEATED.flatMap((flag) => args.all(flag).flatMap((value) => [`--${flag}`, value])),
    ...SWITCHES.filter((flag) => args.has(flag)).map((flag) => `--${flag}`),
  ];
  const again = (...flags: string[]): string[] => [
    commandLine('renew', args.positionals, [...given, ...flags]),
  ];
  const hindrancesIn = memoized(dateHindrancesIn);
  const wouldMove = (copy: Occurrence): boolean => {
    const consent = args.positionals.includes(copy.path) ? 'named' : 'none';
    return isRewritable(copy) && !hindrancesIn(copy.file)(copy, Infinity, consent);
  };
  return ({ item, refusal, needsNewKey }) => {
    const keyFile = withheld.get(item);
    if (!item.renewer) return nextStepOf(item.credential).commands;
    if (keyFile) return again('--key', keyFile);
    if (needsNewKey && !args.has('new-keys')) return again('--new-keys');
    return refusal === NEEDS_DATES_FLAG && item.copies.some(wouldMove) ? again('--dates') : [];
  };
}
