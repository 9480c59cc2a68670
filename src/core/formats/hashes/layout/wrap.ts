import type { Creator, Format, Layout, Part, HashReading } from '../format';

/** The layouts of other formats behind a prefix such as `{bcrypt}`. */
export function wrapped(
  outer: Part,
  inner: Format[],
  adapt = (reading: HashReading): HashReading => reading,
): Layout[] {
  return inner
    .flatMap((format) => format.layouts)
    .map((layout) => ({
      ...layout,
      head: [outer, ...layout.head],
      unmarked: false,
      read: (field, digestBytes) => adapt(layout.read(field, digestBytes)),
    }));
}

export function prefixedCreator(prefix: string, inner: Creator): Creator {
  return { ...inner, rating: undefined, template: (option, salt) => prefix + inner.template(option, salt) };
}

export function withNote(text: string): (reading: HashReading) => HashReading {
  return (reading) => ({ ...reading, notes: [{ text }, ...(reading.notes ?? [])] });
}
