import type { Language } from '../../text/language';
import { writtenAt } from '../../text/layer';
import { literalLayers } from '../../text/literals';
import { excerptsAround, type Triggered, type Triggers } from './triggers';

const QUOTES = ['"', "'", '`'];
const AFTER_QUOTE = [' +', ' .', ' \\', '+', '.\n', '.\r', '\n', '\r'];
const QUOTE = `[${QUOTES.join('')}]`;

/** Where a literal may be split in the middle of a word, which would hide a trigger. */
export const SPLITS: Triggered = {
  keywords: [...QUOTES.flatMap((quote) => AFTER_QUOTE.map((rest) => quote + rest)), '\\\n', '\\\r'],
  trigger: new RegExp(String.raw`(?<=\S)(?:${QUOTE}[\s+.\\]{1,200}[bru]?${QUOTE}|\\[\r\n]\s{0,200})[^\s,]`),
};

/** The longest trigger, with the joints and indentation of a few lines. */
const REACH = { before: 400, after: 400 };

/** Adds to `hits` the triggers that show only once the literals around its `SPLITS` are joined. */
export function addSplitHits(
  hits: Map<Triggered, number[]>,
  triggers: Triggers,
  text: string,
  language: Language,
): void {
  const changed = new Set<number[]>();
  for (const { start, end } of excerptsAround(text, hits.get(SPLITS) ?? [], REACH)) {
    const layers = literalLayers(text.slice(start, end), language);
    for (const [owner, offsets] of triggers.hitsIn(layers.at(-1)?.text ?? '')) {
      const known = hits.get(owner) ?? [];
      hits.set(owner, known);
      changed.add(known);
      for (const offset of offsets) known.push(start + writtenAt(layers, offset).start);
    }
  }
  for (const offsets of changed) offsets.sort((a, b) => a - b);
}
