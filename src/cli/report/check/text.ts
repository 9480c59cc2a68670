import type { Copies } from '../../../core/project/copies';
import { inert } from '../../../core/text/inert';
import { formatUtc } from '../../../core/time/format-instant';
import { counted, painter, type Paint } from '../wording';
import { failingProblems, fails, placeText, type Entry, type Sighting } from './entry';
import type { Outcome } from './outcome';
import { remarksOf, resultOf } from './totals';

const MAX_COPIES = 10;

interface TextOptions {
  colour: boolean;
  /** Lists every copy, and what is otherwise only counted. */
  all: boolean;
}

/** The report for someone whose build just went red. */
export function checkText(outcome: Outcome, { colour, all }: TextOptions): string {
  const paint = painter(colour);
  const { entries, rest, summary } = outcome;
  const { verdict, scope } = resultOf(outcome);
  const isClean = entries.length === 0 && summary.missed.length === 0;
  const paragraphs = [
    ...entries.map((entry) => entryLines(entry, all ? Infinity : MAX_COPIES, paint)),
    ...(all ? rest.map(restLines) : []),
    [
      ...remarksOf(outcome).map(inert),
      `${paint(summary.failing ? 'red' : isClean ? 'green' : 'yellow', verdict)} ${scope}`,
    ],
  ];
  return paragraphs.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

function entryLines(entry: Entry, limit: number, paint: Paint): string[] {
  const { copies, remedies } = entry;
  const hidden = copies.length - limit;
  return [
    ...failingProblems(copies[0]).map(({ message }) =>
      paint(fails(entry) ? 'red' : 'yellow', inert(message)),
    ),
    ...copies.slice(0, limit).map(copyLine),
    ...(hidden > 0 ? [`  and ${counted(hidden, 'more copy', 'more copies')}, which --all lists`] : []),
    ...remedies.map(({ lead, command }) => `  ${lead}: ${paint('bold', inert(command))}`),
  ];
}

function restLines(copies: Copies<Sighting>): string[] {
  const [{ name, standing, endsAt }] = copies;
  return [
    inert(`${name}, ${standing}${endsAt === undefined ? '' : `, end ${formatUtc(endsAt)}`}`),
    ...copies.map(copyLine),
  ];
}

function copyLine(copy: Sighting): string {
  return `  ${inert(placeText(copy))}`;
}
