// Knows what is left of a hash whose `$` signs were read as variables.
import { InputError } from '../../input-error';
import { looksRandom } from './layout/randomness';

interface Remnant {
  scheme: string;
  by: string;
  shape: RegExp;
  /** Ordinary words and paths have this shape too. */
  isVague?: boolean;
}

type Offering = 'given' | 'pointed-at';

const NAMES = 'Compose or a .env loader';
const ANY = 'a shell, Compose or a .env loader';

// A variable's name ends at the first `.`, `/`, `+` or `=`, and the rest stays. In a shell, `$2b$10` is `$2`, b, `$1`, 0.
const REMNANTS: Remnant[] = [
  { scheme: 'a bcrypt', by: NAMES, shape: /^(\$\$?)2[abxy]\1\d\d(?:\$?[./][./A-Za-z0-9]{0,51})?$/ },
  {
    scheme: 'a bcrypt',
    by: 'a shell, which reads $$ as its process id',
    shape: /^(\d{1,7})2[abxy]\1\d\d\1[./A-Za-z0-9]{53}$/,
  },
  {
    scheme: 'a bcrypt',
    by: 'a shell',
    shape:
      /^[abxy](?:-?[\w./]{0,40}sh)?\d(?:[./][./A-Za-z0-9]{0,51}|\$[./][./A-Za-z0-9]{52}|(?:-?[\w./]{0,40}sh)?[./A-Za-z0-9]{52})?$/,
    isVague: true,
  },
  { scheme: 'an Argon2', by: ANY, shape: /^=(?:16|19)=\d{1,10},t=\d{1,10},p=\d[\w+/$,=]{0,300}$/ },
  { scheme: 'an scrypt', by: ANY, shape: /^=\d{1,2},r=\d{1,4},p=\d[\w+/.$]{0,300}$/ },
  { scheme: 'a Django PBKDF2', by: ANY, shape: /^pbkdf2_sha(?:1|256)\$?\d{0,9}(?:[+/][\w+/]{0,43})?=$/ },
  { scheme: 'a Werkzeug', by: ANY, shape: /^(?:pbkdf2:sha\d{1,3}:\d{4,9}|scrypt:\d{3,9}:\d{1,3}:\d{1,3})$/ },
  { scheme: 'a crypt', by: NAMES, shape: /^\$[156][./][./A-Za-z0-9]{4,100}$/ },
  {
    scheme: 'a bcrypt or crypt',
    by: 'Next.js or another .env loader',
    shape: /^[./][./A-Za-z0-9]{11,100}$/,
    isVague: true,
  },
];

/**
 * Throws if a value, or a line with it, is such a remnant. One that was only pointed at, and not given as a
 * hash, must look like nothing else.
 */
export function refuseExpanded(text: string, how: Offering = 'given'): void {
  const unquoted = (value: string): string => /^(["'])(.*)\1$/.exec(value)?.[2] ?? value;
  const whole = unquoted(text.trim());
  const assigned = unquoted(whole.replace(/^(?:export )?[\w.-]{1,80}(?:=|: )/, ''));
  for (const value of [whole, assigned, assigned.replace(/^[\w.@-]{1,80}:/, '')]) {
    const remnant = REMNANTS.find(({ shape }) => shape.test(value));
    if (!remnant || (remnant.isVague && mayBeOrdinary(value, how))) continue;
    throw new InputError(
      `This ${remnant.isVague ? 'looks like' : 'is'} what is left of ${remnant.scheme} hash after its $ signs were expanded by ${remnant.by}. ` +
        'Take the hash from its source, and protect each $: single quotes in a shell, $$ in Compose, \\$ for Next.js and dotenv-expand.',
    );
  }
}

function mayBeOrdinary(value: string, how: Offering): boolean {
  if (/^[./]/.test(value)) return /[a-z]{6}/.test(value) || !looksRandom(value);
  return (how === 'pointed-at' || /\.[a-z]{2,5}$/.test(value)) && !looksRandom(value);
}
