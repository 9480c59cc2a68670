import { problemsOf } from '../../core/engine/assess';
import { namedKind } from '../../core/formats/expiry/faults';
import { isExpiring } from '../../core/formats/expiry/kind';
import type { Credential } from '../../core/model/credential';
import type { Finding } from '../../core/model/finding';
import type { ProblemCode } from '../../core/model/problem';
import type { Settings } from '../../core/model/settings';
import { fingerprintOf, identityOf } from '../../core/project/copies';
import { withIntent } from '../../core/project/intent';
import { isFailing, verdictOf } from '../../core/project/verdict';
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

/** All of a finding's report but its place. */
export function judge(
  found: Finding,
  { excluded, intent }: Target,
  judging: Judging,
): Omit<ReportedFinding, 'start' | 'end'> {
  const { now, settings, failOn, isCheck } = judging;
  const finding = excluded ? { ...found, context: { silenced: true } } : withIntent(found, intent);
  const { credential } = finding;
  const facts = { kind: credential.kind.id, ...credential.kind.facts(credential, judging) };
  if (!isCheck) {
    const problems = problemsOf(finding, now, settings);
    return { facts, problems: problems.map((each) => ({ ...each, failing: failOn.includes(each.code) })) };
  }
  const { timing, standing, problems } = verdictOf(finding, now, settings);
  const reported = problems.map((each) => ({ ...each, failing: isFailing(each.code, timing, failOn) }));
  const isPassedOver =
    !credential.window && standing === 'timeless' && !reported.some(({ failing }) => failing);
  const identified = isPassedOver && !judging.identifiesAll ? undefined : identify(credential);
  return { facts, problems: reported, standing, identified };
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
