import { matchAt } from '../../text/range';
import { literalOf } from './conversions';
import { expressionAt } from './expression';

const MAX_KEY_LENGTH = 100;
const MAX_GAP = 64;

const BARE_TIME = String.raw`\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?: ?(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?))?)?`;
const BARE_NUMBER = String.raw`\d[\d_]{0,24}(?:\.\d{1,9})?[Ln]?`;
const QUOTED_OR_BARE = String.raw`(?:(?<quote>["'\x60])(?<quoted>\d[\w :.,+-]{0,40})\k<quote>|(?<bare>${BARE_TIME}|${BARE_NUMBER}))`;
/** What may follow a whole value: no operator, unit or further word, but the next `name=` may. */
const VALUE_END = String.raw`[ \t]{0,${MAX_GAP}}(?:$|[\r\n](?!\s{0,${MAX_GAP}}\+ )|[,;)\]}#]|\/[/*>]|<\/)|[&"'\x60>]|[ \t]{1,${MAX_GAP}}[\w:.-]{1,64}[=:]`;
const LITERAL = new RegExp(String.raw`\s{0,${MAX_GAP}}${QUOTED_OR_BARE}(?=${VALUE_END})`, 'iy');
/** Code goes on in the next line more freely than data does. */
const CALL_END = new RegExp(String.raw`(?!\s{0,200}[-+*] )(?:${VALUE_END}| as \w)`, 'y');
/** What comes before a default: `options.end ?? `, `env["END"] || `, `end or `. */
const PREFERRED =
  /(?:\s{0,64}[\w$@](?:[\w$.?[\]"'>-]|\([^()\r\n]{0,80}\)){0,100}\s{0,64}(?:\?\?|\|\||\?:|(?<= )or(?= ))){1,3}/y;

/** What stands between the colon and the value of `exp: number = …`. */
const TYPE_ANNOTATION = / ?[A-Za-z&][\w .<>[\]|?]{0,40}(?<= )=(?![=>])/y;
const GO_TYPE = /^(?:u?int(?:32|64)?|float64|string|time\.Time)$/;
const CSHARP_ACCESSORS = /(?<=( \{ get;(?: (?:private )?(?:set|init);)? \}))/y;

export interface Value {
  literal: string;
  /** It is what a call yields. */
  isConverted?: boolean;
  end: number;
}

/** The key before a `:`, `=` or `=>`. It may be quoted, as in `"exp":`, or an index, as in `['exp'] =`. */
export function keyBefore(text: string, separator: number): { written: string; start: number } | undefined {
  let end = separator;
  while (separator - end < MAX_GAP && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
  if (text[end - 1] === '}') end -= matchAt(CSHARP_ACCESSORS, text, end)?.[1]?.length ?? 0;
  if (text[end - 1] === ']') end--;
  const quote = text[end - 1] === '"' || text[end - 1] === "'" ? text[--end] : undefined;
  let start = end;
  while (end - start <= MAX_KEY_LENGTH && isKeyCharacter(text.charCodeAt(start - 1))) start--;
  if (start === end || end - start > MAX_KEY_LENGTH) return undefined;
  const written = text.slice(start, end);
  if (GO_TYPE.test(written) && text[start - 1] === ' ' && text[separator] === '=')
    return keyBefore(text, start);
  // Go's `notAfter, err := time.Parse(…)`.
  if (/^(?:_|err)$/.test(written) && text.startsWith(', ', start - 2) && text.startsWith(':=', separator))
    return keyBefore(text, start - 2);
  // The middle of `a ? b : c` is no key.
  if (!quote) return text.startsWith('? ', start - 2) && text[end] === ' ' ? undefined : { written, start };
  // Some keys hold more than a name: `":exp"`, `"aws:Expiration"`.
  if (text[start - 1] === ':') return { written, start };
  return text[start - 1] === quote ? { written, start: start - 1 } : undefined;
}

/** The value of an assignment, which may follow a type. `mayBeDefault` lets it follow `??` or `||` too. */
export function assignedAt(text: string, offset: number, mayBeDefault: boolean): Value | undefined {
  const type = text[offset - 1] === ':' ? matchAt(TYPE_ANNOTATION, text, offset) : null;
  const start = offset + (type?.[0].length ?? 0);
  const preferred = mayBeDefault ? matchAt(PREFERRED, text, start) : null;
  return valueAt(text, start + (preferred?.[0].length ?? 0));
}

/** The number or date at an offset, without its quotes, if it is the whole value. */
export function valueAt(text: string, offset: number): Value | undefined {
  const plain = matchAt(LITERAL, text, offset)?.groups;
  if (plain) return { literal: plain.quoted ?? plain.bare ?? '', end: LITERAL.lastIndex };
  const expression = expressionAt(text, offset);
  if (!expression || !matchAt(CALL_END, text, expression.end)) return undefined;
  const literal = literalOf(expression);
  return literal === undefined ? undefined : { literal, isConverted: true, end: expression.end };
}

function isKeyCharacter(code: number): boolean {
  const lower = code | 0x20;
  const isLetter = lower >= 0x61 && lower <= 0x7a;
  return isLetter || (code >= 0x30 && code <= 0x39) || code === 0x5f || code === 0x2d || code === 0x2e;
}
