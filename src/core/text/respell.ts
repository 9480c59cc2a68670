import type { Language } from './language';
import { writtenAt, type Layer } from './layer';
import { literalLayers } from './literals';
import { percentLayer } from './percent';
import type { TextRange } from './range';
import type { TextChange } from './splice';
import { wrapped, type Wrapping } from './wrapping';

/** A stretch of a file, and the wrappings around the characters in it, none of which is base64. */
export interface Written {
  text: string;
  language: Language;
  wrappings: readonly Wrapping[];
}

/** PEM's own lines and the marks of a comment, whose letters and slashes would pass for base64. */
const FRAME = /-----(?:BEGIN|END)[A-Z\d\s]{1,240}-----|^[ \t]*\/{2,3} /gm;
/** Shorter pieces were cut where it suited, and not at a width. */
const MIN_LINE_WIDTH = 40;

/** Without its wrappings, and with its frame blanked. */
export function plainText(written: Written): string {
  return plainOf(written, layersOf(written));
}

/**
 * Puts `next` where the characters of `old` stand, one for one. Whatever lies between them stays as it is:
 * line ends, indentation, quotes, comments. Undefined if the text does not spell `old`.
 */
export function respelled(written: Written, old: string, next: string): string | undefined {
  const units = unitsOf(written, old);
  if (!units) return undefined;
  const { text } = written;
  const gaps = units.map(({ start }, index) => text.slice(units[index - 1]?.end ?? start, start));
  const spellings = new Map(units.map(({ start, end }, index) => [old[index], text.slice(start, end)]));
  const dots = units.filter((_, index) => old[index] === '.').map(({ start, end }) => text.slice(start, end));
  const escapes = written.wrappings.map((each) =>
    each.kind === 'spelling' ? { ...each, joints: [] } : each,
  );
  const breaks = gaps.flatMap((gap, index) => (gap ? [index] : []));
  const lastBreak = breaks.at(-1) ?? 0;
  const width = lastBreak - (breaks.at(-2) ?? 0);
  const isInLines = width >= MIN_LINE_WIDTH && old.length - lastBreak <= width;

  let result = text.slice(0, units[0]?.start);
  [...next].forEach((character, index) => {
    const startsLine = isInLines && (index - lastBreak) % width === 0;
    result += gaps[index] ?? (startsLine ? gaps[lastBreak] : '');
    // The code that stands for a token's first dot may differ from that for its second.
    result +=
      (character === '.' ? dots.shift() : undefined) ??
      spellings.get(character) ??
      wrapped(character, escapes);
  });
  return result + (isInLines ? '' : gaps.slice(next.length).join('')) + text.slice(units.at(-1)?.end);
}

/**
 * Changes to the letters and digits of `old`, as changes to the text that spells it. All else stays as it is
 * written. Undefined if the text does not spell `old`.
 */
export function respelledChanges(
  written: Written,
  old: string,
  changes: readonly TextChange[],
): TextChange[] | undefined {
  const layers = layersOf(written);
  const plain = layers.at(-1)?.text ?? written.text;
  // Spaces and punctuation may have been read otherwise, as in a folded header.
  const places = new Map<number, number>();
  let place = -1;
  for (const { 0: character, index } of old.matchAll(/\w/g)) {
    place = plain.indexOf(character, place + 1);
    if (place < 0) return undefined;
    places.set(index, place);
  }

  const result: TextChange[] = [];
  for (const { start, end, text } of changes) {
    for (let index = start; index < end; index++) {
      const at = places.get(index);
      if (at === undefined) return undefined;
      const unit = writtenAt(layers, at);
      const piece = text.slice(index - start, index === end - 1 ? undefined : index - start + 1);
      const last = result.at(-1);
      if (last?.end === unit.start) Object.assign(last, { end: unit.end, text: last.text + piece });
      else result.push({ start: unit.start, end: unit.end, text: piece });
    }
  }
  return result;
}

/** Where each character is written. */
function unitsOf(written: Written, characters: string): TextRange[] | undefined {
  const layers = layersOf(written);
  const plain = plainOf(written, layers);
  const units: TextRange[] = [];
  let start = -1;
  for (const character of characters) {
    start = plain.indexOf(character, start + 1);
    if (start < 0) return undefined;
    units.push(writtenAt(layers, start));
  }
  return units;
}

function layersOf({ text, language, wrappings }: Written): Layer[] {
  const layers = literalLayers(text, language);
  for (const { kind } of wrappings) {
    const layer = kind === 'percent' ? percentLayer(layers.at(-1)?.text ?? text) : undefined;
    if (layer) layers.push(layer, ...literalLayers(layer.text, 'other'));
  }
  return layers;
}

function plainOf({ text }: Written, layers: Layer[]): string {
  return (layers.at(-1)?.text ?? text).replace(FRAME, (frame) => ' '.repeat(frame.length));
}
