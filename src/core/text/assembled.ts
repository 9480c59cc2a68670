// Credentials that a program puts together from pieces: PEM line by line, and a token from its parts.
import { base64urlBytes } from './base64';
import { utf8Text } from './bytes';
import type { Cut } from './layer';
import { matchAt } from './range';

const QUOTE = '["\'`]';
const LINE_END = String.raw`(?:\\{1,2}[rn]){0,4}`;
/** `echo` needs no quotes. */
const CLOSES = String.raw`(?=${QUOTE}| ?>)`;
const BEGIN = new RegExp(
  String.raw`-----BEGIN [A-Z\d ]{1,40}-----(?:${LINE_END}${CLOSES}|(?<=echo -----[A-Z\d ]{7,46}-----))`,
  'g',
);
const ARMOUR_LINE = String.raw`[A-Za-z\d+/=]{4,8192}|[A-Z][\w-]{2,20}: [^"'\x60\r\n\\]{1,120}|(-----END [A-Z\d ]{1,40}-----)`;
/** The code up to the next line of armour. What follows `>` is the name of a file. */
const NEXT_LINE = new RegExp(
  String.raw`([^]{1,240}?(?:(?<!> ?)${QUOTE}|echo (?:-e )?))(?:${ARMOUR_LINE})${LINE_END}(?:${CLOSES}|(?=[\r\n])|(?<=-----))`,
  'y',
);
/** A plain list or sum of strings has no word in it, and is read without help. */
const STATEMENT = /(?<!\\)[A-Za-z]{2}|[.+]=|<</;
const MIN_ARMOUR = 80;

const COMMA = String.raw`${QUOTE}[ \t]{0,8},\s{0,200}${QUOTE}`;
const UNQUOTED = String.raw`[^"'\x60]{0,120}`;
/** From one string to the next, past a `"."`. A plain sum of strings is read without help. */
const CODE = String.raw`${QUOTE}(?=${UNQUOTED}[A-Za-z,=])${UNQUOTED}(?:${QUOTE}\.${QUOTE}${UNQUOTED})?${QUOTE}`;
const SHELL_VARIABLE = String.raw`\r?\n[ \t]{0,40}(?:export |local )?\w{1,60}=`;
const TOKEN_PIECE = /(?<![\w.-])eyJ[\w.-]+/g;
const NEXT_PART = new RegExp(String.raw`(${COMMA}|${CODE}|${SHELL_VARIABLE})([\w.-]+)`, 'y');
const NEXT_PIECE = new RegExp(String.raw`(${COMMA}|${CODE})([\w.-]+)`, 'y');
const GLUE = new RegExp(String.raw`${QUOTE}\.${QUOTE}`);
const IS_COMMA = new RegExp(`^${COMMA}$`);
/** That of HS256. Outside a list, a shorter string is some other value. */
const MIN_SIGNATURE_LENGTH = 43;

/** The code between the lines of a PEM block that `append`, `+=` or `echo` builds. It stands for a line break. */
export function armourStatements(text: string): Cut[] {
  if (!text.includes('-----BEGIN ')) return [];
  const cuts: Cut[] = [];
  const begins = new RegExp(BEGIN);
  while (begins.test(text)) {
    const gaps: Cut[] = [];
    let [at, length, isClosed] = [begins.lastIndex, 0, false];
    while (!isClosed) {
      const { 0: whole, 1: code = '', 2: endLine } = matchAt(NEXT_LINE, text, at) ?? [];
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

/** The code between the pieces of a token that stand in a list, in variables or in `append` calls. */
export function tokenStatements(text: string): Cut[] {
  if (!text.includes('eyJ')) return [];
  const cuts: Cut[] = [];
  const starts = new RegExp(TOKEN_PIECE);
  for (let first; (first = starts.exec(text));) {
    if (dotsIn(first[0]) >= 2) continue;
    const joined = pieces(text, first[0], starts.lastIndex);
    const { gaps, token, end } = isToken(joined.token)
      ? joined
      : (parts(text, first[0], starts.lastIndex) ?? joined);
    if (isToken(token)) for (const gap of gaps) cuts.push(gap);
    starts.lastIndex = end;
  }
  return cuts;
}

interface Assembly {
  gaps: Cut[];
  token: string;
  end: number;
}

/** Header, payload and signature, between which the program puts the dots. */
function parts(text: string, first: string, at: number): Assembly | undefined {
  const gaps: Cut[] = [];
  let [token, code] = [first, ''];
  NEXT_PART.lastIndex = at;
  while (dotsIn(token) < 2) {
    const next = NEXT_PART.exec(text);
    if (!next) return undefined;
    code = next[1] ?? '';
    gaps.push({ start: next.index, end: next.index + code.length, plain: '.' });
    token += `.${next[2] ?? ''}`;
  }
  const signature = token.slice(token.lastIndexOf('.') + 1);
  const isSigned = signature.length >= MIN_SIGNATURE_LENGTH || (IS_COMMA.test(code) && !first.includes('.'));
  if (!isSigned || signature.startsWith('eyJ') || !isToken(token)) return undefined;
  return { gaps, token, end: NEXT_PART.lastIndex };
}

/** Pieces that hold the dots themselves. Once there is a signature, only the same code again adds to it. */
function pieces(text: string, first: string, at: number): Assembly {
  const gaps: Cut[] = [];
  let [token, end, dots, lastCode, lastPiece] = [first, at, dotsIn(first), '', first];
  NEXT_PIECE.lastIndex = at;
  for (let next; dots <= 2 && (next = NEXT_PIECE.exec(text));) {
    const { 1: code = '', 2: piece = '', index } = next;
    const isOpen = lastPiece.endsWith('.');
    if (piece.startsWith('eyJ') && (!isOpen || dots === 2)) break;
    if (!IS_COMMA.test(code) && (piece === '.' || GLUE.test(code))) break;
    if (dots === 2 && !isOpen && code !== lastCode && !IS_COMMA.test(code)) break;
    gaps.push({ start: index, end: index + code.length, plain: '' });
    [token, end, dots, lastCode, lastPiece] = [
      token + piece,
      NEXT_PIECE.lastIndex,
      dots + dotsIn(piece),
      code,
      piece,
    ];
  }
  return { gaps, token, end };
}

function dotsIn(piece: string): number {
  return piece.split('.').length - 1;
}

function isToken(text: string): boolean {
  const [header = '', payload = '', ...rest] = text.split('.');
  if (rest.length !== 1 || !payload.startsWith('ey')) return false;
  return utf8Text(base64urlBytes(header))?.includes('"alg"') ?? false;
}
