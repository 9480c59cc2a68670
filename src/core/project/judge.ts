import { problemsOf } from '../engine/assess';
import { isExpiring } from '../formats/expiry/credential';
import { HTTP_CACHE } from '../formats/http/cache';
import type { Finding } from '../model/finding';
import type { Problem, ProblemCode } from '../model/problem';
import type { Settings, Viewpoint } from '../model/settings';
import { statusAt, type Window } from '../model/window';
import { DAY } from '../time/duration';
import { withExemptions, type Exemptions } from './exemptions';

/** Where a credential stands by its time alone. */
export type Timing =
  | 'ends-soon'
  | 'just-ended'
  | 'long-dead'
  /** Its whole life is under a day, and over or not yet begun: no test can rely on it. */
  | 'recording'
  /** A field or a cookie in prose or in a comment. */
  | 'example'
  | 'later'
  | 'not-started'
  /** Its end is encrypted, on a server or past a limit. */
  | 'unjudged'
  /** Accepted, ignored, named as expired, judged at its signing, or with its problem turned off. */
  | 'meant'
  /** It has no end that could break anything: a hash, a token with no expiry, a cache header. */
  | 'timeless';

/** A finding at one moment. The commands, the problems and the view all go by this record. */
export interface JudgedFinding<F extends Finding = Finding> {
  /** With its file's exemptions in its context. */
  finding: F;
  timing: Timing;
  problems: Problem[];
  /** The same, and `expired` for a field or a cookie that has just ended. */
  checkProblems: Problem[];
}

/** The `standing` in the JSON of `check`: the timing, unless something more pressing is wrong. */
export type Standing = Timing | 'broken' | 'test-input' | 'locked';

const TIME_CODES: readonly ProblemCode[] = ['expired', 'expiring'];
const BROKEN_CODES: readonly ProblemCode[] = [
  'damaged-hash',
  'dollar-expansion',
  'over-escaped',
  'key-mismatch',
];

/** What `check` fails on by default. */
export const CHECKED_CODES: readonly ProblemCode[] = [...TIME_CODES, ...BROKEN_CODES];

export function judge<F extends Finding>(
  found: F,
  { now, settings }: Viewpoint,
  exemptions?: Exemptions,
): JudgedFinding<F> {
  const finding = withExemptions(found, exemptions);
  const byWindow = timingOf(finding, now, settings);
  const problems = problemsOf(finding, now, settings);
  const checkProblems = byWindow === 'just-ended' ? problemsOf(asIfLive(finding), now, settings) : problems;
  const timing = isDue(byWindow) && !hasAny(checkProblems, TIME_CODES) ? 'meant' : byWindow;
  return { finding, timing, problems, checkProblems };
}

export function standingOf({ finding, timing, problems }: JudgedFinding): Standing {
  if (isDue(timing)) return timing;
  const broken = problems.filter(({ code }) => BROKEN_CODES.includes(code));
  if (broken.length > 0)
    return broken.every(({ code }) => isTestInput(code, finding)) ? 'test-input' : 'broken';
  return hasAny(problems, ['locked-store']) ? 'locked' : timing;
}

/** Parsers are tested with damaged hashes. */
function isTestInput(code: ProblemCode, { context }: Finding): boolean {
  return code === 'damaged-hash' && context.inTestSource === true;
}

export function hasAny(problems: readonly Problem[], codes: readonly ProblemCode[]): boolean {
  return problems.some(({ code }) => codes.includes(code));
}

/** It ends, or has ended, within the span either side of the moment. */
export function isDue(standing: Standing): boolean {
  return standing === 'ends-soon' || standing === 'just-ended';
}

export function failsCheck(standing: Standing): boolean {
  return isDue(standing) || standing === 'broken';
}

/** Whether one problem fails `check`. What is not due never fails it for its time, whatever the codes. */
export function isFailing(
  code: ProblemCode,
  { finding, timing }: JudgedFinding,
  failOn = CHECKED_CODES,
): boolean {
  return (
    failOn.includes(code) && !isTestInput(code, finding) && (isDue(timing) || !TIME_CODES.includes(code))
  );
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
  if (context.isExample) return 'example';
  // Judged at a past moment, what was recorded since then is not about to end.
  if (lifeOf(window) < DAY && (window.issued ?? now) > now + settings.skewMs) return 'recording';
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
