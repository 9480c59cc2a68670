import { base64, padded } from '../text/base64';
import { utf8Bytes } from '../text/bytes';
import { inert, inertLines, shortened } from '../text/inert';
import type { Action, Bar, Card, Note, Row, Segment, SegmentRole, Tone } from '../model/card';
import { fold } from './fold';

const TONES: Record<Tone, { theme: string; bar: string }> = {
  good: { theme: 'charts-green', bar: '#3f9b48' },
  caution: { theme: 'editorWarning-foreground', bar: '#c78f00' },
  bad: { theme: 'editorError-foreground', bar: '#e5484d' },
  neutral: { theme: 'foreground', bar: '#3b8eea' },
};

const ROLES: Record<SegmentRole, string> = {
  scheme: 'charts-purple',
  parameters: 'editorWarning-foreground',
  salt: 'charts-blue',
  digest: 'charts-green',
  separator: 'descriptionForeground',
};
const DIM = 'descriptionForeground';

const ACTIONS: Record<Action, string> = {
  verify: 'Verify…',
  decrypt: 'Decrypt…',
  edit: 'Edit…',
  rehash: 'Rehash…',
  hashAgain: 'Hash Again…',
  openDecoded: 'Open Decoded',
  renew: 'Renew…',
  renewCertificate: 'Renew…',
  moveDate: 'Move Date…',
  unlock: 'Unlock…',
};

const BAR = { width: 100, height: 8 };
const MAX = {
  title: 60,
  headline: 160,
  value: 2000,
  note: 400,
  rows: 20,
  notes: 6,
  segment: 32,
  excerpt: 20_000,
};

/**
 * Markdown for a hover with `supportHtml`. VS Code gives a hover about 250 pixels, so the links stand in
 * the first line, then come the warnings and what the person came for, and last what may have to scroll.
 * `problemsAbove` are the codes of the problems that the same hover shows.
 */
export function renderMarkdown(
  card: Card,
  linkTo: (action: Action) => string,
  problemsAbove: unknown[] = [],
): string {
  const notes = card.notes.filter(({ restates }) => !restates || !problemsAbove.includes(restates));
  const isUnderProblem = problemsAbove.length > 0;
  const links = card.actions.map((action) => `[${ACTIONS[action]}](${linkTo(action)})`);
  const { warnings, lead, remarks, overflow, below, footnotes } = fold(card.rows, notes, isUnderProblem);
  const inUtc = card.period?.utc === undefined ? [] : [{ label: 'In UTC', value: card.period.utc }];
  const top = [
    times(card),
    card.segments ? `<div>${segments(card.segments)}</div>` : '',
    ...warnings.slice(0, MAX.notes).map((each) => `<div>${note(each)}</div>`),
  ].join('');
  const upper = rows(lead) + noteRows(remarks) + overflowRows(overflow);
  const lower = rows([...inUtc, ...below]) + noteRows(footnotes);
  return [
    [heading(card), links.join(' · ')].filter(Boolean).join(' &emsp; '),
    ...(card.excerpt
      ? [top + table(upper), codeFence(card.excerpt), table(lower)]
      : [top + table(upper + lower)]),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** One line of text that stays text. */
export function renderSentence(text: string): string {
  return `<div>${escaped(text, MAX.note)}</div>`;
}

function entity(sign: string): string {
  return `&#${sign.charCodeAt(0)};`;
}

/** For an HTML block, where Markdown is not read and nothing is linked. */
function escaped(text: string, length: number): string {
  return inert(shortened(text, length)).replace(/[&<>[\]`]|(?<=\$)\(/g, entity);
}

/** For a paragraph, where emphasis and bare addresses are read too. */
function escapedInline(text: string, length: number): string {
  return escaped(text, length).replace(/[*_~\\|@:]|(?<=www)\./gi, entity);
}

function coloured(html: string, themeColour: string): string {
  return `<span style="color:var(--vscode-${themeColour});">${html}</span>`;
}

function heading({ title, subtitle, headline, tone }: Card): string {
  return [
    `<strong>${escapedInline(title, MAX.title)}</strong>`,
    ...(subtitle === undefined ? [] : [escapedInline(subtitle, MAX.title)]),
    `<strong>${coloured(escapedInline(headline, MAX.headline), TONES[tone].theme)}</strong>`,
  ].join(' · ');
}

function times({ bar: elapsed, period, notes, tone }: Card): string {
  const caveats = notes
    .filter(({ caveat }) => caveat)
    .map(({ text }) => coloured(escaped(text, MAX.title), DIM));
  const words = [...(period ? [escaped(period.local, MAX.headline)] : []), ...caveats].join(' · ');
  const line = [elapsed && bar(elapsed, tone), words].filter(Boolean).join(' &nbsp;');
  return line && `<div>${line}</div>`;
}

/** An image cannot use the theme's colours, so these are ones that read on light and dark alike. */
function bar({ elapsed }: Bar, tone: Tone): string {
  const { width, height } = BAR;
  const rect = (length: number, paint: string): string =>
    `<rect width="${Math.round(length)}" height="${height}" rx="${height / 2}" ${paint}/>`;
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">` +
    `${rect(width, 'fill="#888" fill-opacity=".4"')}${rect(width * elapsed, `fill="${TONES[tone].bar}"`)}</svg>`;
  const alt = `${Math.floor(elapsed * 100)}% of its lifetime has passed`;
  const source = `data:image/svg+xml;base64,${padded(base64.encode(utf8Bytes(svg)))}`;
  return `<img alt="${alt}" title="${alt}" src="${source}">`;
}

/** Each field is a chip of its own, so that colour is not the only sign of where it ends. */
function segments(all: Segment[]): string {
  const chips: string[] = [];
  for (const { text, role } of all.slice(0, 40)) {
    const short = text.length > MAX.segment ? `${text.slice(0, 12)}…${text.slice(-6)}` : text;
    const html = coloured(escaped(short, MAX.segment), ROLES[role]);
    chips.push(role === 'separator' ? `${chips.pop() ?? ''}${html}` : html);
  }
  return chips.map((chip) => `<code>${chip}</code>`).join(' ');
}

function table(body: string): string {
  return body && `<table>${body}</table>`;
}

function rows(all: Row[]): string {
  const cells = all.slice(0, MAX.rows).map(({ label, value, role }) => {
    const name = escaped(label, 24).replaceAll(' ', '&nbsp;');
    return `<tr><td>${coloured(name, role ? ROLES[role] : DIM)}&nbsp;&nbsp;</td><td>${escaped(value, MAX.value)}</td></tr>`;
  });
  return cells.join('');
}

function wideRow(html: string): string {
  return `<tr><td colspan="2">${html}</td></tr>`;
}

/** A label in a cell of its own would stand at the middle of a long value, out of sight. */
function overflowRows(all: Row[]): string {
  const row = ({ label, value }: Row): string =>
    wideRow(`${coloured(`${escaped(label, 24)}:`, DIM)} ${escaped(value, MAX.value)}`);
  return all.slice(0, MAX.rows).map(row).join('');
}

function noteRows(notes: Note[]): string {
  return notes.slice(0, MAX.notes).map(note).map(wideRow).join('');
}

function note({ text, warning }: Note): string {
  const html = escaped(text, MAX.note);
  return warning ? `${coloured('⚠', TONES.caution.theme)} ${html}` : coloured(html, DIM);
}

function codeFence(excerpt: string): string {
  const code = inertLines(shortened(excerpt, MAX.excerpt)).join('\n');
  const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}jsonc\n${code}\n${fence}`;
}
