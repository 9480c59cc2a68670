import { notesOf } from '../../model/card';
import type { Match } from '../../model/credential';
import { formatSpan, SECOND } from '../../time/duration';
import { formatUtc } from '../../time/format-instant';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { expiryKind } from '../expiry/kind';
import { sumText } from '../expiry/stated-times';
import { deltaMs, freshnessOf, type Freshness } from './freshness';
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

const STALE_AT_ONCE: Partial<Record<Freshness['rule'], string>> = {
  'no-store': 'no-store forbids storing it at all.',
  'no-cache': 'no-cache demands revalidation before every use, whatever max-age says.',
  private: 'private keeps it out of shared caches.',
  invalid: 'A value that is not valid, such as an Expires of 0, means that it is already stale.',
};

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

function cacheDetails(freshness: Freshness, end: number | undefined): Details {
  const { rule, date, expires, ageMs, lifetimeMs } = freshness;
  const hasNoDate = end === undefined && lifetimeMs;
  const originEnd = date !== undefined && lifetimeMs && ageMs ? formatUtc(date + lifetimeMs) : undefined;
  return {
    subtitle: rule === 'invalid' ? undefined : rule,
    arithmetic: end === undefined ? undefined : arithmeticOf(freshness, end),
    endIsDerived: date !== undefined && !!lifetimeMs && (rule !== 'Expires' || ageMs > 0),
    notes: notesOf(
      STALE_AT_ONCE[rule],
      hasNoDate && 'There is no Date, so this is only a length, counted from receipt.',
      originEnd && `If Date is the origin’s own, Age does not count: fresh until ${originEnd}.`,
      browserNote(freshness),
      rule === 'max-age' && expires !== undefined && 'Expires is ignored: max-age beats it.',
      staleUseNote(freshness),
    ),
  };
}

function arithmeticOf({ rule, date, lifetimeMs, ageMs }: Freshness, end: number): string {
  if (date === undefined || lifetimeMs === undefined) return `Expires = ${formatUtc(end)}`;
  if (lifetimeMs === 0) return sumText('Date', date, '+ 0 s', end);
  const length = `+ ${rule === 'Expires' ? '(Expires − Date)' : rule} ${lifetimeMs / SECOND} s`;
  return sumText('Date', date, ageMs ? `${length} − Age ${ageMs / SECOND} s` : length, end);
}

/** The card's times are those of a shared cache, and a browser's may differ. */
function browserNote({ rule, directives, expires }: Freshness): string | undefined {
  if (rule !== 's-maxage' && rule !== 'private') return undefined;
  const maxAgeMs = deltaMs(directives.get('max-age')?.argument);
  const lead = 'This is for shared caches, such as a CDN.';
  if (maxAgeMs !== undefined) return `${lead} A browser uses max-age: ${formatSpan(maxAgeMs)}.`;
  return `${lead} A browser ${expires === undefined ? 'may guess a lifetime' : `uses Expires: ${formatUtc(expires)}`}.`;
}

function staleUseNote({ rule, directives }: Freshness): string | undefined {
  if (rule === 'no-store' || rule === 'no-cache' || directives.has('must-revalidate')) return undefined;
  const allowances = ['stale-while-revalidate', 'stale-if-error'].flatMap((name) => {
    const ms = deltaMs(directives.get(name)?.argument);
    return ms ? `${formatSpan(ms)} by ${name}` : [];
  });
  return allowances.length > 0
    ? `Once stale, it may still be served for ${allowances.join(', and ')}.`
    : undefined;
}
