import type { Format, Layout, Part, Creator, HashReading } from '../format';

/** Other formats behind a prefix such as `{bcrypt}`. A new hash gets the prefix's first spelling. */
export function wrapper(
  outer: Part,
  inner: Format[],
  creator = inner[0]?.creator,
  adapt = (reading: HashReading): HashReading => reading,
): { layouts: Layout[]; creator?: Creator } {
  return {
    layouts: inner
      .flatMap((format) => format.layouts ?? [])
      .map((layout) => ({
        ...layout,
        head: [outer, ...layout.head],
        unmarked: false,
        read: (field, digestBytes) => adapt(layout.read(field, digestBytes)),
      })),
    creator: creator && {
      ...creator,
      rating: undefined,
      template: (option, salt) => `${outer.markers?.[0]}${creator.template(option, salt)}`,
    },
  };
}
