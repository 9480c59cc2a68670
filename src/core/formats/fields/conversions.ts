import { isoString, parseCookieDate, parseIsoTime } from '../../time/parse-instant';
import { builtDate } from './built-dates';
import type { Expression } from './expression';
import { inZone } from './zones';

interface Stated {
  /** A number, or an ISO time. */
  literal: string;
  /** A bare number is not yet a time: the next call decides its unit. */
  isTime: boolean;
}

/** Only a number in the call's own unit counts: `new Date(1700000000)` lies in 1970. */
const FROM_EPOCH: [name: RegExp, argument: RegExp][] = [
  [
    /\b(?:[uU]nix|ofEpochSecond|from(?:Epoch)?Seconds|FromUnixTimeSeconds|(?:utc)?fromtimestamp|Time(?:\.zone)?\.at|createFromTimestamp)$/,
    /^(?:\d_?){10}(?:\.\d+)?L?$/i,
  ],
  [
    /\b(?:Date|UnixMilli|ofEpochMilli|from(?:Epoch)?Millis(?:econds)?|FromUnixTimeMilliseconds)$/,
    /^(?:\d_?){13}L?$/i,
  ],
];

/** Casts, pointers and options, which keep any value. */
const KEEPS_VALUE =
  /^(?:|int|long|float|str|Number|BigInt|Some|Math\.(?:floor|round|trunc)|Long\.valueOf|Optional\.of|ptr\.To)$|\b(?:u?int64|float64|Int64|String)$|[pP]tr$/;
/** Projects have helpers of their own, such as `mustParseTime`, so a name need only speak of time. */
const KEEPS_TIME = /parse|date|time|instant|iso|rfc3339|utc|moment|dayjs|carbon|arrow\.get|aware|localize/i;
const MOVES_TIME =
  /add|plus|sub|minus|shift|after|before|next|prev|since|until|ago|diff|rand|between|combine|(?:start|end)_?of|calc|comput|valid|update|assert|expect/i;
/** Methods that give the same moment in another type, or place it in a zone. */
const SAME_MOMENT =
  /^(?:(?:to|get|as)_?)?(?:i|f|s|time|date|datetime|instant|timestamp|string|json|iso(?:string|format|8601)?|rfc3339|utc(?:string|datetime)?|universaltime|valueof|millis|unix\w*|epoch\w*|format|strftime|unwrap|into|parse|freeze|in|in_time_zone|astimezone|atzone|atoffset|atstartofday)$/i;

const DAY_AND_MONTH = String.raw`(?:\d\d?[ -][a-z]{3,9}|[a-z]{3,9} \d\d?)`;
const WORDED_DATE = new RegExp(
  String.raw`^(?:[a-z]{3,9},? )?(${DAY_AND_MONTH},?[ -]\d{4}),?(?: (\d\d:\d\d:\d\d))?(?: (GMT|UTC)|(?: GMT| )([+-]\d\d:?\d\d))?$`,
  'i',
);

/** The number or ISO time that an expression yields, if nothing in it is computed. */
export function literalOf(expression: Expression): string | undefined {
  return expression.type === 'call' ? evaluated(expression)?.literal : undefined;
}

function evaluated(expression: Expression): Stated | undefined {
  const { type, text, receiver } = expression;
  if (type === 'name') return undefined;
  if (type !== 'call') {
    const iso = parseIsoTime(text) ? text : wordedDate(text);
    if (iso) return { literal: iso, isTime: true };
    return /^\d[\d_.]*[Lln]?$/.test(text) ? { literal: text, isTime: false } : undefined;
  }
  const inner = receiver && evaluated(receiver);
  if (inner) return inner.isTime ? afterMethod(inner.literal, expression) : undefined;
  const built = receiver ? undefined : builtDate(expression);
  return built ? { literal: built, isTime: true } : converted(expression);
}

function afterMethod(literal: string, { text: method, args }: Expression): Stated | undefined {
  // Milliseconds become seconds.
  if (method.startsWith('/'))
    return /^(?:1_?000L?|1e3)$/.test(args[0]?.text ?? '') ? { literal, isTime: true } : undefined;
  if (method === 'atTime') return atTime(literal, args);
  const setsZone = method === 'replace' && args.every(({ label }) => label === 'tzinfo');
  if (!setsZone && !SAME_MOMENT.test(method)) return undefined;
  // These two convert from the machine's zone, which stays unknown.
  return { literal: /^(?:In|astimezone)$/.test(method) ? literal : inZone(literal, args), isTime: true };
}

/** Java's `LocalDate.of(…).atTime(23, 59)`. */
function atTime(day: string, args: Expression[]): Stated | undefined {
  const clock = args.map(({ text }) => text.padStart(2, '0')).join(':');
  const literal = `${day.slice(0, 10)}T${clock}`;
  return parseIsoTime(literal) && { literal, isTime: true };
}

/** A call around one stated value. Its other arguments may be a layout or a zone. */
function converted({ text: name, args, receiver }: Expression): Stated | undefined {
  const values = args.filter(({ text }) => text !== '0' && !text.startsWith('2006-01-02')).map(evaluated);
  const [value, another] = values.filter((each) => each !== undefined);
  if (!value || another) return undefined;
  if (KEEPS_VALUE.test(name) && args.length === 1) return value;
  if (!value.isTime) {
    const fits = FROM_EPOCH.some(([call, argument]) => call.test(name) && argument.test(value.literal));
    return fits ? { ...value, isTime: true } : undefined;
  }
  const keepsTime = receiver
    ? /^(?:parse|localize)/i.test(name)
    : KEEPS_TIME.test(name) && !MOVES_TIME.test(name);
  // `LocalDateTime.of(date, time)` takes its hour from elsewhere.
  if (!keepsTime || args.some(({ text }) => /LocalTime|TimeOnly|^(?:\w+\.)?time$/.test(text)))
    return undefined;
  return { literal: inZone(value.literal, receiver ? [receiver, ...args] : args), isTime: true };
}

/** `June 15, 2030`, `15 Jun 2030 12:00:00 GMT` and `2030/06/15`, as an ISO time. */
function wordedDate(text: string): string | undefined {
  const slashed = text.replace(/^(\d{4})\/(\d\d)\//, '$1-$2-');
  if (slashed !== text) return parseIsoTime(slashed) && slashed;
  const [, date, clock = '00:00:00', utc, offset = ''] = WORDED_DATE.exec(text) ?? [];
  const ms = date === undefined ? undefined : parseCookieDate(`${date} ${clock}`);
  return ms === undefined ? undefined : isoString(ms)?.replace('.000Z', utc ? 'Z' : offset);
}
