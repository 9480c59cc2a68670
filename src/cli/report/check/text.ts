import { groupCopies, type Copies } from '../../../core/project/copies';
import { inert } from '../../../core/text/inert';
import { DAY } from '../../../core/time/duration';
import { formatUtc } from '../../../core/time/format-instant';
import type { CheckedFinding } from '../../scan/report';
import { counted, painter, type Paint } from '../wording';
import { failingProblems, fails, placeText, type Entry } from './entry';
import type { Outcome } from './outcome';
import { remarksOf, resultOf } from './totals';

const MAX_COPIES = 10;
/** Up to this many look-alikes get an entry each. */
const MAX_ALIKE = 3;

interface TextOptions {
  colour: boolean;
  /** Lists every copy, and what is otherwise only counted. */
  all: boolean;
}

/** The report for someone whose build just went red. */
export function checkText(outcome: Outcome, { colour, all }: TextOptions): string {
  const paint = painter(colour);
  const { entries, rest, summary } = outcome;
  const { result, scope } = resultOf(outcome);
  const isClean = entries.length === 0 && summary.missed.length === 0;
  const paragraphs = [
    ...(all ? entries.map((entry): Copies<Entry> => [entry]) : folded(entries)).map((alike) =>
      entryLines(alike, all ? Infinity : MAX_COPIES, paint),
    ),
    ...(all ? rest.map(restLines) : []),
    [
      ...remarksOf(outcome).map(inert),
      `${paint(summary.failing ? 'red' : isClean ? 'green' : 'yellow', result)} ${scope}`,
    ],
  ];
  return paragraphs.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

/** A recording may hold dozens of one cookie, each with a value of its own, which end on one day in the same files. */
function folded(entries: Entry[]): Copies<Entry>[] {
  const likenessOf = ({ copies, remedies }: Entry): string => {
    const [{ name, standing, endsAt }] = copies;
    const when = endsAt === undefined ? failingProblems(copies[0])[0]?.message : Math.floor(endsAt / DAY);
    return JSON.stringify([name, standing, when, remedies, [...new Set(copies.map(({ file }) => file))]]);
  };
  const groups = groupCopies(entries, likenessOf).flatMap((alike) =>
    alike.length > MAX_ALIKE ? [alike] : alike.map((entry): Copies<Entry> => [entry]),
  );
  const byFirst = new Map(groups.map((alike) => [alike[0], alike]));
  return entries.map((entry) => byFirst.get(entry)).filter((alike) => alike !== undefined);
}

function entryLines([entry, ...alike]: Copies<Entry>, limit: number, paint: Paint): string[] {
  const { copies, remedies } = entry;
  const hidden = copies.length - limit;
  return [
    ...failingProblems(copies[0]).map(({ message }) =>
      paint(fails(entry) ? 'red' : 'yellow', inert(message)),
    ),
    ...copies.slice(0, limit).map(copyLine),
    ...(hidden > 0 ? [`  and ${counted(hidden, 'more copy', 'more copies')}, which --all lists`] : []),
    ...(alike.length > 0 ? [`  and ${alike.length} more like it there, which --all lists`] : []),
    ...remedies.map(({ lead, command }) => `  ${lead}: ${paint('bold', inert(command))}`),
  ];
}

function restLines(copies: Copies<CheckedFinding>): string[] {
  const [{ name, standing, endsAt }] = copies;
  return [
    inert(`${name}, ${standing}${endsAt === undefined ? '' : `, end ${formatUtc(endsAt)}`}`),
    ...copies.map(copyLine),
  ];
}

function copyLine(copy: CheckedFinding): string {
  return `  ${inert(placeText(copy))}`;
}
