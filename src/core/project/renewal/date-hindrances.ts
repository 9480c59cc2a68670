// Why a date is to stay where it stands.
import { fixedClocksIn, type FixedClock } from './fixed-clocks';
import { signedDateTest } from './signed-dates';
import type { Occurrence, SurveyedFile } from './surveyed-file';

export interface Hindrance {
  reason: string;
  /** The user wants it so, and the job is done without this copy. */
  isMeant?: boolean;
}

/** How far the user has singled a date out: not at all, by naming its file, or by pointing at it. */
type Consent = 'none' | 'named' | 'pointed';

type DateHindranceTest = (
  copy: Pick<Occurrence, 'finding' | 'line' | 'timing'>,
  newEnd: number,
  consent: Consent,
) => Hindrance | undefined;

const DEADLINE = 'not a test or fixture, so it may be a real deadline. Name the file to move it';
const DEADLINE_FILE = /(?:^|[/\\])(?:\.snyk|security\.txt)$/i;
/** A clock within a test governs the lines about it. */
const CLOCK_REACH = 15;

export function dateHindrancesIn({
  path,
  text = '',
  isTestPath,
}: Pick<SurveyedFile, 'path' | 'text' | 'isTestPath'>): DateHindranceTest {
  const isSigned = signedDateTest(text);
  let clocks: FixedClock[] | undefined;
  return ({ finding, line, timing }, newEnd, consent) => {
    if (isSigned(finding)) return { reason: 'under a signature' };
    if (consent === 'pointed') return undefined;
    const isTest = (isTestPath ?? finding.context.inTestSource) && !DEADLINE_FILE.test(path);
    if (!isTest && consent === 'none') return { reason: DEADLINE, isMeant: timing === 'example' };
    const old = Number(finding.credential.window?.end);
    // A clock after the date expects it to be expired. With a clock before it, the date does not break the test.
    const clock = (clocks ??= fixedClocksIn(text)).find(({ ms, isShared, line: own }) =>
      ms >= old ? ms <= newEnd : consent === 'none' && (isShared || Math.abs(own - line) <= CLOCK_REACH),
    );
    return clock && { reason: `the test sets its own clock in line ${clock.line}, so you can accept it` };
  };
}
