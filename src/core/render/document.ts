import { inertLines } from '../text/inert';
import type { Card } from '../model/card';
import { renderTerminal } from './terminal';

/** Whole cards as a document: JSON with the rest in comments where the content is JSON, or else plain text. */
export function renderDocument(
  cards: Card[],
  preamble: string,
): { extension: 'jsonc' | 'txt'; text: string } {
  const plain = (card: Card): string => renderTerminal({ ...card, bar: undefined }, { colour: false });
  const [card] = cards;
  const blocks = card?.blocks ?? [];
  const isJson = blocks.length > 0 && blocks.every(({ language }) => language === 'json');
  if (!card || cards.length > 1 || !isJson) {
    return { extension: 'txt', text: `${[preamble, ...cards.map(plain)].join('\n\n')}\n` };
  }

  const comments = `${plain({ ...card, blocks: [] })}\n${preamble}`
    .replace(/^(?=.)/gm, ' ')
    .replace(/^/gm, '//');
  const members = blocks.map(
    ({ title, text }) => `  ${JSON.stringify(title)}: ${inertLines(text).join('\n  ')}`,
  );
  return { extension: 'jsonc', text: `${comments}\n{\n${members.join(',\n')}\n}\n` };
}
