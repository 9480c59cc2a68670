import type { OptionSpec } from './creation/options';
import { saltOptions } from './creation/salt';
import type { Creator } from './format';
import { FORMATS } from './schemes';

export type { OptionSpec } from './creation/options';

const STANDINGS = ['recommended', 'acceptable', 'broken'] as const;

export interface SchemeEntry {
  id: string;
  name: string;
  usedBy: string;
  standing: (typeof STANDINGS)[number];
  options: OptionSpec[];
}

export function optionsOf({ options, salt }: Creator): OptionSpec[] {
  return salt ? [...options, ...saltOptions(salt)] : options;
}

/** The recommended ones first, the broken ones last. */
export function creatableSchemes(): SchemeEntry[] {
  return FORMATS.flatMap(({ id, name, usedBy, creator }): SchemeEntry[] =>
    creator
      ? [{ id, name, usedBy, standing: creator.standing ?? 'acceptable', options: optionsOf(creator) }]
      : [],
  ).sort((a, b) => STANDINGS.indexOf(a.standing) - STANDINGS.indexOf(b.standing));
}
