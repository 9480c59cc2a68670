// Credentials that a program puts together from pieces: PEM line by line, and a token from a list.
import { base64urlBytes } from './base64';
import { utf8Text } from './bytes';
import type { Cut } from './layer';

const QUOTE = '["\'`]';
const LINE_END = String.raw`(?:\\{1,2}[rn]){0,4}`;
/** `echo` needs no quotes. */
const CLOSES = String.raw`(?=${QUOTE}| ?>)`;
const BEGIN = new RegExp(String.raw`-----BEGIN [A-Z\d ]{1,40}-----${LINE_END}${CLOSES}`, 'g');
const ARMOUR_LINE = String.raw`[A-Za-z\d+/=]{4,8192}|[A-Z][\w-]{2,20}: [^"'\x60\r\n\\]{1,120}|(-----END [A-Z\d ]{1,40}-----)`;
/** The code up to the next line of armour. What follows `>` is the name of a file. */
const NEXT_LINE = new RegExp(
  String.raw`([^]{1,240}?(?:(?<!> ?)${QUOTE}|echo (?:-e )?))(?:${ARMOUR_LINE})${LINE_END}(?:${CLOSES}|(?<=-----))`,
  'y',
);
/** A plain list or sum of strings has no word in it, and is read without help. */
const STATEMENT = /(?<!\\)[A-Za-z]{2}|[.+]=|<</;
const MIN_ARMOUR = 80;

const COMMA = String.raw`${QUOTE}[ \t]{0,8},\s{0,200}${QUOTE}`;
const TOKEN_PIECE = /(?<![\w.-])eyJ[\w.-]+/g;
const NEXT_PIECE = new RegExp(String.raw`(${COMMA})([\w.-]+)`, 'y');

/** The code between the lines of a PEM block that `append`, `+=` or `echo` builds. It stands for a line break. */
export function armourStatements(text: string): Cut[] {
  if (!text.includes('-----BEGIN ')) return [];
  const cuts: Cut[] = [];
  const begins = new RegExp(BEGIN);
  while (begins.test(text)) {
    const gaps: Cut[] = [];
    let [at, length, isClosed] = [begins.lastIndex, 0, false];
    while (!isClosed) {
      NEXT_LINE.lastIndex = at;
      const { 0: whole, 1: code = '', 2: endLine } = NEXT_LINE.exec(text) ?? [];
      if (whole === undefined || code.includes('-----')) break;
      if (STATEMENT.test(code)) gaps.push({ start: at, end: at + code.length, plain: '\n' });
      at += whole.length;
      length += whole.length - code.length;
      isClosed = endLine !== undefined;
    }
    if (isClosed && length >= MIN_ARMOUR) for (const gap of gaps) cuts.push(gap);
    begins.lastIndex = at;
  }
  return cuts;
}

/** The commas in `[header, payload, signature].join('.')`, and in a list of pieces that hold the dots themselves. */
export function tokenCommas(text: string): Cut[] {
  if (!text.includes('eyJ')) return [];
  const cuts: Cut[] = [];
  const starts = new RegExp(TOKEN_PIECE);
  for (let first; (first = starts.exec(text));) {
    if (dotsIn(first[0]) >= 2) continue;
    const pieces = [first[0]];
    const commas: Omit<Cut, 'plain'>[] = [];
    NEXT_PIECE.lastIndex = starts.lastIndex;
    for (let next; (next = NEXT_PIECE.exec(text));) {
      const { 1: comma = '', 2: piece = '', index } = next;
      if (dotsIn(piece) >= 2 && piece.startsWith('eyJ')) break;
      commas.push({ start: index, end: index + comma.length });
      pieces.push(piece);
      starts.lastIndex = NEXT_PIECE.lastIndex;
    }
    const plain = ['', '.'].find((glue) => pieces.length > 1 && isToken(pieces.join(glue)));
    if (plain !== undefined) for (const comma of commas) cuts.push({ ...comma, plain });
  }
  return cuts;
}

function dotsIn(piece: string): number {
  return piece.split('.').length - 1;
}

function isToken(text: string): boolean {
  const [header = '', payload = '', ...rest] = text.split('.');
  if (rest.length !== 1 || !payload.startsWith('ey')) return false;
  return utf8Text(base64urlBytes(header))?.includes('"alg"') ?? false;
}
