import type { Match } from '../../model/credential';
import type { ExpiringCredential } from '../expiry/credential';
import { expiryKind } from '../expiry/kind';
import { cacheDetails } from './cache-details';
import { freshnessOf, type Freshness } from './freshness';
import type { HeaderSet } from './header-set';

export const HTTP_CACHE = expiryKind({
  id: 'http-cache',
  name: 'Cached response',
  advice: 'Revalidate it.',
  recorded: true,
  answers: {
    start: 'when the origin made it: `Date` less `Age`',
    length: '`s-maxage`, else `max-age`, else `Expires` less `Date`',
    clock: 'the cache’s; whole seconds',
    edge: 'stale',
  },
});

export function cacheMatches(set: HeaderSet): Match<ExpiringCredential>[] {
  const freshness = set.side === 'request' ? undefined : freshnessOf(set);
  if (!freshness || !isResponse(set, freshness)) return [];
  const { header, date, lifetimeMs, ageMs } = freshness;
  const end = staleFrom(freshness);
  const credential: ExpiringCredential = {
    kind: HTTP_CACHE,
    text: header.value,
    window: {
      issued: date === undefined ? undefined : date - ageMs,
      end: end ?? 'unknown',
      lengthMs: end === undefined ? lifetimeMs : undefined,
      clock: 'whole seconds, on the cache’s clock',
      edge: 'refused',
    },
    details: () => cacheDetails(freshness, end),
  };
  return [{ start: header.start, end: header.end, credential }];
}

/** Files rarely record the time of receipt, so `Date` stands in for it. */
function staleFrom({ rule, date, expires, lifetimeMs, ageMs }: Freshness): number | undefined {
  if (date === undefined) return rule === 'Expires' ? expires : undefined;
  return lifetimeMs ? date + lifetimeMs - ageMs : date;
}

/** Requests, server code and settings have the same names, but no status line and no literal `Date`. */
function isResponse(
  { side, raw }: HeaderSet,
  { rule, header, date, lifetimeMs, directives }: Freshness,
): boolean {
  if (side === 'response') return true;
  // Any record may have a `date` and an `expires`.
  const isAnyField = rule === 'invalid' && directives.size === 0 && !/^(?:0|-1)$/.test(header.value);
  if (date !== undefined) return raw || !isAnyField;
  return raw && lifetimeMs !== 0;
}
