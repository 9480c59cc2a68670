import type { NextStep } from '../../../core/api/expiry';
import { groupCopies, type Copies } from '../../../core/api/project';
import { counted, inert } from '../../../core/api/text';
import { DAY, formatUtc } from '../../../core/api/time';
import { paint } from '../../io/output';
import type { CheckedFinding } from '../../scan/report';
import { failingProblems, fails, idOf, placeText, type CheckEntry } from './entry';
import type { Outcome } from './outcome';
import { acceptanceOf, mendOf } from './remedy';
import { remarksOf, resultOf, scopeOf } from './totals';

const MAX_COPIES = 10;
/** Up to this many look-alikes get an entry each. */
const MAX_ALIKE = 3;

/** The report for someone whose build just went red. `all` lists every copy, and what is otherwise only counted. */
export function checkText(outcome: Outcome, all: boolean): string {
  const { entries, rest } = outcome;
  const mendLines = mendWriter();
  const acceptance = acceptanceOf(entries);
  const paragraphs = [
    ...(all ? entries.map((entry): Copies<CheckEntry> => [entry]) : folded(entries)).map((alike) => [
      ...entryLines(alike, all ? Infinity : MAX_COPIES),
      ...mendLines(alike).map((line) => `  ${line}`),
    ]),
    ...(all ? rest.map(restLines) : []),
    [
      ...remarksOf(outcome).map(inert),
      ...(acceptance ? remedyLines(acceptance) : []),
      `${paint(...resultOf(outcome))} ${scopeOf(outcome)}`,
    ],
  ];
  return paragraphs.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

/** A recording may hold dozens of one cookie, each with a value of its own, which end on one day in the same files. */
function folded(entries: CheckEntry[]): Copies<CheckEntry>[] {
  const likenessOf = ({ copies }: CheckEntry): string => {
    const [{ name, standing, endsAt, mend }] = copies;
    const when = endsAt === undefined ? failingProblems(copies[0])[0]?.message : Math.floor(endsAt / DAY);
    return JSON.stringify([name, standing, when, mend, [...new Set(copies.map(({ file }) => file))]]);
  };
  const groups = groupCopies(entries, likenessOf).flatMap((alike) =>
    alike.length > MAX_ALIKE ? [alike] : alike.map((entry): Copies<CheckEntry> => [entry]),
  );
  const byFirst = new Map(groups.map((alike) => [alike[0], alike]));
  return entries.map((entry) => byFirst.get(entry)).filter((alike) => alike !== undefined);
}

function entryLines([entry, ...alike]: Copies<CheckEntry>, limit: number): string[] {
  const { copies } = entry;
  const hidden = copies.length - limit;
  return [
    ...failingProblems(copies[0]).map(
      ({ message }, index) =>
        paint(fails(entry) ? 'red' : 'yellow', inert(message)) +
        (index ? '' : paint('dim', `  id ${idOf(entry)}`)),
    ),
    ...copies.slice(0, limit).map(copyLine),
    ...(hidden > 0 ? [`  and ${counted(hidden, 'more copy', 'more copies')}, which --all lists`] : []),
    ...(alike.length > 0 ? [`  and ${alike.length} more like it there, which --all lists`] : []),
  ];
}

/** A step that several entries share is written out for the first of them. */
function mendWriter(): (alike: Copies<CheckEntry>) => string[] {
  const firstWith = new Map<string, string>();
  return (alike) => {
    const mend = mendOf(alike);
    if (!mend) return [];
    const first = firstWith.get(JSON.stringify(mend));
    if (first) return [`Next step: as for ${first}.`];
    firstWith.set(JSON.stringify(mend), idOf(alike[0]));
    return remedyLines(mend);
  };
}

function remedyLines({ text, commands }: NextStep): string[] {
  return [inert(text), ...commands.map((command) => `  ${paint('bold', inert(command))}`)];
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
