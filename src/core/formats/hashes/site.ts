import type { Note } from '../../model/card';
import type { Site, SiteReader } from '../../model/credential';
import type { Fault } from '../../model/problem';
import type { TextRange } from '../../text/range';
import { dollarTrapsIn } from './dollars';

const MAX_PADDING = 256;

/** What a file does to the hashes in it. */
export const hashSitesIn: SiteReader = (text, { language }) => {
  const trapAt = dollarTrapsIn(text, language);
  return (match) => {
    const site: Site = {};
    if (isPadded(text, match)) site.padded = true;
    const trap = trapAt(match.start);
    if (trap?.escape) site.dollarEscape = trap.escape;
    const source = text.slice(match.start, match.end);
    if (trap && source.includes('$') && trap.mangles(source, match.credential.text)) {
      site.dollars = { expandedBy: trap.expandedBy, certainly: trap.escape !== undefined };
    }
    return site;
  };
};

export function siteFaults({ dollars, dollarEscape = '' }: Site): Fault[] {
  if (!dollars?.certainly) return [];
  const message =
    `Hash mangled by ${dollars.expandedBy}. Its $ signs are expanded, so the right password will fail. ` +
    `Write each one as ${dollarEscape}.`;
  return [{ code: 'dollar-expansion', message }];
}

export function siteWarnings({ dollars, dollarEscape = '', padded }: Site): Note[] {
  const notes: Note[] = [];
  if (dollars?.certainly) {
    const text = `As written, its $ signs are expanded by ${dollars.expandedBy}. Write each one as ${dollarEscape}.`;
    notes.push({ text, restates: 'dollar-expansion' });
  } else if (dollars) {
    const text =
      'Some .env loaders expand $ and mangle this hash. Single quotes protect it from Compose and most others; ' +
      'dotenv-expand needs \\$.';
    notes.push({ text });
  }
  if (padded)
    notes.push({
      text: 'Spaces pad it inside its quotes, as a CHAR column does. Most libraries then refuse it.',
    });
  return notes.map((note) => ({ ...note, warning: true }));
}

function isPadded(text: string, { start, end }: TextRange): boolean {
  if (text[start - 1] !== ' ' && text[end] !== ' ') return false;
  const opening = text
    .slice(Math.max(0, start - MAX_PADDING), start)
    .replace(/\r|\n/g, '.')
    .trimEnd()
    .at(-1);
  const closing = /^ *(["'`])/.exec(text.slice(end, end + MAX_PADDING))?.[1];
  return closing !== undefined && opening === closing;
}
