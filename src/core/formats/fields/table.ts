import { matchAt } from './expression';
import { readKey, type Key } from './keys';
import { Scopes, type Field } from './scopes';

const DELIMITERS = [',', '\t', ';', '|'];
/** Within the margin of a page, so that a row is read alike from either side. */
const MAX_ROW_LENGTH = 16 * 1024;
/** A byte order mark, empty lines, and comments that hold no delimiter. */
const PREAMBLE = /^\uFEFF?(?:(?:#[^\r\n,\t;|]*)?[\r\n]+)*/;
/** What a spreadsheet may put above its table: `sep=;`, and rows with a title in their first cell or with nothing. */
const TITLES = /^\uFEFF?(?:(?:sep=.|[^\r\n,\t;|]*[,\t;|]+)[\r\n]+)*/;
const REST_OF_LINE = /[^\r\n]*[\r\n]*/y;

interface Cell {
  /** Without its quotes and padding. */
  value: string;
  start: number;
  end: number;
}

interface Header {
  cell: RegExp;
  width: number;
  columns: { key: Key; written: string; index: number }[];
}

/**
 * The cells under known keys in CSV or TSV, each with the others of its row. The text may begin
 * anywhere, even inside quotes, so a row counts only if it has as many cells as the header.
 */
export function readTable(text: string, head: string): Field[] {
  const header = headerAfter(PREAMBLE, head) ?? headerAfter(TITLES, head);
  if (!header) return [];

  const fields: Field[] = [];
  for (let offset = 0; offset < text.length;) {
    const cells = rowAt(text, offset, header.cell, header.width);
    if (cells.length === header.width) {
      const row = new Scopes();
      for (const { key, written, index } of header.columns) {
        const { value, start, end } = cells[index] as Cell;
        fields.push(row.add({ written, literal: value, start, end, ...key }));
      }
      offset = cells.at(-1)?.end ?? offset;
    }
    offset += matchAt(REST_OF_LINE, text, offset)?.[0].length ?? 0;
  }
  return fields;
}

/** Undefined if the row has no key for an end. */
function headerAfter(preamble: RegExp, head: string): Header | undefined {
  const headerStart = preamble.exec(head)?.[0].length ?? 0;
  const [header] = DELIMITERS.map((delimiter) => {
    const cell = new RegExp(
      `( *"(?:[^"]|""){0,${MAX_ROW_LENGTH}}" *|[^${delimiter}\\r\\n]*)([${delimiter}]|(?![^\\r\\n]))`,
      'y',
    );
    return { cell, names: rowAt(head, headerStart, cell, Infinity) };
  }).sort((a, b) => b.names.length - a.names.length);
  const columns = (header?.names ?? []).flatMap(({ value: written }, index) => {
    const key = columnKey(written);
    return key ? { key, written, index } : [];
  });
  if (!header || !columns.some(({ key }) => key.role === 'end')) return undefined;
  return { cell: header.cell, width: header.names.length, columns };
}

/** A heading may have spaces and a remark: `Expiration Date (UTC)`. */
function columnKey(heading: string): Key | undefined {
  const name = heading.replace(/^# ?| ?\([\w ]{1,20}\)$/g, '').replaceAll(' ', '_');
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
