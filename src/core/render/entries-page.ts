// The cards of one file as HTML.
import type { Card, Tone } from '../model/card';
import { inert, inertLines } from '../text/inert';

export interface PageEntry {
  /** What tells it from the others. */
  name?: string;
  alias?: string;
  card: Card;
  /** The target of its Verify button. */
  verifyLink?: string;
}

export interface EntriesPage {
  title: string;
  summary: string;
  /** What was not read. */
  warnings: string[];
  entries: PageEntry[];
  /** The target of the Unlock button, on entries that offer it. */
  unlockLink: string;
}

/** The part of an entry that changes with the time. */
export interface EntryTime {
  headline: string;
  tone: Tone;
  elapsed?: number;
}

export function timeOf({ headline, tone, bar }: Card): EntryTime {
  return { headline: inert(headline), tone, elapsed: bar?.elapsed };
}

export function renderEntries({ title, summary, warnings, entries, unlockLink }: EntriesPage): string {
  const items = entries.map((entry) => entryHtml(entry, entries.length === 1, unlockLink));
  return [
    `<h1>${text(title)}</h1><p class="summary">${text(summary)}</p>`,
    ...warnings.map((warning) => `<p class="warning" role="alert">${text(warning)}</p>`),
    ...items,
  ].join('\n');
}

function entryHtml(
  { name, alias, card, verifyLink }: PageEntry,
  isAlone: boolean,
  unlockLink: string,
): string {
  const { title, subtitle, headline, tone, bar, period, rows, notes, blocks = [], actions } = card;
  const isLocked = actions.includes('unlock');
  const about = [
    alias && alias !== name && `alias ${alias}`,
    name && title,
    subtitle !== name && subtitle,
  ].filter(Boolean);
  return [
    `<details data-tone="${tone}"${isAlone || isLocked ? ' open' : ''}><summary>`,
    `<span class="name">${text(name ?? title)}</span><span class="headline">${text(headline)}</span>`,
    `<span class="about">${text(about.join(' · '))}</span>`,
    bar ? `<progress value="${bar.elapsed}" aria-label="Share of its life that has passed"></progress>` : '',
    period ? `<span class="period">${text(period.local)}</span>` : '',
    '</summary>',
    isLocked ? `<p><a class="button" href="${text(unlockLink)}">Unlock Keystore…</a></p>` : '',
    verifyLink ? `<p><a class="button" href="${text(verifyLink)}">Verify…</a></p>` : '',
    `<dl>${rows.map(({ label, value }) => `<dt>${text(label)}</dt><dd>${text(value)}</dd>`).join('')}</dl>`,
    ...blocks.map(
      (block) => `<h2>${text(block.title)}</h2><pre>${inertLines(block.text).map(text).join('\n')}</pre>`,
    ),
    ...notes.map((note) => `<p class="${note.warning ? 'warning' : 'note'}">${text(note.text)}</p>`),
    '</details>',
  ].join('');
}

function text(plain: string): string {
  return inert(plain).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
