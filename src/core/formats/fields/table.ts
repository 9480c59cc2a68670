import { HEAD_LENGTH } from '../../model/detector';
import type { Unread } from '../../model/finding';
import { matchAt } from '../../text/range';
import { readColumn, type Cell } from './column';
import { readKey, type FieldKey } from './keys';
import { Scopes, type Field, type LoneField } from './scopes';

/** Within the margin of a page, so that a row is read alike from either side. */
const MAX_ROW_LENGTH = 16 * 1024;
const CELLS = [',', '\t', ';', '|'].map(
  (delimiter) =>
    new RegExp(
      `( *"(?:[^"]|""){0,${MAX_ROW_LENGTH}}" *|[^${delimiter}\\r\\n]*)([${delimiter}]|(?![^\\r\\n]))`,
      'y',
    ),
);
/** A byte order mark, empty lines, and comments that hold no delimiter. */
const PREAMBLE = /^\uFEFF?(?:(?:#[^\r\n,\t;|]*)?[\r\n]+)*/;
/** A spreadsheet may put `sep=;`, titles and a row of group names above the headings. */
const MAX_HEADER_ROWS = 12;
const HAS_VALUE = /^\d/;
const REST_OF_LINE = /[^\r\n]*[\r\n]*/y;

interface Header {
  cell: RegExp;
  width: number;
  columns: { key: FieldKey; written: string; index: number }[];
}

/**
 * The cells under known keys in CSV or TSV, each with the others of its row. The text may begin
 * anywhere, even inside quotes, so a row counts only if it has as many cells as the header.
 */
export function readTable(text: string, head: string, leave: (unread: Unread) => void): Field[] {
  const header = headerOf(head);
  if (!header) return [];

  const rows = rowsOf(text, header);
  // The head of a longer file may end in the middle of a row.
  const firstRows = rowsOf(head, header).slice(0, head.length < HEAD_LENGTH ? undefined : -1);
  const columns = header.columns.map(({ key, written, index }) => {
    const cellsOf = (all: Cell[][]): Cell[] => all.map((row) => row[index] as Cell);
    return readColumn({ ...key, written }, cellsOf(rows), cellsOf(firstRows), leave);
  });
  return rows.flatMap((_, index) => {
    const row = new Scopes();
    return columns.map((fields) => row.add(fields[index] as LoneField));
  });
}

function rowsOf(text: string, { cell, width }: Header): Cell[][] {
  const rows: Cell[][] = [];
  for (let offset = 0; offset < text.length;) {
    const cells = rowAt(text, offset, cell, width);
    if (cells.length === width) {
      rows.push(cells);
      offset = cells.at(-1)?.end ?? offset;
    }
    offset += matchAt(REST_OF_LINE, text, offset)?.[0].length ?? 0;
  }
  return rows;
}

/** The last row above the values that has a key for an end, alone or with the row above it: `Valid` over `until`. */
function headerOf(head: string): Header | undefined {
  let header: Header | undefined;
  let above: Cell[] = [];
  let offset = PREAMBLE.exec(head)?.[0].length ?? 0;
  for (let count = 0; count < MAX_HEADER_ROWS && offset < head.length; count++) {
    const [{ cell, names } = { names: [] }] = CELLS.map((each) => ({
      cell: each,
      names: rowAt(head, offset, each, Infinity),
    })).sort((a, b) => b.names.length - a.names.length);
    if (header && names.some(({ value }) => HAS_VALUE.test(value))) break;
    const columns = names.flatMap(({ value }, index) => {
      const written = [value, `${above[index]?.value} ${value}`].find((each) => value && columnKey(each));
      const key = written && columnKey(written);
      return key ? { key, written, index } : [];
    });
    // Under a whole header, a row that happens to hold the word is data.
    const isHeading = !header || names.length > header.width || above.some(({ value }) => !value);
    if (cell && isHeading && columns.some(({ key }) => key.role === 'end'))
      header = { cell, width: names.length, columns };
    above = names;
    offset = names.at(-1)?.end ?? offset;
    offset += matchAt(REST_OF_LINE, head, offset)?.[0].length ?? 0;
  }
  return header;
}

/** A heading may have spaces and a remark: `Expiration Date (UTC)`. */
function columnKey(heading: string): FieldKey | undefined {
  const name = heading
    .replace(/^# ?| ?\([\w ]{1,20}\)$/g, '')
    .trim()
    .replace(/\s+/g, '_');
  const key = /^[\w.-]{1,100}$/.test(name) ? readKey(name) : undefined;
  return key?.role === 'duration' ? undefined : key;
}

/** Empty if the row is too long or has more than `most` cells. */
function rowAt(text: string, rowStart: number, cell: RegExp, most: number): Cell[] {
  const cells: Cell[] = [];
  for (let offset = rowStart; cells.length < most && offset - rowStart < MAX_ROW_LENGTH;) {
    const { 1: padded = '', 2: delimiter } = matchAt(cell, text, offset) ?? [];
    const written = padded.trim();
    const start = offset + padded.indexOf(written);
    cells.push({ value: written.replace(/^"([^]*)"$/, '$1'), start, end: start + written.length });
    if (!delimiter) return cells;
    offset += padded.length + 1;
  }
  return [];
}
