import { notesOf, warning, type Note } from '../../model/card';
import type { Match } from '../../model/credential';
import { DAY, SECOND, YEAR } from '../../time/duration';
import { formatUtc } from '../../time/format-instant';
import { parseCookieDate, parseHttpDate } from '../../time/parse-instant';
import { datesIn, type WrittenDate } from '../../time/written-dates';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { dateRenewer } from '../expiry/date-renewer';
import { expiryKind } from '../expiry/kind';
import { sumText } from '../expiry/stated-times';
import { firstHeader, type Header, type HeaderSet } from './header-set';

export const SET_COOKIE = expiryKind({
  id: 'set-cookie',
  name: 'Cookie',
  advice: 'Get a new one.',
  recorded: true,
  renewer: dateRenewer,
  answers: {
    start: 'receipt, taken to be `Date`',
    length: '`Max-Age`, else until `Expires`',
    clock: 'the client’s; seconds, or a date in UTC',
    edge: 'accepted',
  },
});

/** Interpolation, a format verb, a `<placeholder>`, or the seam of a concatenation. */
const TEMPLATE =
  /[$#]\{|\{\{|\{[\w.]{0,40}\}|<[\w -]{1,40}>|=(?:%[sv]|\$[a-z_]{1,40})(?:;|$)|["'] ?[+.] ?[$a-z_]/i;
const BROWSER_CAP_MS = 400 * DAY;

interface Cookie {
  name: string;
  /** All but the two that end it, as written. */
  attributes: string[];
  maxAge?: string;
  expires?: number;
  hasUnreadableEnd?: boolean;
  /** The response's `Date`. */
  received?: number;
}

export function cookieMatches(set: HeaderSet): Match<ExpiringCredential>[] {
  const received = parseHttpDate(firstHeader(set, 'date')?.value);
  return set.headers
    .filter(({ name, value }) => name === 'set-cookie' && !TEMPLATE.test(value))
    .flatMap((header) => matchOf(header, { ...parseCookie(header.value), received }));
}

/** RFC 6265 §5.2: an attribute that cannot be read is ignored, and of two the last counts. */
function parseCookie(text: string): Cookie {
  const [pair = '', ...attributes] = text.split(';').map((part) => part.trim());
  const cookie: Cookie = { name: pair.slice(0, Math.max(0, pair.indexOf('='))).trim(), attributes: [] };
  for (const attribute of attributes.filter(Boolean)) {
    const [, name = '', value = ''] = /^(max-age|expires)\s*=\s*([^]*)/i.exec(attribute) ?? [];
    const expires = name.toLowerCase() === 'expires' ? parseCookieDate(value) : undefined;
    if (!name) cookie.attributes.push(attribute);
    else if (expires !== undefined) cookie.expires = expires;
    else if (name.toLowerCase() === 'max-age' && /^-?\d{1,300}$/.test(value)) cookie.maxAge = value;
    else cookie.hasUnreadableEnd = true;
  }
  return cookie;
}

function matchOf({ start, end, value }: Header, cookie: Cookie): Match<ExpiringCredential>[] {
  if (cookie.maxAge === undefined && cookie.expires === undefined) return [];
  const ends = endOf(cookie);
  const credential: ExpiringCredential = {
    kind: SET_COOKIE,
    text: value,
    label: () => cookie.name || undefined,
    window: {
      // A deletion ends before it is sent, on purpose.
      issued: ends !== undefined && ends >= (cookie.received ?? 0) ? cookie.received : undefined,
      end: ends ?? 'unknown',
      lengthMs: ends === undefined ? lengthOf(cookie) : ends < (cookie.received ?? -Infinity) ? 0 : undefined,
      clock: `${cookie.maxAge === undefined ? 'a date in UTC' : 'seconds from receipt'}, on the client’s clock`,
      edge: (lengthOf(cookie) ?? 1) > 0 ? 'accepted' : 'refused',
    },
    details: () => detailsOf(cookie, ends),
    endDates: cookie.maxAge === undefined && !isDeletion(cookie, ends) ? () => expiresIn(value) : undefined,
  };
  return [{ start, end, credential }];
}

/** Of two the last counts. */
function expiresIn(text: string): WrittenDate[] {
  const dates = Array.from(text.matchAll(/(;\s*expires\s*=)([^;]*)/gi)).flatMap(
    ({ 1: name = '', 2: value = '', index }) => datesIn(value, index + name.length).slice(0, 1),
  );
  return dates.slice(-1);
}

function isDeletion(cookie: Cookie, end: number | undefined): boolean {
  const lengthMs = lifeOf(cookie, end);
  return lengthMs === undefined ? (end ?? 0) < YEAR : lengthMs <= 0;
}

function lifeOf(cookie: Cookie, end: number | undefined): number | undefined {
  return lengthOf(cookie) ?? (cookie.received === undefined ? undefined : (end ?? 0) - cookie.received);
}

function lengthOf({ maxAge }: Cookie): number | undefined {
  return maxAge === undefined ? undefined : Math.max(0, Number(maxAge)) * SECOND;
}

function endOf(cookie: Cookie): number | undefined {
  const lengthMs = lengthOf(cookie);
  if (lengthMs === undefined) return cookie.expires;
  return cookie.received === undefined ? undefined : cookie.received + lengthMs;
}

function detailsOf(cookie: Cookie, end: number | undefined): Details {
  return {
    subtitle: cookie.name || undefined,
    arithmetic: end === undefined ? undefined : arithmeticOf(cookie, end),
    endIsDerived: cookie.maxAge !== undefined,
    rows: cookie.attributes.length > 0 ? [{ label: 'Attributes', value: cookie.attributes.join('; ') }] : [],
    notes: cookieNotes(cookie, end),
  };
}

function arithmeticOf({ maxAge, received }: Cookie, end: number): string {
  if (maxAge === undefined || received === undefined) return `Expires = ${formatUtc(end)}`;
  return sumText('Date', received, `+ Max-Age ${Math.max(0, Number(maxAge))} s`, end);
}

function cookieNotes(cookie: Cookie, end: number | undefined): Note[] {
  const { maxAge, expires, hasUnreadableEnd } = cookie;
  return notesOf(
    isDeletion(cookie, end)
      ? 'It ends on arrival: this is how a server deletes a cookie.'
      : end === undefined && 'There is no Date, so Max-Age is only a length, counted from receipt.',
    maxAge !== undefined && expires !== undefined && 'Expires is ignored: Max-Age beats it.',
    hasUnreadableEnd && warning('It has an Expires or Max-Age that clients cannot read, and ignore.'),
    (lifeOf(cookie, end) ?? 0) > BROWSER_CAP_MS && 'Current browsers keep a cookie for 400 days at most.',
  );
}
