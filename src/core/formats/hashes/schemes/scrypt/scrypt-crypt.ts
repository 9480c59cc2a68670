// $7$ <log2 N: 1> <r: 5> <p: 5> <salt> $ <digest: 43>
import type { Format } from '../../format';
import { textSalt } from '../../layout/damage';
import { blank, H64, readH64Number, writeH64Number } from '../../codecs/encodings';
import { marker, parameters, salt } from '../../layout/parts';
import { chosenCost, scryptOptions, scryptRecipe } from './family';

export const scryptCrypt: Format = {
  id: 'scrypt-crypt',
  name: 'scrypt crypt',
  usedBy: 'libxcrypt, libsodium',
  layouts: [
    {
      head: [
        marker('$7$'),
        parameters(/(?<ln>[./A-Za-z\d])(?<r>[./A-Za-z\d]{5})(?<p>[./A-Za-z\d]{5})/),
        salt(86),
      ],
      digest: { encoding: H64, bytes: [32] },
      read(field) {
        const number = (name: string): number => readH64Number(field(name));
        const cost = { N: 2 ** number('ln'), r: number('r'), p: number('p') };
        return { recipe: scryptRecipe(cost, textSalt(field('salt')), 32) };
      },
    },
  ],
  creator: {
    options: scryptOptions(),
    // libsodium reads only strings whose salt has 43 characters.
    salt: { form: 'crypt', size: 43, range: [1, 86] },
    template(option, saltText) {
      const { ln, r, p } = chosenCost(option);
      return `$7$${writeH64Number(ln, 1)}${writeH64Number(r, 5)}${writeH64Number(p, 5)}${saltText}$${blank(H64, 32)}`;
    },
  },
};
