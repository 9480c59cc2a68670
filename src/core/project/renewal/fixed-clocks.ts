// A test that sets its own clock compares its dates with that clock, and not with today.
import { builtDatesIn } from '../../formats/fields/built-dates';
import { positionFinder } from '../../text/lines';
import { byStart } from '../../text/range';
import { datesIn } from '../../time/written-dates';

export interface FixedClock {
  ms: number;
  line: number;
  /** It is set for the whole file or suite, and not within one test. */
  isShared: boolean;
}

const CLOCK_WORD = /now|today|clock|free[sz]e|frozen|travel|time|mockdate/i;
/** What stands before the date: a call that sets the clock, or a name for the present. */
const SETS_CLOCK = new RegExp(
  String.raw`(?:setSystemTime|useFakeTimers|freeze_?time|Timecop\.\w+|travel(?:_?to)?|Clock\.fixed|MockDate\.set|setTestNow|Fake\w{0,12}(?:Clock\w{0,4}|TimeProvider)|\bclock|mockDate)\(` +
    String.raw`|(?:now|today|(?:current|frozen|fake|mock(?:ed)?)_?(?:time|date))(?:_?(?:ms|iso|utc|seconds))?['"]?\)?(?:\s?(?::|=>?|:=)\s?|\.\w{0,8}return\w{0,8}(?:\(| = ))`,
  'i',
);
const SETUP = /\b(?:before(?:Each|All)?|set_?up\w*|fixture)\b/i;
const MAX_LEAD = 100;

export function fixedClocksIn(text: string): FixedClock[] {
  if (!CLOCK_WORD.test(text)) return [];
  const positionOf = positionFinder(text);
  return [...datesIn(text), ...builtDatesIn(text)].sort(byStart).flatMap(({ ms, start }) => {
    const above = text.slice(Math.max(0, start - 4 * MAX_LEAD), start).split('\n');
    const lead = above.at(-1) ?? '';
    // Only the last of a line's values belongs to the date.
    const own = lead.slice(-MAX_LEAD).replace(/^.*[,;]/, '');
    if (!SETS_CLOCK.test(own)) return [];
    const isShared =
      /^(?![\s@])/.test(lead) || /\bstatic\b/.test(lead) || SETUP.test(above.slice(-5).join('\n'));
    return { ms, line: positionOf(start).line, isShared };
  });
}
