// A credential that is expired on purpose is not renewed.
import { isExpiring } from '../../formats/expiry/credential';
import { YEAR } from '../../time/duration';
import type { JudgedFinding, Timing } from '../judge';
import { expiredByTestIn } from './test-titles';

const BY_USER = 'expired on purpose, ignored or accepted';
const SUSPECT = 'its time looks wrong, which a test may want';
export const BY_TEST = 'a test expects it to be expired';

/** Gives the reason why a copy in `text` is to stay as it is, if there is one. */
export function whyMeantIn(text: string): (copy: JudgedFinding, line: number) => string | undefined {
  let isExpiredByTest: ReturnType<typeof expiredByTestIn> | undefined;
  return ({ timing, finding: { credential, context } }, line) => {
    if (timing === 'meant') return BY_USER;
    if (!isExpiring(credential) || !credential.kind.renewer) return undefined;
    // Before its end too: the test may set its own clock.
    if (context.expiredOnPurpose) return BY_USER;
    const { end } = credential.window;
    if (credential.suspicion || (typeof end === 'number' && end < 2 * YEAR)) return SUSPECT;
    isExpiredByTest ??= expiredByTestIn(text);
    return isExpiredByTest(line, isOld(timing)) ? BY_TEST : undefined;
  };
}

/** It ended so long ago, or lived so briefly, that no test can rely on its being valid today. */
export function isOld(timing: Timing): boolean {
  return timing === 'long-dead' || timing === 'recording';
}
