import { inert, inertLines } from '../text/inert';
import type { Bar, Card, SegmentRole, Tone } from '../model/card';

const BOLD = 1;
const TONES: Record<Tone, number> = { good: 32, caution: 33, bad: 31, neutral: BOLD };
const ROLES: Record<SegmentRole, number> = { scheme: 35, parameters: 33, salt: 34, digest: 32, separator: 2 };
const BAR_WIDTH = 40;

/** The whole card as lines of text, with no final line end. */
export function renderTerminal(card: Card, { colour }: { colour: boolean }): string {
  const paint = (text: string, code: number | undefined): string =>
    colour && code !== undefined ? `\x1b[${code}m${inert(text)}\x1b[0m` : inert(text);

  const subtitle = card.subtitle === undefined ? [] : [inert(card.subtitle)];
  const lines = [[paint(card.title, BOLD), ...subtitle, paint(card.headline, TONES[card.tone])].join(' · ')];
  if (card.bar) lines.push(paint(barOf(card.bar), TONES[card.tone]));
  if (card.segments) lines.push(card.segments.map(({ text, role }) => paint(text, ROLES[role])).join(''));

  const labelWidth = Math.min(24, Math.max(0, ...card.rows.map(({ label }) => label.length)));
  for (const { label, value, role } of card.rows) {
    lines.push(`${paint(label.padEnd(labelWidth), role && ROLES[role])}  ${inert(value)}`);
  }
  for (const { title, text } of card.blocks ?? [])
    lines.push('', paint(title, BOLD), inertLines(text).join('\n'));
  if (card.notes.length > 0) lines.push('');
  for (const { text, warning } of card.notes)
    lines.push(warning ? paint(`! ${text}`, TONES.caution) : inert(text));
  return lines.join('\n');
}

function barOf({ elapsed }: Bar): string {
  return '━'.repeat(Math.round(elapsed * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
}
