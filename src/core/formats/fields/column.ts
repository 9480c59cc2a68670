// The times of one column, in whatever form a spreadsheet has saved them.
import { MAX_REACH } from '../../model/detector';
import type { Unread } from '../../model/finding';
import { countWhile, type TextRange } from '../../text/range';
import { dateInCell, type DateOrder } from '../../time/written-dates';
import type { FieldKey } from './keys';
import type { LoneField } from './scopes';
import { readTime } from './values';

export interface Cell extends TextRange {
  /** Without its quotes and padding. */
  value: string;
}

const SLASHED = /^(\d\d?)[/-](\d\d?)[/-]\d\d/;
const SERIAL = /^\d{5}(?:[.,]\d+)?$/;
/** An epoch time that a spreadsheet has rounded or grouped, or a date in a form or language that is not known. */
const LOOKS_LIKE_TIME =
  /^\d[.,]\d+E\+?(?:0?9|12)$|^\d(?:[., '\u2019\u00a0\u202f]\d{3}){3,4}$|(?<!\d)20\d\d(?!\d)|^20\d{6}$/i;
const MAX_DATE_LENGTH = 64;

const AMBIGUOUS =
  'a date is ambiguous: its column does not show whether the day or the month is first. Write it as YYYY-MM-DD';
const UNKNOWN_FORM = 'a date is in a form that is not known. Write it as YYYY-MM-DD';

/** One field for each cell. `firstCells` are those at the top of the column, which every page knows. */
export function readColumn(
  heading: FieldKey & { written: string },
  cells: Cell[],
  firstCells: Cell[],
  leave: (unread: Unread) => void,
): LoneField[] {
  const orderAt = orderFinder(cells, firstCells);
  return cells.map((cell) => {
    const { value, start, end } = cell;
    const field = { ...heading, literal: value, start, end };
    if (heading.role === 'witness' || value.length > MAX_DATE_LENGTH || !/\d/.test(value) || readTime(value))
      return field;
    if (SERIAL.test(value) && !takesSerial(heading, value)) return field;
    const cellDate = dateInCell(value, orderAt(cell));
    // The epoch itself means "not set".
    if (cellDate) return cellDate.ms > 0 ? { ...field, cellDate } : field;
    const reason = dateInCell(value, 'day-first') ? AMBIGUOUS : LOOKS_LIKE_TIME.test(value) && UNKNOWN_FORM;
    if (reason && heading.role === 'end' && heading.name !== 'exp') leave({ start, end, reason });
    return field;
  });
}

/** Under `expires`, 43200 is more likely twelve hours than a day in 2018. Under `exp`, any number may be points. */
function takesSerial({ name }: FieldKey, value: string): boolean {
  if (name === 'exp') return false;
  return /(?:at|on|date|until|from|after|before)$/.test(name) || Number(value) % 600 !== 0;
}

/** A cell's own order if only one gives a date, else that on which the top of the column and the nearest cells agree. */
function orderFinder(cells: Cell[], firstCells: Cell[]): (cell: Cell) => DateOrder | undefined {
  const atTop = new Set(firstCells.flatMap((cell) => ownOrder(cell) ?? []));
  const telling = cells.filter(ownOrder);
  return (cell) => {
    const [, first, second] = SLASHED.exec(cell.value) ?? [];
    if (first === undefined) return undefined;
    const own = Number(first) === Number(second) ? 'day-first' : ownOrder(cell);
    if (own) return own;
    const next = countWhile(telling, ({ start }) => start < cell.start);
    const near = telling
      .slice(Math.max(0, next - 1), next + 1)
      .filter(({ start }) => Math.abs(start - cell.start) < MAX_REACH);
    const [order, another] = new Set([...atTop, ...near.map(ownOrder)]);
    return another ? undefined : order;
  };
}

function ownOrder({ value }: Cell): DateOrder | undefined {
  const [, first, second] = SLASHED.exec(value) ?? [];
  if (Number(first) > 12) return 'day-first';
  return Number(second) > 12 ? 'month-first' : undefined;
}
