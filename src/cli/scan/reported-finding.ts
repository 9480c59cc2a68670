import { isExpiring, namedKind } from '../../core/api/expiry';
import type { Credential, Finding, ProblemCode, Settings, Viewpoint } from '../../core/api/model';
import {
  fingerprintOf,
  identityOf,
  isDue,
  isFailing,
  judge,
  standingOf,
  type Exemptions,
  type JudgedFinding,
} from '../../core/api/project';
import type { Mend } from '../../core/api/renewal';
import type { Identified, ReportedFinding } from './report';
import type { ScanTarget } from './targets';

export interface Judging {
  now: number;
  settings: Settings;
  failOn: readonly ProblemCode[];
  /** By the rules of `check`, and not as an inventory. */
  isCheck?: boolean;
  /** All that ends between now and then is due too. */
  until?: number;
  /** A file that could not be read in full fails the run. */
  isStrict?: boolean;
  /** Every finding gets its fingerprint, which takes time for the hashes of a dump. */
  hasIds?: boolean;
}

/** A finding as the reports need it, but for its place. */
export function reportedOf(
  found: Finding,
  { excluded, settings }: ScanTarget,
  exemptions: Exemptions,
  judging: Judging,
  mendOf: (judged: JudgedFinding) => Mend,
): Omit<ReportedFinding, 'file' | 'start' | 'end'> {
  const { failOn, isCheck } = judging;
  const view = settings ? { now: judging.now, settings } : judging;
  const finding = excluded ? { ...found, context: { silenced: true } } : found;
  const judged = judge(...reachingTo(judging.until, finding, view), exemptions);
  const { credential } = found;
  const facts = { kind: credential.kind.id, ...credential.kind.facts(credential, view) };
  const problems = (isCheck ? judged.checkProblems : judged.problems).map((each) => ({
    ...each,
    failing: isCheck ? isFailing(each.code, judged, failOn) : failOn.includes(each.code),
  }));
  const fingerprint = judging.hasIds ? fingerprintOf(credential) : undefined;
  if (!isCheck) return { facts, problems, fingerprint };
  const standing = standingOf(judged);
  const isPassedOver =
    !credential.window && standing === 'timeless' && !problems.some(({ failing }) => failing);
  if (isPassedOver) return { facts, problems, standing, fingerprint };
  return {
    facts,
    problems,
    standing,
    ...identify(credential),
    mend: isDue(standing) ? mendOf(judged) : undefined,
  };
}

/** What ends before `until` is judged with a span that reaches it, and as if it had started. */
function reachingTo(until: number | undefined, finding: Finding, view: Viewpoint): [Finding, Viewpoint] {
  const { credential } = finding;
  const { window } = credential;
  const { now, settings } = view;
  if (until === undefined || typeof window?.end !== 'number' || window.end <= now || window.end > until) {
    return [finding, view];
  }
  const start = window.start === undefined ? undefined : Math.min(window.start, now - 1);
  return [
    { ...finding, credential: { ...credential, window: { ...window, start } } },
    { now, settings: { ...settings, warnWithinMs: until - now } },
  ];
}

function identify(credential: Credential): Identified {
  const end = credential.window?.end;
  return {
    fingerprint: fingerprintOf(credential),
    identity: identityOf(credential),
    name: isExpiring(credential) ? namedKind(credential) : credential.kind.name,
    endsAt: typeof end === 'number' ? end : undefined,
  };
}
