import { nextMinutesChange } from '../model/countdown';
import type { Finding } from '../model/finding';
import type { Viewpoint } from '../model/settings';
import { nextStatusChange } from '../model/window';
import { MINUTE } from '../time/duration';
import type { Exemptions } from './exemptions';
import { judge, longDeadFrom, type JudgedFinding } from './judge';

/** Some findings at one moment, and how long that stays true. */
export interface JudgedPage<F extends Finding = Finding> extends Viewpoint {
  exemptions: Exemptions | undefined;
  judged: JudgedFinding<F>[];
  /** When a timing next changes. */
  timingsUntil: number;
  /** When a timing or a message next changes. */
  until: number;
  /** The same, if a message may lag by up to a minute: where no countdown stands beside it. */
  roughlyUntil: number;
}

export function judgePage<F extends Finding>(
  findings: readonly F[],
  { now, settings }: Viewpoint,
  exemptions?: Exemptions,
): JudgedPage<F> {
  const judged = findings.map((finding) => judge(finding, { now, settings }, exemptions));
  let [timingsUntil, reworded] = [Infinity, Infinity];
  for (const { finding, timing, problems } of judged) {
    const { window } = finding.credential;
    if (!window || finding.context.silenced) continue;
    const fading = timing === 'just-ended' ? longDeadFrom(window, settings) : Infinity;
    timingsUntil = Math.min(timingsUntil, nextStatusChange(window, now, settings), fading);
    if (problems.length > 0) reworded = Math.min(reworded, nextMinutesChange(window, now, settings));
  }
  const until = Math.min(timingsUntil, reworded);
  const roughlyUntil = Math.min(timingsUntil, onTheMinute(reworded));
  return { now, settings, exemptions, judged, timingsUntil, until, roughlyUntil };
}

/** Judges a page again only when the time, the settings or the exemptions call for it. */
export class JudgedPages<F extends Finding = Finding> {
  private readonly byPage = new WeakMap<readonly F[], JudgedPage<F>>();

  of(page: readonly F[], view: Viewpoint, exemptions: Exemptions | undefined): JudgedPage<F> {
    const known = this.byPage.get(page);
    const hasSameRules = known?.settings === view.settings && known.exemptions === exemptions;
    if (hasSameRules && known.now <= view.now && view.now < known.until) return known;
    const judged = judgePage(page, view, exemptions);
    this.byPage.set(page, judged);
    return judged;
  }
}

/** Rounds up, so that everything that is in no hurry shares one wake-up. */
export function onTheMinute(moment: number): number {
  return Math.ceil(moment / MINUTE) * MINUTE;
}
