import type { Note } from '../../model/card';
import { formatSpan, SECOND } from '../../time/duration';
import { formatUtc } from '../../time/format-instant';
import type { Details } from '../expiry/credential';
import { sumText } from '../expiry/stated-times';
import { deltaMs, type Freshness } from './freshness';

const STALE_AT_ONCE: Partial<Record<Freshness['rule'], string>> = {
  'no-store': 'no-store forbids storing it at all.',
  'no-cache': 'no-cache demands revalidation before every use, whatever max-age says.',
  private: 'private keeps it out of shared caches.',
  invalid: 'A value that is not valid, such as an Expires of 0, means that it is already stale.',
};

export function cacheDetails(freshness: Freshness, end: number | undefined): Details {
  const { rule, date, ageMs, lifetimeMs } = freshness;
  const notes = [
    STALE_AT_ONCE[rule],
    end === undefined && lifetimeMs
      ? 'There is no Date, so this is only a length, counted from receipt.'
      : undefined,
    date !== undefined && lifetimeMs && ageMs
      ? `If Date is the origin’s own, Age does not count: fresh until ${formatUtc(date + lifetimeMs)}.`
      : undefined,
    browserNote(freshness),
    overriddenNote(freshness),
    staleUseNote(freshness),
  ];
  return {
    subtitle: rule === 'invalid' ? undefined : rule,
    arithmetic: end === undefined ? undefined : arithmeticOf(freshness, end),
    endIsDerived: date !== undefined && !!lifetimeMs && (rule !== 'Expires' || ageMs > 0),
    notes: notes.flatMap((text): Note[] => (text ? [{ text }] : [])),
  };
}

function arithmeticOf({ rule, date, lifetimeMs, ageMs }: Freshness, end: number): string {
  if (date === undefined || lifetimeMs === undefined) return `Expires = ${formatUtc(end)}`;
  if (lifetimeMs === 0) return sumText('Date', date, '+ 0 s', end);
  const length = `+ ${rule === 'Expires' ? '(Expires − Date)' : rule} ${lifetimeMs / SECOND} s`;
  return sumText('Date', date, ageMs ? `${length} − Age ${ageMs / SECOND} s` : length, end);
}

/** The window is a shared cache's. */
function browserNote({ rule, directives, expires }: Freshness): string | undefined {
  if (rule !== 's-maxage' && rule !== 'private') return undefined;
  const maxAgeMs = deltaMs(directives.get('max-age')?.argument);
  const lead = 'This is for shared caches, such as a CDN.';
  if (maxAgeMs !== undefined) return `${lead} A browser uses max-age: ${formatSpan(maxAgeMs)}.`;
  return `${lead} A browser ${expires === undefined ? 'may guess a lifetime' : `uses Expires: ${formatUtc(expires)}`}.`;
}

function overriddenNote({ rule, expires }: Freshness): string | undefined {
  return rule === 'max-age' && expires !== undefined ? 'Expires is ignored: max-age beats it.' : undefined;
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
