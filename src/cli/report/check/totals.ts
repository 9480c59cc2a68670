import type { Copies, Standing } from '../../../core/api/project';
import { counted } from '../../../core/api/text';
import { formatExactSpan, formatSpan, formatUtc, isOnCalendar } from '../../../core/api/time';
import type { Style } from '../../io/output';
import type { CheckedFinding } from '../../scan/report';
import { fails, isSuspect, placeText } from './entry';
import type { Outcome } from './outcome';

const MAX_NAMED = 3;

/** The lines that stand between the entries and the result: the rest, what was not judged, and the nearest ends. */
export function remarksOf(outcome: Outcome): string[] {
  return [restLine, subkeyLine, unjudgedLine, lastLine, nextLine, endedSinceTodayLine].flatMap(
    (line) => line(outcome) ?? [],
  );
}

export function scopeOf({ summary: { findings, files } }: Outcome): string {
  return `Checked ${counted(findings, 'credential')} in ${counted(files, 'file')}.`;
}

export function resultOf({ entries, summary, judging }: Outcome): [Style, string] {
  const { now, until = now, settings, isStrict } = judging;
  const failing = entries.filter(fails).length;
  const unread =
    summary.unreadFiles.size > 0 && `${counted(summary.unreadFiles.size, 'file')} could not be read in full`;
  if (failing > 0)
    return ['red', `Failed: ${counted(failing, 'credential needs', 'credentials need')} attention.`];
  if (summary.missed.length > 0) return ['yellow', 'Incomplete: a named path could not be read.'];
  if (unread && isStrict) return ['red', `Failed: ${unread}, and --strict is on.`];
  if (entries.length > 0) return ['yellow', `Passed, as --fail-on leaves out the ${entries.length} above.`];
  if (unread) return ['yellow', `Passed in part: ${unread}. --strict fails on that.`];
  const isFurther = until - now > settings.warnWithinMs;
  const span = isFurther ? `until ${formatUtc(until)}` : `within ${formatExactSpan(settings.warnWithinMs)}`;
  return ['green', `Passed: nothing is due ${span}.`];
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

/** A program that names such a subkey by its id can no longer sign, though the primary key is still valid. */
function subkeyLine({ rest, judging: { now, until = now, settings } }: Outcome): string | undefined {
  const horizon = Math.max(until, now + settings.warnWithinMs);
  const names = rest
    .flatMap(([first]) => {
      const { facts, standing } = first;
      const subkey = 'signingSubkey' in facts && standing !== 'meant' ? facts.signingSubkey : undefined;
      const end = Date.parse(subkey?.expiresAt ?? '');
      return subkey && end <= horizon ? [{ first, keyId: subkey.keyId, end }] : [];
    })
    .sort((a, b) => b.end - a.end)
    .map(
      ({ first, keyId, end }) =>
        `${keyId} of ${first.name} ${end <= now ? 'ended' : 'ends'} ${formatUtc(end)}, at ${placeText(first)}`,
    );
  const subkeys = named(names, 'signing subkey', 'signing subkeys');
  return subkeys && `Not failing, since the primary key can still sign: ${subkeys}.`;
}

function unjudgedLine({ rest, entries, summary: { skipped, notes }, judging }: Outcome): string | undefined {
  // What fails the run is named in full.
  const limit = judging.isStrict ? Infinity : MAX_NAMED;
  const places = (groups: Copies<CheckedFinding>[]): string[] => groups.map(([first]) => placeText(first));
  const locked = standingAs('locked', rest).map(([{ file }]) => file);
  const suspect = [...entries.map(({ copies }) => copies), ...rest].filter(([first]) => isSuspect(first));
  const unstated = standingAs('unjudged', rest);
  const files = skipped.map(({ file, reason }) => `${file}: ${reason}`);
  const unread = notes.map(({ file, line, reason }) => `${file}:${line}: ${reason}`);
  const parts = [
    named(locked, 'locked keystore', 'locked keystores', limit),
    named(places(suspect), 'with a suspect time', 'with a suspect time'),
    unstated.length > 0 ? `${unstated.length} whose end is encrypted or not stated` : undefined,
    named(files, 'skipped file', 'skipped files', limit),
    named(unread, 'unread place', 'unread places', limit),
  ].filter((part) => part !== undefined);
  const hint = locked.length > 0 ? ' Passwords go in CREDLENS_STORE_PASSWORDS.' : '';
  return parts.length > 0 ? `Not judged: ${parts.join('; ')}.${hint}` : undefined;
}

/** A test may have been red for longer than `--within`, so the last credential that ended is named. */
function lastLine({ rest, entries, judging: { now } }: Outcome): string | undefined {
  const last = entries.length > 0 ? undefined : standingAs('long-dead', rest).at(-1)?.[0];
  if (last?.endsAt === undefined || !isOnCalendar(last.endsAt)) return undefined;
  return `Last to end: ${last.name}, ${formatSpan(now - last.endsAt)} ago (${formatUtc(last.endsAt)}), at ${placeText(last)}.`;
}

/** With a distant `--at`, what ends well before that day counts as long dead and passes, which may surprise. */
function endedSinceTodayLine({ rest, entries, today, judging: { now } }: Outcome): string | undefined {
  if (today === undefined) return undefined;
  const worksOnlyToday = ([{ endsAt = NaN, facts }]: Copies<CheckedFinding>): boolean =>
    today < endsAt && endsAt <= now && !('notBefore' in facts && Date.parse(facts.notBefore ?? '') > today);
  const passing = standingAs('long-dead', rest).filter(worksOnlyToday).length;
  const count = passing + entries.filter(({ copies }) => worksOnlyToday(copies)).length;
  if (count === 0) return undefined;
  const advice =
    passing > 0 ? ` To fail on ${count === 1 ? 'it' : 'all of them'}, use --until in place of --at.` : '';
  return `${counted(count, 'credential works', 'credentials work')} today and would have ended by then.${advice}`;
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
  return `${counted(names.length, one, many)} (${shown.join(', ')})`;
}
