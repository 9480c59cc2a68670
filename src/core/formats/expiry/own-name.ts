import { headLineCount } from '../../text/statement';

const CONTEXT = 400;
const EXPIRED = /(?<!(?:^|[^a-z])(?:un|non|not|never|yet)[^a-z]?)expired/i;
// `isExpired(…)` asks, where `expiredToken(…)` and `assertExpired(…)` tell.
const QUESTION =
  /(?<![a-z])(?:is|has|was|check|verify|validate)\w{0,40}expired\w{0,40}\??\(|\w{0,40}expired\?[( ]|\.expired\(/gi;
// What parts one value from the next: a separator, a closing tag, or another credential.
const BOUNDARY = /[,;{]|<\/[\w:-]{1,80}>|\/>|[\w+/=.-]{80}/;

/** `expiredToken` and `expired.pem`, but not `unexpired` or `notExpired`. */
export function saysExpired(name: string): boolean {
  return EXPIRED.test(name.replace(/([a-z])([A-Z])/g, '$1 $2'));
}

/** Whether the variable, key or tag that holds the credential at `start` has the word "expired". */
export function isNamedExpired(text: string, start: number): boolean {
  const context = text.slice(Math.max(0, start - CONTEXT), start);
  if (!/expired/i.test(context)) return false;

  const lines = context.split(/\r\n?|\n/).reverse();
  const [prefix = ''] = lines;
  // Kubernetes and Postman keep the name in the field before `value`.
  const isValueField = /^[\s"']*value["']?\s*:/.test(prefix);
  const headLines = isValueField ? 1 : headLineCount(prefix, (count) => lines[count]);
  const statement = lines.slice(0, headLines + 1).reverse();

  const [own = '', previous = ''] = statement.join(' ').replace(QUESTION, '(').split(BOUNDARY).reverse();
  const hasName = /[a-z]/i.test(own.replace(/\b(?:Bearer|value)\b/g, ''));
  // As in `set('expiredToken', '…')`; a name with a value of its own is another's.
  const isLabel =
    isValueField || !/[:=]\s*["'`\w]/.test(previous.replace(/^.*[([]|\b(?:name|key)\b["']?:/g, ''));
  return saysExpired(own) || (!hasName && isLabel && saysExpired(previous));
}
