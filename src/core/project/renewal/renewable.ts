import { renewActionOf, renewerOf } from '../../formats/expiry/abilities';
import { movesDate } from '../../formats/expiry/date-renewer';
import { InputError } from '../../input-error';
import { overlapTest, type TextRange, type TextSource } from '../../text/range';
import type { JudgedFinding } from '../judge';
import { dateHindrancesIn, type DateHindranceTest } from './date-hindrances';
import { whyMeantIn } from './meant';
import { isSignedWithinBase64, signedRangesIn } from './signed-documents';

export type RenewableTest = (copy: JudgedFinding, line: number) => boolean;

/** Whether a renewal would take a copy in this text, given its key. It is what `check` may advise. */
export function renewableTestIn(source: TextSource, path = '', isTestPath?: boolean): RenewableTest {
  let hindranceTo: DateHindranceTest | undefined;
  let around:
    { isSigned: (range: TextRange) => boolean; whyMeant: ReturnType<typeof whyMeantIn> } | undefined;
  return (copy, line) => {
    const { finding } = copy;
    if (!renewActionOf(finding.credential) || isSignedWithinBase64(finding)) return false;
    try {
      renewerOf(finding.credential)?.signature?.keyTest();
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
    if (!around) {
      const text = source.slice(0, source.length);
      around = { isSigned: overlapTest(signedRangesIn(text)), whyMeant: whyMeantIn(text) };
    }
    if (around.isSigned(finding) || around.whyMeant(copy, line)) return false;
    if (!movesDate(renewerOf(finding.credential))) return true;
    hindranceTo ??= dateHindrancesIn({ path, text: source.slice(0, source.length), isTestPath });
    return !hindranceTo({ ...copy, line }, Infinity, 'none');
  };
}
