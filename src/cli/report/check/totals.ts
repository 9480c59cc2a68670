import type { Copies } from '../../../core/project/copies';
import type { Standing } from '../../../core/project/judge';
import { formatExactSpan, formatSpan } from '../../../core/time/duration';
import { formatUtc, isOnCalendar } from '../../../core/time/format-instant';
import type { CheckedFinding } from '../../scan/report';
import { counted } from '../wording';
import { fails, isSuspect, placeText } from './entry';
import type { Outcome } from './outcome';

const MAX_NAMED = 3;

/** The lines that stand between the entries and the result: the rest, what was not judged, and what comes next. */
export function remarksOf(outcome: Outcome): string[] {
  return [restLine(outcome), unjudgedLine(outcome), nextLine(outcome)].filter((line) => line !== undefined);
}

export function resultOf({ entries, summary, judging }: Outcome): { result: string; scope: string } {
  const scope = `Checked ${counted(summary.findings, 'credential')} in ${counted(summary.files, 'file')}.`;
  const failing = entries.filter(fails).length;
  if (failing > 0)
    return {
      result: `Failed: ${counted(failing, 'credential needs', 'credentials need')} attention.`,
      scope,
    };
  if (summary.missed.length > 0) return { result: 'Incomplete: a named path could not be read.', scope };
  if (entries.length > 0)
    return { result: `Passed, as --fail-on leaves out the ${entries.length} above.`, scope };
  return {
    result: `Passed: nothing is due within ${formatExactSpan(judging.settings.warnWithinMs)}.`,
    scope,
  };
}

function restLine({ rest, judging }: Outcome): string | undefined {
  const longAgo = `ended over ${formatExactSpan(judging.settings.warnWithinMs)} ago`;
  const words: [Standing, string, string][] = [
    ['long-dead', longAgo, longAgo],
    ['recording', 'is a recording that lived under a day', 'are recordings that lived under a day'],
    ['example', 'is an example in prose or a comment', 'are examples in prose or comments'],
    ['later', 'ends later', 'end later'],
    ['not-started', 'has not started', 'have not started'],
    ['meant', 'is accepted, ignored or meant to end', 'are accepted, ignored or meant to end'],
  ];
  const parts = words.flatMap(([standing, one, many]) => {
    const { length } = standingAs(standing, rest);
    return length > 0 ? [counted(length, one, many)] : [];
  });
  const inputs = standingAs('test-input', rest).map(([first]) => placeText(first));
  const all = parts.concat(named(inputs, 'damaged hash in a test', 'damaged hashes in tests') ?? []);
  return all.length > 0 ? `Not failing: ${all.join(', ')}.` : undefined;
}

function unjudgedLine({ rest, entries, summary: { skipped, notes } }: Outcome): string | undefined {
  const places = (groups: Copies<CheckedFinding>[]): string[] => groups.map(([first]) => placeText(first));
  const locked = standingAs('locked', rest).map(([{ file }]) => file);
  const suspect = [...entries.map(({ copies }) => copies), ...rest].filter(([first]) => isSuspect(first));
  const parts = [
    named(locked, 'locked keystore', 'locked keystores'),
    named(places(suspect), 'with a suspect time', 'with a suspect time'),
    named(
      places(standingAs('unjudged', rest)),
      'whose end is encrypted or not stated',
      'whose end is encrypted or not stated',
      0,
    ),
    named(
      skipped.map(({ file, reason }) => `${file}: ${reason}`),
      'skipped file',
      'skipped files',
    ),
    named(
      notes.map(({ file, line, reason }) => `${file}:${line}: ${reason}`),
      'unread place',
      'unread places',
    ),
  ].filter((part) => part !== undefined);
  const hint = locked.length > 0 ? ' Passwords go in CREDLENS_STORE_PASSWORDS.' : '';
  return parts.length > 0 ? `Not judged: ${parts.join('; ')}.${hint}` : undefined;
}

function nextLine({ rest, entries, judging: { now } }: Outcome): string | undefined {
  if (entries.length > 0) return undefined;
  const next = rest
    .map(([first]) => first)
    .find(
      ({ standing, endsAt = NaN }) =>
        (standing === 'later' || standing === 'not-started') && endsAt > now && isOnCalendar(endsAt),
    );
  if (next?.endsAt === undefined) return undefined;
  return `Next to end: ${next.name} in ${formatSpan(next.endsAt - now)} (${formatUtc(next.endsAt)}), at ${placeText(next)}.`;
}

function standingAs(standing: Standing, groups: Copies<CheckedFinding>[]): Copies<CheckedFinding>[] {
  return groups.filter(([first]) => first.standing === standing);
}

function named(names: string[], one: string, many: string, limit = MAX_NAMED): string | undefined {
  if (names.length === 0) return undefined;
  const shown = [...names.slice(0, limit), ...(names.length > limit ? ['…'] : [])];
  return counted(names.length, one, many) + (limit > 0 ? ` (${shown.join(', ')})` : '');
}
