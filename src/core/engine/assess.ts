import { nextMinutesChange } from '../model/countdown';
import type { Finding } from '../model/finding';
import { DEFAULT_SEVERITIES, type Problem } from '../model/problem';
import { forOpenFile, type Settings } from '../model/settings';
import { nextStatusChange, statusAt } from '../model/window';
import { MINUTE } from '../time/duration';

/** The problems of a finding at one moment, after every rule that keeps CredLens quiet but `exclude`. */
export function problemsOf({ credential, context }: Finding, now: number, settings: Settings): Problem[] {
  if (context.silenced) return [];
  return credential.kind.faults(credential, context, { now, settings }).flatMap((fault) => {
    const severity = settings.severities[fault.code] ?? DEFAULT_SEVERITIES[fault.code];
    return severity === 'off' ? [] : [{ code: fault.code, severity, message: fault.message }];
  });
}

export interface Flagged<F extends Finding = Finding> {
  finding: F;
  problems: Problem[];
  /** It is `expiring` by the fixed window alone, which is no problem in an open file. */
  isFresh: boolean;
}

/** The findings that have problems at one moment, and how long that stays true. */
export interface Assessment<F extends Finding = Finding> {
  flagged: Flagged<F>[];
  settings: Settings;
  from: number;
  until: number;
  /** The same, if a message may lag by up to a minute: where no countdown stands beside it. */
  roughlyUntil: number;
}

export function assess<F extends Finding>(
  findings: readonly F[],
  now: number,
  settings: Settings,
): Assessment<F> {
  const assessment: Assessment<F> = {
    flagged: [],
    settings,
    from: now,
    until: Infinity,
    roughlyUntil: Infinity,
  };
  const open = forOpenFile(settings);
  for (const finding of findings) {
    const problems = problemsOf(finding, now, settings);
    const { window } = finding.credential;
    const isFresh = window !== undefined && statusAt(window, now, open) === 'active';
    if (problems.length > 0) assessment.flagged.push({ finding, problems, isFresh });
    if (!window || finding.context.silenced) continue;
    const changed = Math.min(nextStatusChange(window, now, settings), nextStatusChange(window, now, open));
    const reworded = problems.length > 0 ? nextMinutesChange(window, now, settings) : Infinity;
    assessment.until = Math.min(assessment.until, changed, reworded);
    assessment.roughlyUntil = Math.min(assessment.roughlyUntil, changed, onTheMinute(reworded));
  }
  return assessment;
}

/** Assesses a page of findings again only when the time or the settings call for it. */
export class Assessments<F extends Finding = Finding> {
  private readonly byPage = new WeakMap<readonly F[], Assessment<F>>();

  of(page: readonly F[], now: number, settings: Settings): Assessment<F> {
    const known = this.byPage.get(page);
    if (known?.settings === settings && known.from <= now && now < known.until) return known;
    const assessment = assess(page, now, settings);
    this.byPage.set(page, assessment);
    return assessment;
  }
}

/** Rounds up, so that everything that is in no hurry shares one wake-up. */
export function onTheMinute(moment: number): number {
  return Math.ceil(moment / MINUTE) * MINUTE;
}
