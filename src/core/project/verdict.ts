import { problemsOf } from '../engine/assess';
import { isExpiring } from '../formats/expiry/kind';
import { HTTP_CACHE } from '../formats/http/cache';
import type { Finding } from '../model/finding';
import type { Problem, ProblemCode } from '../model/problem';
import type { Settings } from '../model/settings';
import { statusAt, type Window } from '../model/window';
import { DAY } from '../time/duration';

/** Where a credential stands by its time alone. */
export type Timing =
  | 'ends-soon'
  | 'just-ended'
  | 'long-dead'
  /** It has ended, and its whole life was under a day: no test can have relied on it. */
  | 'recording'
  | 'later'
  | 'not-started'
  /** Its end is encrypted, on a server or past a limit. */
  | 'unjudged'
  /** Accepted, ignored, named as expired, judged at its signing, or with its problem turned off. */
  | 'meant'
  /** It has no end that could break anything: a hash, a token with no expiry, a cache header. */
  | 'timeless';

export type Standing = Timing | 'broken' | 'locked';

/** What `check`, `accept`, `renew` and the workspace view make of a finding at one moment. */
export interface Verdict {
  timing: Timing;
  /** The timing, unless something more pressing is wrong. */
  standing: Standing;
  /** Those of a scan, and `expired` for a field or a cookie that has just ended. */
  problems: Problem[];
}

const TIME_CODES: readonly ProblemCode[] = ['expired', 'expiring'];
const BROKEN_CODES: readonly ProblemCode[] = [
  'damaged-hash',
  'dollar-expansion',
  'over-escaped',
  'key-mismatch',
];

/** What `check` fails on by default. */
export const CHECKED_CODES: readonly ProblemCode[] = [...TIME_CODES, ...BROKEN_CODES];

export function verdictOf(finding: Finding, now: number, settings: Settings): Verdict {
  const byWindow = timingOf(finding, now, settings);
  const problems = problemsOf(byWindow === 'just-ended' ? asIfLive(finding) : finding, now, settings);
  const has = (codes: readonly ProblemCode[]): boolean => problems.some(({ code }) => codes.includes(code));

  const timing = isDue(byWindow) && !has(TIME_CODES) ? 'meant' : byWindow;
  if (isDue(timing)) return { timing, standing: timing, problems };
  return {
    timing,
    standing: has(BROKEN_CODES) ? 'broken' : has(['locked-store']) ? 'locked' : timing,
    problems,
  };
}

/** It ends, or has ended, within the span either side of the moment. */
export function isDue(standing: Standing): boolean {
  return standing === 'ends-soon' || standing === 'just-ended';
}

export function failsCheck(standing: Standing): boolean {
  return isDue(standing) || standing === 'broken';
}

/** Whether one problem fails `check`. What is not due never fails it for its time, whatever the codes. */
export function isFailing(code: ProblemCode, timing: Timing, failOn = CHECKED_CODES): boolean {
  return failOn.includes(code) && (isDue(timing) || !TIME_CODES.includes(code));
}

/** The moment at which what has just ended becomes long dead. */
export function longDeadFrom({ end }: Window, { skewMs, warnWithinMs }: Settings): number {
  return typeof end === 'number' ? end + skewMs + warnWithinMs + 1 : Infinity;
}

function timingOf({ credential, context }: Finding, now: number, settings: Settings): Timing {
  const { window, kind, pastLimit } = credential;
  if (context.silenced || context.judgedAtSigning) return 'meant';
  if (pastLimit) return 'unjudged';
  if (!window || kind === HTTP_CACHE) return 'timeless';
  switch (statusAt(window, now, settings)) {
    case 'no-expiry':
      return 'timeless';
    case 'unknown':
      return 'unjudged';
    case 'not-yet-valid':
      return 'not-started';
    case 'active':
      return 'later';
    case 'expiring':
      return 'ends-soon';
    case 'expired':
      if (context.expiredOnPurpose) return 'meant';
      if (lifeOf(window) < DAY) return 'recording';
      return now < longDeadFrom(window, settings) ? 'just-ended' : 'long-dead';
  }
}

/** From the later of its issue and its start, since an `nbf` of 0 says nothing. Infinity if neither is known. */
function lifeOf({ start = -Infinity, issued = -Infinity, end, lengthMs }: Window): number {
  return lengthMs ?? (typeof end === 'number' ? end - Math.max(start, issued) : Infinity);
}

/** A scan is silent on ended fields and cookies, as most are recorded. One that ended just now may break a test. */
function asIfLive(finding: Finding): Finding {
  const { credential } = finding;
  if (!isExpiring(credential) || !credential.kind.recorded) return finding;
  const kind = { ...credential.kind, recorded: false };
  return { ...finding, credential: { ...credential, kind } };
}
