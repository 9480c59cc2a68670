const MAX_KEY_LENGTH = 100;
const MAX_GAP = 64;

const BARE_TIME = String.raw`\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?: ?(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?))?)?`;
const BARE_NUMBER = String.raw`\d[\d_]{0,24}(?:\.\d{1,9})?[Ln]?`;
const QUOTED_OR_BARE = String.raw`(?:(?<quote>["'\x60])(?<quoted>\d[\w :.,+-]{0,40})\k<quote>|(?<bare>${BARE_TIME}|${BARE_NUMBER}))`;
/** What may follow a whole value: no operator, unit or further word, but the next `name=` may. */
const VALUE_END = String.raw`[ \t]{0,${MAX_GAP}}(?:$|[\r\n](?!\s{0,${MAX_GAP}}\+ )|[,;)\]}#]|\/[/*>]|<\/)|[&"'\x60>]|[ \t]{1,${MAX_GAP}}[\w:.-]{1,64}[=:]`;
const LITERAL = new RegExp(String.raw`\s{0,${MAX_GAP}}${QUOTED_OR_BARE}(?=${VALUE_END})`, 'iy');
/** One call, which golang-jwt wraps in another. */
const CONVERTED = new RegExp(
  String.raw`\s{0,${MAX_GAP}}(?<outer>jwt\.NewNumericDate\()?(?<opening>(?:new )?[\w.]{1,48}\()${QUOTED_OR_BARE}(?:, ?0)?(?<closing>\)\)?)`,
  'y',
);
const AT_VALUE_END = new RegExp(VALUE_END, 'y');

/** What stands between the colon and the value of `exp: number = …`. */
const TYPE_ANNOTATION = / ?[A-Za-z&][\w .<>[\]|?]{0,40}(?<= )=(?![=>])/y;
const GO_TYPE = /^(?:u?int(?:32|64)?|float64|string)$/;

interface Value {
  literal: string;
  end: number;
}

/** The key before a `:`, `=` or `=>`. It may be quoted, as in `"exp":`, or an index, as in `['exp'] =`. */
export function keyBefore(text: string, separator: number): { written: string; start: number } | undefined {
  let end = separator;
  while (separator - end < MAX_GAP && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
  if (text[end - 1] === ']') end--;
  const quote = text[end - 1] === '"' || text[end - 1] === "'" ? text[--end] : undefined;
  let start = end;
  while (end - start <= MAX_KEY_LENGTH && isKeyCharacter(text.charCodeAt(start - 1))) start--;
  if (start === end || end - start > MAX_KEY_LENGTH) return undefined;
  const written = text.slice(start, end);
  if (GO_TYPE.test(written) && text[start - 1] === ' ' && text[separator] === '=')
    return keyBefore(text, start);
  // The middle of `a ? b : c` is no key.
  if (!quote) return text.startsWith('? ', start - 2) && text[end] === ' ' ? undefined : { written, start };
  // Some keys hold more than a name: `":exp"`, `"aws:Expiration"`.
  if (text[start - 1] === ':') return { written, start };
  return text[start - 1] === quote ? { written, start: start - 1 } : undefined;
}

/** The number or date at an offset, without its quotes, if it is the whole value. */
export function literalAt(text: string, offset: number): Value | undefined {
  TYPE_ANNOTATION.lastIndex = offset;
  const start = text[offset - 1] === ':' && TYPE_ANNOTATION.test(text) ? TYPE_ANNOTATION.lastIndex : offset;
  LITERAL.lastIndex = start;
  const plain = LITERAL.exec(text)?.groups;
  return plain
    ? { literal: plain.quoted ?? plain.bare ?? '', end: LITERAL.lastIndex }
    : convertedAt(text, start);
}

function convertedAt(text: string, offset: number): Value | undefined {
  CONVERTED.lastIndex = offset;
  const { outer, opening, quoted, bare = '', closing = '' } = CONVERTED.exec(text)?.groups ?? {};
  const literal = quoted ?? bare;
  const depth = outer ? 2 : 1;
  if (!opening || closing.length < depth || !keepsMeaning(opening, literal)) return undefined;
  const end = CONVERTED.lastIndex - closing.length + depth;
  AT_VALUE_END.lastIndex = end;
  return AT_VALUE_END.test(text) ? { literal, end } : undefined;
}

function isKeyCharacter(code: number): boolean {
  const lower = code | 0x20;
  const isLetter = lower >= 0x61 && lower <= 0x7a;
  return isLetter || (code >= 0x30 && code <= 0x39) || code === 0x5f || code === 0x2d || code === 0x2e;
}

/** A call that turns a literal into a time, such as `new Date(…)`. */
interface Conversion {
  opening: RegExp;
  /** Only a literal in the call's own unit: `new Date(1700000000)` lies in 1970. */
  argument: RegExp;
}

const SECONDS = /^(?:\d_?){10}(?:\.\d+)?L?$/i;
const MILLISECONDS = /^(?:\d_?){13}L?$/i;
const ISO_8601 = /^\d{4}-/;

const CONVERSIONS: Conversion[] = [
  {
    opening: /\b(?:Unix|ofEpochSecond|FromUnixTimeSeconds|(?:utc)?fromtimestamp|Time\.at)\($/,
    argument: SECONDS,
  },
  { opening: /\b(?:Date|UnixMilli|ofEpochMilli|FromUnixTimeMilliseconds)\($/, argument: MILLISECONDS },
  { opening: /\b(?:Date|DateTime(?:Immutable)?|[pP]arse|fromisoformat|iso8601)\($/, argument: ISO_8601 },
  { opening: /\b(?:u?int64|float64)\($/, argument: /^\d/ },
];

/** Whether the call that `opening` begins yields the time that its literal seems to state. */
function keepsMeaning(opening: string, literal: string): boolean {
  return CONVERSIONS.some((row) => row.opening.test(opening) && row.argument.test(literal));
}
