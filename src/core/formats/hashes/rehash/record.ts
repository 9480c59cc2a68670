// Rehash of a value whose salt or cost stands in fields of its own.
import type { Language } from '../../../text/language';
import { literalLayers } from '../../../text/literals';
import type { TextRange } from '../../../text/range';
import type { Wrapping } from '../../../text/wrapping';
import { findRecords } from '../detection/records';
import type { HashRecord } from '../format';
import { recordFields } from '../layout/read';
import { formatOf } from '../schemes';

/**
 * The record with a new salt and sound costs; its digest is still to be derived. Undefined where the
 * scheme's creator makes the new hash.
 */
export function renewedRecord(record: HashRecord): HashRecord | undefined {
  for (const layout of formatOf(record.scheme)?.records ?? []) {
    const field = recordFields(layout, record);
    const change = field && layout.renewed?.(field);
    if (!change) continue;
    // A field that the file does not have cannot be written.
    const beside = Object.entries(record.beside).map(([name, text]) => [name, change.beside?.[name] ?? text]);
    return {
      scheme: record.scheme,
      text: change.text ?? record.text,
      beside: Object.fromEntries(beside) as HashRecord['beside'],
    };
  }
  return undefined;
}

export interface FieldPlace extends TextRange {
  wrappings: Wrapping[];
}

/**
 * Where the siblings of the record that starts at `start` are written in `source`, by name. It has none
 * where the record lies within base64 or percent-encoding.
 */
export function siblingPlaces(source: string, start: number, language: Language): Map<string, FieldPlace> {
  const layers = literalLayers(source, language);
  function placeOf(inner: TextRange): FieldPlace {
    const wrappings: Wrapping[] = [];
    const { start, end } = layers.reduceRight((range, layer) => {
      const outer = layer.outward(range);
      if (outer.wrapping) wrappings.unshift(outer.wrapping);
      return outer;
    }, inner);
    return { start, end, wrappings };
  }

  const found = findRecords(layers.at(-1)?.text ?? source).find((each) => placeOf(each).start === start);
  const siblings = Object.entries(found?.siblings ?? {});
  return new Map(siblings.flatMap(([name, field]) => (field ? [[name, placeOf(field)]] : [])));
}
