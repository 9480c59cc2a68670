// An echo repeats the time of a credential where no finding is made of it: in an assertion, or in a comment.
import { renewerOf } from '../../formats/expiry/abilities';
import { movesDate } from '../../formats/expiry/date-renewer';
import type { Successor } from '../../formats/expiry/renewer';
import { builtDatesIn } from '../../formats/fields/built-dates';
import { claimsOf } from '../../formats/tokens/renew';
import { memoized } from '../../memoize';
import type { Finding } from '../../model/finding';
import { commentTest } from '../../text/in-comment';
import { languageOf } from '../../text/language';
import { lineBefore } from '../../text/lines';
import { byStart, countWhile, overlapTest } from '../../text/range';
import type { TextChange } from '../../text/splice';
import { DAY, SECOND } from '../../time/duration';
import { datesIn, type WrittenDate } from '../../time/written-dates';
import { signedRangesIn } from './signed-documents';
import { signedObjectsIn } from './signed-dates';
import { ASSERTION, SPEAKS_OF_END } from './test-words';
import type { SurveyedFile } from './surveyed-file';

const SPEAKS_OF_START = /(?<![a-z])(iat|nbf)(?![a-z])|(issued)|not.?before/i;
const CONTINUES = /[(,=:]\s*$/;
const MAX_LINE = 200;
/** A decoded payload of thirty lines, and some remarks. */
const PAYLOAD_REACH = 4096;

/** For each end whose plain dates all move, how far. */
export type DateSteps = ReadonlyMap<number, number>;

/** The changes that keep the echoes in a file true. `replaced` are its own findings that change, in order. */
export function echoChanges(
  file: SurveyedFile,
  replaced: readonly Finding[],
  successorOf: (finding: Finding) => Successor | undefined,
  projectSteps: DateSteps,
): TextChange[] {
  const { text = '', path, copies, isTestPath } = file;
  const tokens = replaced.filter(({ credential }) => renewerOf(credential)?.action === 'renew');
  const ownSteps = new Map(
    replaced
      .filter(({ credential }) => movesDate(renewerOf(credential)))
      .map((finding) => {
        const old = Number(finding.credential.window?.end);
        return [old, Number(successorOf(finding)?.end) - old];
      }),
  );
  const followsDates = ownSteps.size > 0 || (isTestPath && projectSteps.size > 0);
  if (tokens.length === 0 && !followsDates) return [];

  // A date that is a finding has been judged by itself.
  const judged = copies.filter(({ timing }) => timing !== 'example').map(({ finding }) => finding);
  const isSpokenFor = overlapTest([
    ...judged,
    ...replaced,
    ...signedRangesIn(text),
    ...signedObjectsIn(text),
  ]);
  const isInComment = commentTest(text, languageOf(path, text));
  const oldAndNewClaims = memoized((token: Finding) =>
    [token.credential.text, successorOf(token)?.text ?? ''].map((each) => claimsOf(each)?.values),
  );

  function stepOf(date: WrittenDate): number | undefined {
    const step = ownSteps.get(date.ms) ?? (isTestPath ? projectSteps.get(date.ms) : undefined);
    const isNear = tokens.length > 0 && isInComment(date.start);
    if (step === undefined && !isNear) return undefined;
    const statement = statementAt(text, date);
    // In another file, many things end at one midnight by chance.
    const isSame = ownSteps.has(date.ms) || date.ms % DAY !== 0 || ASSERTION.test(statement);
    if (step !== undefined && isSame && SPEAKS_OF_END.test(statement) && !SPEAKS_OF_START.test(statement))
      return step;
    if (!isNear) return undefined;
    const start = SPEAKS_OF_START.exec(
      lineBefore(text, date.start, MAX_LINE).replace(/^.*,(?=[^,]*[:=])/, ''),
    );
    const claim = start ? (start[1]?.toLowerCase() ?? (start[2] ? 'iat' : 'nbf')) : 'exp';
    const [old, next] =
      nearest(tokens, date)
        .map((token) => oldAndNewClaims(token).map((claims) => Number(claims?.[claim]) * SECOND))
        .find(([ms]) => says(date, ms)) ?? [];
    return old === undefined || next === undefined ? undefined : floored(next, date) - floored(old, date);
  }

  return [...datesIn(text), ...builtDatesIn(text)].sort(byStart).flatMap((date) => {
    const step = isSpokenFor(date) ? undefined : stepOf(date);
    return (step && step % date.stepMs === 0 && date.movedBy(step)) || [];
  });
}

/** The token after a comment and the one before it, the nearer first. */
function nearest(tokens: readonly Finding[], { start }: WrittenDate): Finding[] {
  const next = countWhile(tokens, (token) => token.start < start);
  const distance = (token: Finding): number => Math.max(token.start - start, start - token.end);
  return tokens
    .slice(Math.max(0, next - 1), next + 1)
    .filter((token) => distance(token) <= PAYLOAD_REACH)
    .sort((a, b) => distance(a) - distance(b));
}

function says(date: WrittenDate, ms = NaN): boolean {
  return floored(date.ms, date) === floored(ms, date);
}

function floored(ms: number, { stepMs }: WrittenDate): number {
  return Math.floor(ms / stepMs) * stepMs;
}

/** Its line, with the one or two above if they leave their value to it. */
function statementAt(text: string, { start, end }: WrittenDate): string {
  const [own = '', ...above] = text
    .slice(Math.max(0, start - 2 * MAX_LINE), start)
    .split('\n')
    .reverse();
  const hasKey = /\w["']?\s?(?::|=>?)\s/.test(own);
  const count = hasKey
    ? 0
    : above
        .slice(0, 2)
        .concat('')
        .findIndex((line) => !CONTINUES.test(line));
  const [rest = ''] = text.slice(end, end + MAX_LINE).split('\n', 1);
  // Of an object on one line, only the date's own key counts.
  if (hasKey && /[,{]\s*["']?\w+["']?\s?(?::|=>?)\s[^,]*$/.test(own))
    return own.replace(/^.*[,{](?=\s*["']?\w+["']?\s?[:=])/, '');
  return [...above.slice(0, count), own, rest].join(' ');
}
