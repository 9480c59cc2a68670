import { nextStepOf, renewerOf } from '../../formats/expiry/abilities';
import type { NextStep } from '../../formats/expiry/credential';
import { movesDate } from '../../formats/expiry/date-renewer';
import { refusalOf } from '../../input-error';
import { overlapTest, type TextSource } from '../../text/range';
import type { JudgedFinding } from '../judge';
import { dateHindrancesIn } from './date-hindrances';
import { whyMeantIn } from './meant';
import { isSignedWithinBase64, signedRangesIn } from './signed-documents';

/** How a credential that is due can be mended. Plain data, which crosses threads. */
export interface Mend {
  /** Renewing it takes `--dates`. */
  isDate?: boolean;
  /** What to do where a renewal would not take it, even with its key. */
  instead?: NextStep;
}

export type MendFinder = (copy: JudgedFinding, line: number) => Mend;

const SIGNED = 'A signature covers it. Ask whoever signed the document for a new one.';

/** Asks the rules of a renewal about the copies in one text, so that `check` never advises what `renew` refuses. */
export function mendsIn(source: TextSource, path: string, isTestPath?: boolean): MendFinder {
  const text = source.slice(0, source.length);
  const isSigned = overlapTest(signedRangesIn(text));
  const whyMeant = whyMeantIn(text);
  const hindranceTo = dateHindrancesIn({ path, text, isTestPath });
  const instead = (step: string): Mend => ({ instead: { text: step, commands: [] } });

  return (copy, line) => {
    const { finding } = copy;
    const renewer = renewerOf(finding.credential);
    if (!renewer) return { instead: nextStepOf(finding.credential) };
    if (isSigned(finding) || isSignedWithinBase64(finding)) return instead(SIGNED);
    try {
      renewer.signature?.keyTest();
    } catch (error) {
      return instead(refusalOf(error));
    }
    const isDate = movesDate(renewer);
    const reason =
      whyMeant(copy, line) ?? (isDate && hindranceTo({ ...copy, line }, Infinity, 'none')?.reason);
    return reason ? instead(`A renewal leaves it: ${reason}.`) : { isDate };
  };
}
