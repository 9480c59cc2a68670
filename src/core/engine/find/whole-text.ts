import type { EnvLoader, Origin } from '../../model/credential';
import type { Finding, Scan } from '../../model/finding';
import { languageOf } from '../../text/language';
import type { TextSource } from '../../text/range';
import { smallestPage } from './edited-text';
import { LARGE_PAGE, scanPage, withCards, type PageScan } from './page';

export function originOfFile(text: TextSource, path: string, envLoader?: EnvLoader): Origin {
  return { path, language: languageOf(path, text), envLoader };
}

/** A page at a time, so that the credentials of a long dump need not all be in memory at once. */
export function* scanPages(
  text: TextSource,
  path: string,
  envLoader?: EnvLoader,
  hasSmallPages = false,
): Generator<PageScan> {
  const origin = originOfFile(text, path, envLoader);
  const size = hasSmallPages ? smallestPage(origin) : LARGE_PAGE;
  for (let start = 0; start < text.length; start += size) {
    yield scanPage(text, { start, end: Math.min(text.length, start + size) }, origin);
  }
}

/** Every credential in a text, in order, and what a limit left unread. `path` may be empty. */
export function scanText(text: string, path: string): Scan {
  const pages = [...scanPages(text, path)];
  return { findings: pages.flatMap((page) => page.findings), unread: pages.flatMap((page) => page.unread) };
}

/** The same with keys and requests, for a text that a person asks about. */
export function scanForCards(text: string, path: string, envLoader?: EnvLoader): Scan {
  const pages = [...scanPages(text, path, envLoader)];
  return { findings: pages.flatMap(withCards), unread: pages.flatMap((page) => page.unread) };
}

export function findCredentials(text: string, path: string): Finding[] {
  return scanText(text, path).findings;
}
