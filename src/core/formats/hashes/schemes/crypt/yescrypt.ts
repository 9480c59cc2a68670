// $y$ <flavour, log2 N, r, then optionally a mask and what it announces> $ <salt> $ <digest: 43>
import { InputError } from '../../../../input-error';
import type { Fields, Format, HashReading } from '../../format';
import { Damage, decodedSalt, inRange } from '../../layout/damage';
import { blank, H64 } from '../../codecs/encodings';
import { marker, parameters, salt } from '../../layout/parts';
import type { YescryptRecipe } from '../../recipe';
import { chosenCost, scryptOptions } from '../scrypt/family';
import { readNumbers, writeNumber } from './yescrypt-numbers';

const READ_WRITE = 47;
const MODES = new Map<number, YescryptRecipe['mode']>([
  [0, 'scrypt'],
  [1, 'write-once'],
  [READ_WRITE, 'read-write'],
]);
const HAS = { p: 1, t: 2, upgrades: 4, rom: 8 };

function read(field: Fields): HashReading {
  const numbers = readNumbers(field('numbers'));
  const next = (least: number): number => {
    const number = numbers.shift();
    if (number === undefined) throw new Damage('one of its parameters is missing');
    return number + least;
  };
  const mode = MODES.get(next(0));
  const N = 2 ** inRange('log2 N', next(1), 1, 63);
  const r = next(1);
  const mask = numbers.length > 0 ? next(1) : 0;
  const p = mask & HAS.p ? next(2) : 1;
  const t = mask & HAS.t ? next(1) : 0;
  const saltBytes = decodedSalt(field('salt'), H64, 0, 64);

  if (!mode || mask >= HAS.upgrades) {
    return {
      unverifiable:
        mask & HAS.rom
          ? 'It needs a ROM that only its server has.'
          : 'It uses a flavour or an upgrade that libxcrypt does not compute either.',
      rows: [{ label: 'Work', value: `N = ${N}, r = ${r}, p = ${p}`, role: 'parameters' }],
    };
  }
  if (numbers.length > 0) throw new Damage('it has more parameters than it announces');
  if (mode === 'scrypt' && t > 0) throw new Damage('its plain scrypt mode takes no t');
  if (mode === 'read-write' && N < 2 * p) throw new Damage('N must be at least twice p');
  return { recipe: { algorithm: 'yescrypt', mode, N, r, p, t, salt: saltBytes } };
}

export const yescrypt: Format = {
  id: 'yescrypt',
  name: 'yescrypt',
  usedBy: 'Debian, Ubuntu and Fedora shadow files',
  layouts: [
    {
      head: [marker('$y$'), parameters(/(?<numbers>[./A-Za-z0-9]{3,48})\$/), salt(86)],
      digest: { encoding: H64, bytes: [32] },
      read,
    },
  ],
  creator: {
    // 128 MiB, the memory that OWASP asks of scrypt.
    options: scryptOptions({ N: 2 ** 15, r: 32, p: 1 }),
    salt: { form: H64, size: 16, range: [0, 64] },
    template(option, saltText) {
      const { N, ln, r, p } = chosenCost(option);
      if (N < 4 * p) throw new InputError(`N of yescrypt must be at least ${4 * p} (4 × p).`);
      const numbers = [READ_WRITE, ln - 1, r - 1, ...(p > 1 ? [HAS.p - 1, p - 2] : [])];
      return `$y$${numbers.map(writeNumber).join('')}$${saltText}$${blank(H64, 32)}`;
    },
  },
};
