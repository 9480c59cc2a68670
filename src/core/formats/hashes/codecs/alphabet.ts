import { blank, type Encoding } from './encodings';

interface Measures {
  run: RegExp;
  lengths: Map<number, number>;
}

const measured = new WeakMap<Encoding, Measures>();

/** Longer than any field of a real hash. It bounds the work at each place in a document. */
export const MAX_FIELD_LENGTH = 1400;

function measuresOf(encoding: Encoding): Measures {
  let measures = measured.get(encoding);
  if (!measures) {
    const source = `[${encoding.alphabet}]{0,${MAX_FIELD_LENGTH}}${encoding.padded ? '={0,2}' : ''}`;
    measures = { run: new RegExp(source, 'y'), lengths: new Map() };
    measured.set(encoding, measures);
  }
  return measures;
}

/** Where the encoding's characters, padding included, stop. */
export function runEnd(encoding: Encoding, text: string, from: number): number {
  const { run } = measuresOf(encoding);
  run.lastIndex = from;
  return run.test(text) ? run.lastIndex : from;
}

export function encodedLength(encoding: Encoding, bytes: number): number {
  const { lengths } = measuresOf(encoding);
  const length = lengths.get(bytes) ?? blank(encoding, bytes).length;
  lengths.set(bytes, length);
  return length;
}
