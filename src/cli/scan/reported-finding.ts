import { renewActionOf } from '../../core/formats/expiry/abilities';
import { namedKind } from '../../core/formats/expiry/faults';
import { isExpiring } from '../../core/formats/expiry/kind';
import type { Credential } from '../../core/model/credential';
import type { Finding } from '../../core/model/finding';
import type { ProblemCode } from '../../core/model/problem';
import type { Settings } from '../../core/model/settings';
import { fingerprintOf, identityOf } from '../../core/project/copies';
import { isDue, isFailing, judge, standingOf, type JudgedFinding } from '../../core/project/judge';
import type { Identified, ReportedFinding } from './report';
import type { Target } from './targets';

export interface Judging {
  now: number;
  settings: Settings;
  failOn: readonly ProblemCode[];
  /** By the rules of `check`, and not as an inventory. */
  isCheck?: boolean;
  /** Also what has no end and does not fail, which for the hashes of a dump would double the memory. */
  identifiesAll?: boolean;
}

/** A finding as the reports need it, but for its place. */
export function reportedOf(
  found: Finding,
  { excluded, exemptions, settings }: Target,
  judging: Judging,
  canRenew: (judged: JudgedFinding) => boolean,
): Omit<ReportedFinding, 'file' | 'start' | 'end'> {
  const { failOn, isCheck } = judging;
  const view = settings ? { now: judging.now, settings } : judging;
  const judged = judge(excluded ? { ...found, context: { silenced: true } } : found, view, exemptions);
  const { credential } = found;
  const facts = { kind: credential.kind.id, ...credential.kind.facts(credential, view) };
  const problems = (isCheck ? judged.checkProblems : judged.problems).map((each) => ({
    ...each,
    failing: isCheck ? isFailing(each.code, judged, failOn) : failOn.includes(each.code),
  }));
  if (!isCheck) return { facts, problems };
  const standing = standingOf(judged);
  if (isDue(standing))
    return {
      facts,
      problems,
      standing,
      ...identify(credential),
      canRenew: canRenew(judged),
      isDate: renewActionOf(credential) === 'moveDate',
    };
  const isPassedOver =
    !credential.window && standing === 'timeless' && !problems.some(({ failing }) => failing);
  return { facts, problems, standing, ...((!isPassedOver || judging.identifiesAll) && identify(credential)) };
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
