import { matchAt } from '../../text/range';
import { YEAR } from '../../time/duration';
import { parseCookieDate } from '../../time/parse-instant';
import { headerAt, type Header } from './header-set';

/** Any other name begins the next cookie, as Python reads a string of several. */
const ATTRIBUTE_NAME =
  'path|domain|secure|httponly|samesite|max-age|priority|partitioned|version|comment|discard';
const SEPARATOR = ' {0,2}; {0,4}';
const ATTRIBUTES = String.raw`(?:${SEPARATOR}(?:${ATTRIBUTE_NAME})(?![\w-])(?:=[^\s;"'\x60<>)]{0,255})?){0,12}`;
const DATE = String.raw`[a-z\d][a-z\d ,/-]{6,32} \d\d?:\d\d:\d\d(?: ?(?:GMT|UTC)(?:[+-]\d{4})?| [+-]?\d{4})?`;
const EXPIRES = new RegExp(String.raw`; {0,4}expires=(${DATE})${ATTRIBUTES}`, 'gi');
/** Read backwards from `; Expires`, since a pair alone is far too common to look for. */
const PAIR_BEFORE = new RegExp(
  String.raw`(?<=(([\w.$%|~!#*+-]{1,128})=("[^";\r\n]{0,4096}"|[^\s;"'\x60]{0,4096})${ATTRIBUTES} {0,2}))`,
  'iy',
);
const IS_ATTRIBUTE = new RegExp(`^(?:${ATTRIBUTE_NAME})$`, 'i');

/** `name=value; Expires=…` with no header name beside it, as a test gives it to a cookie jar. */
export function bareCookies(text: string): Header[] {
  return Array.from(text.matchAll(EXPIRES)).flatMap(({ 0: rest, 1: date = '', index }) => {
    const { 1: before = '', 2: name = '', 3: value } = matchAt(PAIR_BEFORE, text, index) ?? [];
    // No value, or the epoch, is how code deletes a cookie.
    if (!value || IS_ATTRIBUTE.test(name) || (parseCookieDate(date) ?? 0) < YEAR) return [];
    return headerAt(text, 'set-cookie', { start: index - before.length, end: index + rest.length });
  });
}
