import type { TextRange } from '../../text/range';
import type { Carrier } from './format';
import { splitField } from './query';

// The name, then `=`, a jar's tab, a map's `": "` or HAR's `", "value": "`, then the value.
const CLOUDFRONT_COOKIE =
  /CloudFront-(Policy|Expires|Signature|Key-Pair-Id|Hash-Algorithm)(?:="?|\t|["']?(?:,\s{0,80}["']?value["']?)? ?(?::|=>) ?["']?)([\w~-]+(?:\.\.+|\u2026)?)/gi;
/** Room for the attributes of a `Set-Cookie` line or a HAR entry. */
const MAX_COOKIE_GAP = 600;

const CLOUD_CDN_COOKIE =
  /URLPrefix=[\w-]{1,4096}={0,2}:Expires=\w{1,20}:KeyName=[\w-]{1,63}:Signature=[\w=-]+/gi;

/** CloudFront spreads one credential over three cookies, which are named as its parameters are. */
export function cloudFrontCookies(text: string): Carrier[] {
  const sets: RegExpExecArray[][] = [];
  for (const cookie of text.matchAll(CLOUDFRONT_COOKIE)) {
    const set = sets.at(-1);
    if (set && continues(set, cookie)) set.push(cookie);
    else sets.push([cookie]);
  }
  return sets.map((set) => ({
    ...rangeOf(text, set),
    fields: set.map(([, name = '', value = '']) => [name, value]),
  }));
}

/** The value of `Cloud-CDN-Cookie` is the query of a signed prefix, joined by colons. */
export function cloudCdnCookies(text: string): Carrier[] {
  return Array.from(text.matchAll(CLOUD_CDN_COOKIE), (cookie) => ({
    start: cookie.index,
    end: endOf(cookie),
    fields: cookie[0].split(':').map(splitField),
  }));
}

function continues(set: RegExpExecArray[], cookie: RegExpExecArray): boolean {
  const isNear = set.some((earlier) => cookie.index - endOf(earlier) <= MAX_COOKIE_GAP);
  return isNear && set.every((earlier) => earlier[1]?.toLowerCase() !== cookie[1]?.toLowerCase());
}

/** All three in one `Cookie` header. Where each is set on a line of its own, only the one that holds the time. */
function rangeOf(text: string, set: RegExpExecArray[]): TextRange {
  const whole = { start: Math.min(...set.map(({ index }) => index)), end: Math.max(...set.map(endOf)) };
  const timed = set.find(([, name = '']) => /^(?:policy|expires)$/i.test(name));
  if (!timed || !/[\r\n]|set-cookie/i.test(text.slice(whole.start, whole.end))) return whole;
  return { start: timed.index, end: endOf(timed) };
}

function endOf(cookie: RegExpExecArray): number {
  return cookie.index + cookie[0].length;
}
