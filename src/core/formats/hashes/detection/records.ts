import { once } from '../../../memoize';
import { byStart, type TextRange } from '../../../text/range';
import type { Format, HashRecord, RecordLayout, Siblings } from '../format';
import { looksRandom } from '../layout/randomness';
import { readRecord } from '../layout/read';
import { SIBLING_REACH } from '../layout/siblings';
import { RECORD_LAYOUTS } from '../schemes';

/** The range is that of the value which holds the digest. */
export interface FoundRecord extends TextRange {
  record: HashRecord;
  siblings: Siblings;
  damage?: string;
  onlyIn?: RegExp;
}

interface Finder {
  format: Format;
  layout: RecordLayout;
  trigger: RegExp;
  pattern: RegExp;
}

/** A trigger may lie in a sibling, and escapes lengthen the text as written. */
export const RECORD_REACH = { before: 2 * SIBLING_REACH, after: 2 * SIBLING_REACH };

const VALUE_START = String.raw`(?<![\w+/$.-])`;
const VALUE_END = String.raw`(?![\w+/=$\u2026]|[.*-][\w.]|:[0-9a-f]{8})`;

export function recordKeywords(): string[] {
  return [...new Set(RECORD_LAYOUTS.flatMap(({ layout }) => layout.keywords ?? []))];
}

export const recordTrigger = once(
  () => new RegExp([...new Set(RECORD_LAYOUTS.flatMap(({ layout }) => layout.trigger ?? []))].join('|')),
);

const finders = once(() =>
  RECORD_LAYOUTS.flatMap(({ format, layout }): Finder[] => {
    if (!layout.trigger) return [];
    const source = `${layout.key?.source ?? VALUE_START}(?<whole>${layout.value.source})${VALUE_END}`;
    return [{ format, layout, trigger: new RegExp(layout.trigger, 'i'), pattern: new RegExp(source, 'g') }];
  }),
);

/** In order. Of two that overlap, the format that is listed first wins. */
export function findRecords(text: string): FoundRecord[] {
  const found = finders().flatMap((finder) => (finder.trigger.test(text) ? recordsOf(finder, text) : []));
  let reached = 0;
  return found.sort(byStart).filter(({ start, end }) => {
    if (start < reached) return false;
    reached = end;
    return true;
  });
}

function recordsOf({ format, layout, pattern }: Finder, text: string): FoundRecord[] {
  return Array.from(text.matchAll(pattern)).flatMap(({ 0: matched, index, groups }): FoundRecord[] => {
    const value = groups?.whole ?? '';
    const end = index + matched.length;
    const start = end - value.length;
    const siblings = layout.beside ? layout.beside(text, { start, end }) : {};
    if (!siblings) return [];

    const beside: HashRecord['beside'] = {};
    for (const [name, field] of Object.entries(siblings)) if (field) beside[name] = field.text;
    const result = readRecord(format, layout, value, beside);
    const record = { scheme: format.id, text: value, beside };
    const onlyIn = Object.keys(beside).length === 0 ? layout.onlyIn : undefined;
    if (result?.kind === 'ok') return [{ start, end, record, siblings, onlyIn }];
    // A template's gap in a sibling is no damage.
    const isReal = looksRandom(value) && Object.values(beside).every((field) => /^[\w+/=.-]+$/.test(field));
    return result && isReal ? [{ start, end, record, siblings, damage: result.reason }] : [];
  });
}
