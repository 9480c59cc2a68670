import { InputError } from '../../../../input-error';
import type { Bytes } from '../../../../text/bytes';
import { workOption, type OptionSpec, type OptionValues } from '../../creation/options';
import type { Fields } from '../../format';
import { Damage, inRange } from '../../layout/damage';
import type { ScryptRecipe } from '../../recipe';

export type ScryptCost = Pick<ScryptRecipe, 'N' | 'r' | 'p'>;

export const MAX_LN = 255;

const OWASP_FIRST_CHOICE: ScryptCost = { N: 2 ** 17, r: 8, p: 1 };
/** As strong by OWASP's table, for producers that refuse to use over 32 MiB. */
export const WITHIN_32_MIB: ScryptCost = { N: 2 ** 14, r: 8, p: 5 };

export function scryptOptions({ N, r, p } = OWASP_FIRST_CHOICE, max = 65535): OptionSpec[] {
  return [
    workOption('N', 'blocks of memory, a power of 2', N, 2, 2 ** 30),
    workOption('r', 'block size, in units of 128 bytes', r, 1, max),
    workOption('p', 'parallel runs', p, 1, max),
    { name: 'ln', meaning: 'log2 of N, in place of N', min: 1, max: 30 },
  ];
}

export function chosenCost(option: OptionValues): ScryptCost & { ln: number } {
  const N = option.isGiven('ln') ? 2 ** option.number('ln') : option.number('N');
  if (option.isGiven('N') && N !== option.number('N')) throw new InputError('Give N or ln, not both.');
  if (!isPowerOfTwo(N)) throw new InputError('N must be a power of 2, such as 16384 or 131072.');
  return { N, ln: Math.log2(N), r: option.number('r'), p: option.number('p') };
}

function isPowerOfTwo(value: number): boolean {
  return 2 ** Math.round(Math.log2(value)) === value;
}

/** From the fields `N` or `ln`, `r` and `p`. */
export function costIn(field: Fields, radix = 10): ScryptCost {
  const number = (name: string): number => parseInt(field(name), radix);
  return {
    N: field('ln') ? 2 ** inRange('ln', number('ln'), 1, MAX_LN) : number('N'),
    r: number('r'),
    p: number('p'),
  };
}

export function scryptRecipe({ N, r, p }: ScryptCost, salt: Bytes, keyLength: number): ScryptRecipe {
  if (!isPowerOfTwo(inRange('N', N, 2))) throw new Damage('N is not a power of 2');
  return { algorithm: 'scrypt', N, r: inRange('r', r, 1), p: inRange('p', p, 1), salt, keyLength };
}
