import type { Segment } from '../../../model/card';
import type { Fields, Format, HashRecord, RecordLayout } from '../format';
import { DIGEST_BYTES, type Recipe } from '../recipe';
import { Damage } from './damage';
import { assembled, type ReadResult } from './read';

const ROLES = ['parameters', 'salt', 'digest'] as const;

const wholePatterns = new WeakMap<RecordLayout, RegExp>();

function matchWhole(layout: RecordLayout, text: string): RegExpExecArray | null {
  const pattern = wholePatterns.get(layout) ?? new RegExp(`^(?:${layout.value.source})$`, 'd');
  wholePatterns.set(layout, pattern);
  return pattern.exec(text);
}

function fieldsOf(match: RegExpExecArray, beside: HashRecord['beside']): Fields {
  return (name) => match.groups?.[name] ?? beside[name] ?? '';
}

/** Undefined unless the whole text is a value of this layout. */
export function recordFields(layout: RecordLayout, { text, beside }: HashRecord): Fields | undefined {
  const match = matchWhole(layout, text);
  return match ? fieldsOf(match, beside) : undefined;
}

/** Undefined unless the whole text is a value of this layout. */
export function readRecord(
  { id: scheme, name, usedBy }: Format,
  layout: RecordLayout,
  text: string,
  beside: HashRecord['beside'],
): ReadResult | undefined {
  const match = matchWhole(layout, text);
  if (!match) return undefined;
  const outline = { scheme, name, usedBy, segments: segmentsOf(match) };
  try {
    const reading = layout.read(fieldsOf(match, beside));
    const [start, end] = match.indices?.groups?.digest ?? [0, 0];
    const hash = assembled(outline, text, reading, layout.encoding, { start, end });
    hash.digestBytes = reading.recipe ? derivedBytes(reading.recipe) : 0;
    if (reading.packed) hash.segments = reading.packed.segments;
    return { kind: 'ok', hash };
  } catch (error) {
    if (error instanceof Damage) return { kind: 'malformed', reason: error.message, ...outline };
    throw error;
  }
}

function derivedBytes(recipe: Recipe): number {
  if (recipe.algorithm === 'des-crypt') return 8;
  if (recipe.algorithm === 'scrypt' && recipe.finish?.kind === 'firebase')
    return recipe.finish.signerKey.length;
  if ('keyLength' in recipe) return recipe.keyLength;
  return 'digest' in recipe ? DIGEST_BYTES[recipe.digest] : 0;
}

function segmentsOf({ 0: text, indices }: RegExpExecArray): Segment[] {
  const groups = ROLES.flatMap((role) => {
    const range = indices?.groups?.[role];
    return range ? [{ role, start: range[0], end: range[1] }] : [];
  }).sort((a, b) => a.start - b.start);
  const segments: Segment[] = [];
  let at = 0;
  for (const { role, start, end } of groups) {
    segments.push({ text: text.slice(at, start), role: at === 0 ? 'scheme' : 'separator' });
    segments.push({ text: text.slice(start, end), role });
    at = end;
  }
  segments.push({ text: text.slice(at), role: 'separator' });
  return segments.filter((segment) => segment.text);
}
