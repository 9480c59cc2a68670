import type { Match } from '../../model/credential';
import type { Detector, Family } from '../../model/detector';
import { byStart, overlapTest } from '../../text/range';
import { spelled } from '../../text/spelled';
import type { ExpiringCredential } from '../expiry/credential';
import { bareCookies } from './bare-cookies';
import { bracketedHeaders } from './bracketed-headers';
import { cacheMatches, HTTP_CACHE } from './cache';
import { cookieJarDetector, NETSCAPE_COOKIE } from './cookie-jar';
import { lineHeaders } from './line-headers';
import { cookieMatches, SET_COOKIE } from './set-cookie';

// `expires` is a common word, so it counts only before what an HTTP date or a header's usual slips start with.
const EXPIRES_HEADER = String.raw`expires(?:\\{0,8}["'])?(?: ?${spelled(':')}|,| ?=>)[\s\\"':[-]{0,40}(?:value[\s\\"':]{1,12})?(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}[, %]|-1|0\b|now\b|\d{4}-|\d{10})`;
const EXPIRES_ATTRIBUTE = String.raw`expires${spelled('=')}(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}[, %]|\d\d?[ -][a-z]{3})`;

/** Code names these headers far more often than it says when one ends. */
const STATES_AN_END = /max-?age|expires|no-store|no-cache|private/i;
/** In code, a quote or a comma follows the name. */
const NAME_OF_A_LINE = /(?:cache-control|expires|set-cookie):/i;

const headerDetector: Detector<ExpiringCredential> = {
  keywords: ['e-control', 't-cookie', 'expires'],
  trigger: new RegExp(`(?<=cach)e-control|(?<=se)t-cookie|${EXPIRES_HEADER}|${EXPIRES_ATTRIBUTE}`),
  reach: { before: 8192, after: 8192 },
  find: findInHeaders,
};

function findInHeaders(text: string): Match<ExpiringCredential>[] {
  if (!STATES_AN_END.test(text)) return [];
  const lines = NAME_OF_A_LINE.test(text) ? lineHeaders(text) : [];
  const named = [...bracketedHeaders(text), ...lines].flatMap((set) => [
    ...cacheMatches(set),
    ...cookieMatches(set),
  ]);
  const isNamed = overlapTest(named);
  const headers = bareCookies(text).filter((header) => !isNamed(header));
  const matches = named.concat(cookieMatches({ headers, side: undefined, raw: false })).sort(byStart);
  // Both readers may take a line of YAML in flow style.
  return matches.filter(({ start }, index) => start >= (matches[index - 1]?.end ?? 0));
}

export const HTTP: Family = {
  kinds: [HTTP_CACHE, SET_COOKIE, NETSCAPE_COOKIE],
  detectors: [headerDetector, cookieJarDetector],
};
