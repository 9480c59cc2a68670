import type { Note, Row } from '../model/card';
import { shortened } from '../text/inert';

/**
 * VS Code shows 250 pixels of a hover. Under the heading and the bar that leaves eight lines, of which a
 * problem's message takes up to two. Each is about this many pixels wide beside a label.
 */
const LINES = { alone: 8, underProblem: 6 };
const LINE_WIDTH = 610;
/** A line that wraps gives up the room of its last word. */
const WRAPPED_SHARE = 0.85;

/** A card's rows and notes, by where they stand in a hover. */
export interface Folded {
  warnings: Note[];
  lead: Row[];
  remarks: Note[];
  /** What did not fit of the leading rows. */
  overflow: Row[];
  below: Row[];
  footnotes: Note[];
}

/** Cuts the leading rows, so that a long one does not push the next out of sight. */
export function fold(allRows: Row[], allNotes: Note[], isUnderProblem: boolean): Folded {
  const rows = allRows.filter(({ detail }) => !detail);
  const notes = allNotes.filter(({ detail, caveat }) => !detail && !caveat);
  const warnings = notes.filter(({ warning }) => warning);
  const remarks = notes.filter(({ warning }) => !warning);
  const leading = rows.filter(({ below }) => !below);

  let spare =
    LINES[isUnderProblem ? 'underProblem' : 'alone'] -
    leading.length -
    sum(warnings.map(({ text }) => linesOf(text)));
  const [lead, overflow]: [Row[], Row[]] = [[], []];
  for (const row of leading) {
    const lines = Math.max(1, Math.min(linesOf(row.value), 1 + spare));
    spare -= lines - 1;
    const [head, rest] = cut(row.value, lines === 1 ? LINE_WIDTH : lines * LINE_WIDTH * WRAPPED_SHARE);
    lead.push({ ...row, value: head });
    const label = `${rest === row.value ? 'Whole' : 'More'} ${row.label.toLowerCase()}`;
    if (rest) overflow.push({ label, value: rest });
  }
  return {
    warnings,
    lead,
    remarks: remarks.filter(({ below }) => !below),
    overflow,
    below: rows.filter(({ below }) => below),
    footnotes: remarks.filter(({ below }) => below),
  };
}

/** A list is split between two items. A single long word, such as an address, is given again whole. */
function cut(text: string, width: number): [head: string, rest?: string] {
  if (lengthWithin(text, width) === text.length) return [text];
  const length = lengthWithin(text, width - widthOf(' …'));
  const space = [', ', ' ']
    .map((gap) => text.lastIndexOf(gap, length - 1) + gap.length)
    .find((at) => at > length / 2);
  return space ? [`${text.slice(0, space)}…`, text.slice(space)] : [shortened(text, length), text];
}

function linesOf(text: string): number {
  const width = widthOf(text.slice(0, 2000));
  return width <= LINE_WIDTH ? 1 : Math.ceil(width / (LINE_WIDTH * WRAPPED_SHARE));
}

function lengthWithin(text: string, width: number): number {
  let length = 0;
  for (let left = width; length < text.length; length++) {
    left -= characterWidth(text.charAt(length));
    if (left < 0) break;
  }
  return length;
}

function widthOf(text: string): number {
  return sum(Array.from(text, characterWidth));
}

/** In pixels, at 14 px in DejaVu Sans, the widest of the usual interface fonts. */
function characterWidth(character: string): number {
  if (/[ijlIJfrt .,:;/|'\u00b7-]/.test(character)) return 5;
  if (/[mwMW@%\u2026]/.test(character) || character > '\u2e7f') return 14;
  return /[A-Z]/.test(character) ? 10 : 8.8;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
