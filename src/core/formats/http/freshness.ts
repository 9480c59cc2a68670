import { SECOND } from '../../time/duration';
import { parseHttpDate } from '../../time/parse-instant';
import { firstHeader, type Header, type HeaderSet } from './header-set';

/** What a response states about its freshness in a shared cache (RFC 9111 §4.2.1). */
export interface Freshness {
  /** The header that decides. */
  header: Header;
  rule: 'no-store' | 'no-cache' | 'private' | 's-maxage' | 'max-age' | 'Expires' | 'invalid';
  /** Undefined for `Expires` with no `Date` to subtract. */
  lifetimeMs: number | undefined;
  date: number | undefined;
  expires: number | undefined;
  ageMs: number;
  directives: Map<string, Directive>;
}

interface Directive {
  argument: string | undefined;
  header: Header;
}

const DIRECTIVE = /([\w-]+)(?: ?= ?(?:"([^"]*)"?|([^\s,;]*)))?/g;
const PLACEHOLDER = /[<{[$%]|\.\.\./;
const MAX_SECONDS = 2 ** 31;

/** Undefined where only a heuristic would apply, and for a template. */
export function freshnessOf(set: HeaderSet): Freshness | undefined {
  const directives = directivesOf(set);
  const date = parseHttpDate(firstHeader(set, 'date')?.value);
  const expiresHeader = firstHeader(set, 'expires');
  const expires = parseHttpDate(expiresHeader?.value, date);
  const ageMs = deltaMs(firstHeader(set, 'age')?.value.split(',')[0]) ?? 0;
  const stated = { date, expires, ageMs, directives };

  for (const rule of ['no-store', 'no-cache', 'private'] as const) {
    const directive = directives.get(rule);
    // With an argument, the last two concern the named fields alone.
    if (directive && !directive.argument) return { ...stated, header: directive.header, rule, lifetimeMs: 0 };
  }
  for (const rule of ['s-maxage', 'max-age'] as const) {
    const { argument = '', header } = directives.get(rule) ?? {};
    if (!header) continue;
    const lifetimeMs = deltaMs(argument);
    if (lifetimeMs !== undefined) return { ...stated, header, rule, lifetimeMs };
    return /^-?\d/.test(argument) ? { ...stated, header, rule: 'invalid', lifetimeMs: 0 } : undefined;
  }
  if (!expiresHeader || PLACEHOLDER.test(expiresHeader.value)) return undefined;
  if (expires === undefined) return { ...stated, header: expiresHeader, rule: 'invalid', lifetimeMs: 0 };
  const lifetimeMs = date === undefined ? undefined : Math.max(0, expires - date);
  return { ...stated, header: expiresHeader, rule: 'Expires', lifetimeMs };
}

/** Whole seconds, where an overflow counts as 2^31. */
export function deltaMs(seconds: string | undefined): number | undefined {
  return seconds && /^\d+$/.test(seconds) ? Math.min(Number(seconds), MAX_SECONDS) * SECOND : undefined;
}

/** Of duplicates the first counts. */
function directivesOf({ headers }: HeaderSet): Map<string, Directive> {
  const directives = new Map<string, Directive>();
  for (const header of headers.filter(({ name }) => name === 'cache-control')) {
    for (const [, written = '', quoted, bare] of header.value.matchAll(DIRECTIVE)) {
      const name = written.toLowerCase();
      if (!directives.has(name)) directives.set(name, { argument: quoted ?? bare, header });
    }
  }
  return directives;
}
