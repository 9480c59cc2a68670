// The cards of one file as HTML.
import type { Card, Tone } from '../model/card';
import { inert, inertLines } from '../text/inert';

export interface PageCard {
  /** What a row of the view finds it by. */
  key: string;
  /** What tells it from the others. */
  name?: string;
  /** Only where no entry above it gives the alias. */
  alias?: string;
  card: Card;
  buttons: { label: string; link: string }[];
}

export interface PageEntry {
  /** Only an entry of a keystore has one. */
  heading?: { name: string; type: string };
  cards: PageCard[];
}

export interface EntriesPage {
  title: string;
  summary: string;
  /** What was not read. */
  warnings: string[];
  entries: PageEntry[];
}

/** The part of a card that changes with the time. */
export interface CardTime {
  headline: string;
  tone: Tone;
  elapsed?: number;
}

/** The headline takes in the date of the end, which the page states nowhere else. */
export function timeOf({ headline, tone, bar, rows }: Card): CardTime {
  const end = rows.find(({ isEnd }) => isEnd)?.value;
  const date = end && `${/^expire[sd] /.test(headline) ? 'on' : 'ends on'} ${end}`;
  return { headline: inert(date ? `${headline}, ${date}` : headline), tone, elapsed: bar?.elapsed };
}

export function renderEntries({ title, summary, warnings, entries }: EntriesPage): string {
  const isAlone = entries.flatMap(({ cards }) => cards).length === 1;
  return [
    `<h1>${text(title)}</h1><p class="summary">${text(summary)}</p>`,
    ...warnings.map((warning) => `<p class="warning" role="alert">${text(warning)}</p>`),
    ...entries.map((entry) => entryHtml(entry, isAlone)),
  ].join('\n');
}

function entryHtml({ heading, cards }: PageEntry, isAlone: boolean): string {
  const body = cards.map((card) => cardHtml(card, isAlone)).join('');
  if (!heading) return `<section>${body}</section>`;
  const { name, type } = heading;
  return `<section class="entry"><h2><span class="alias">${text(name)}</span> <span class="type">${text(type)}</span></h2>${body}</section>`;
}

function cardHtml({ key, name, alias, card, buttons }: PageCard, isAlone: boolean): string {
  const { title, subtitle, tone, bar, notes, blocks = [], actions } = card;
  const about = [
    alias && alias !== name && `alias ${alias}`,
    name && title,
    subtitle !== name && subtitle,
  ].filter(Boolean);
  const links = buttons.map(({ label, link }) => `<a class="button" href="${text(link)}">${text(label)}</a>`);
  const rows = card.rows.filter(({ isEnd, restatesEnd }) => !isEnd && !restatesEnd);
  return [
    `<details data-key="${text(key)}" data-tone="${tone}"${isAlone || actions.includes('unlock') ? ' open' : ''}><summary>`,
    `<span class="name">${text(name ?? title)}</span><span class="headline">${text(timeOf(card).headline)}</span>`,
    `<span class="about">${text(about.join(' · '))}</span>`,
    bar ? `<progress value="${bar.elapsed}" aria-label="Share of its life that has passed"></progress>` : '',
    '</summary>',
    links.length > 0 ? `<p>${links.join(' ')}</p>` : '',
    `<dl>${rows.map(({ label, value }) => `<dt>${text(label)}</dt><dd>${text(value)}</dd>`).join('')}</dl>`,
    ...blocks.map(
      (block) => `<h3>${text(block.title)}</h3><pre>${inertLines(block.text).map(text).join('\n')}</pre>`,
    ),
    ...notes.map((note) => `<p class="${note.warning ? 'warning' : 'note'}">${text(note.text)}</p>`),
    '</details>',
  ].join('');
}

function text(plain: string): string {
  return inert(plain).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
