// $scrypt$ln=16,r=8,p=1$ <salt> $ <digest>, or with n=16384 in AdonisJS, or ln=16384 in Ory Kratos
import { keyLengthOption, type OptionValues } from '../../creation/options';
import type { SaltSpec } from '../../creation/salt';
import type { Fields, Format, Layout } from '../../format';
import { decodedSalt } from '../../layout/damage';
import { B64, B64_UNPADDED, blank } from '../../codecs/encodings';
import { marker, parameters, salt } from '../../layout/parts';
import {
  chosenCost,
  costIn,
  MAX_LN,
  scryptOptions,
  scryptRecipe,
  WITHIN_32_MIB,
  type ScryptCost,
} from './family';

const SALT: SaltSpec = { form: B64_UNPADDED, size: 16, range: [1, 1024] };

function layouts(blocks: RegExp): Layout[] {
  const cost = parameters(`${blocks.source},r=(?<r>\\d{1,10}),p=(?<p>\\d{1,10})\\$`);
  const head = [marker('$scrypt$'), cost, salt()];
  return [B64_UNPADDED, B64].map((encoding) => ({
    head,
    digest: { encoding, minBytes: 10 },
    read: (field, keyLength) => ({
      recipe: scryptRecipe(statedCost(field), decodedSalt(field('salt'), B64), keyLength),
    }),
  }));
}

/** Ory Kratos writes N itself after `ln=`. */
function statedCost(field: Fields): ScryptCost {
  const ln = Number(field('ln'));
  return ln > MAX_LN ? { N: ln, r: Number(field('r')), p: Number(field('p')) } : costIn(field);
}

function template(blocks: string, option: OptionValues, saltText: string): string {
  const { r, p } = chosenCost(option);
  return `$scrypt$${blocks},r=${r},p=${p}$${saltText}$${blank(B64_UNPADDED, option.number('keyLength'))}`;
}

export const phcScrypt: Format = {
  id: 'phc-scrypt',
  name: 'scrypt',
  usedBy: 'Python passlib, @phc/scrypt, Ory Kratos',
  general: true,
  layouts: layouts(/ln=(?<ln>\d{1,10})/),
  creator: {
    rating: 'recommended',
    options: [...scryptOptions(), keyLengthOption(32)],
    salt: SALT,
    template: (option, saltText) => template(`ln=${chosenCost(option).ln}`, option, saltText),
    spelledLike: (old, text) =>
      Number(/ln=(\d+)/.exec(old)?.[1]) > MAX_LN
        ? text.replace(/(?<=ln=)\d+/, (ln) => String(2 ** Number(ln)))
        : text,
  },
};

export const adonisScrypt: Format = {
  id: 'adonis-scrypt',
  name: 'AdonisJS scrypt',
  usedBy: 'AdonisJS',
  layouts: layouts(/n=(?<N>\d{1,20})/),
  creator: {
    options: [...scryptOptions(WITHIN_32_MIB), keyLengthOption(64)],
    salt: SALT,
    template: (option, saltText) => template(`n=${chosenCost(option).N}`, option, saltText),
  },
};
