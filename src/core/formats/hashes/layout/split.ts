import type { Segment } from '../../../model/card';
import { matchAt } from '../../../text/range';
import type { DigestField, Fields, Format, Layout, Part } from '../format';

/** The head of a hash, matched as far as it goes. */
export interface Split {
  format: Format;
  layout: Layout;
  start: number;
  /** Where the matched parts end: the start of the digest, unless a part is `missing`. */
  headEnd: number;
  missing?: Part;
  segments: Segment[];
  groups: Map<string, string>;
}

/** Undefined unless the text at `start` has all the layout's markers. */
export function splitHead(format: Format, layout: Layout, text: string, start: number): Split | undefined {
  let split: Split | undefined;
  for (const part of layout.head) {
    const match = matchAt(part.pattern(), text, split?.headEnd ?? start);
    if (!match) {
      if (!split || part.role === 'scheme') return undefined;
      split.missing = part;
      break;
    }
    split ??= { format, layout, start, headEnd: start, segments: [], groups: new Map() };
    split.headEnd += match[0].length;
    if (match[0]) split.segments.push({ text: match[0], role: part.role });
    for (const name in match.groups) split.groups.set(name, match.groups[name] ?? '');
  }
  return split;
}

export function fieldsOf({ groups }: Split, digest = ''): Fields {
  return (name) => (name === 'digest' ? digest : (groups.get(name) ?? ''));
}

export function digestFieldOf(split: Split): DigestField {
  const { digest } = split.layout;
  return typeof digest === 'function' ? digest(fieldsOf(split)) : digest;
}
