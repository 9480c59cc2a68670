// scrypt: <N> : <r> : <p> $ <salt> $ <digest: 128 hex>
import type { Format } from '../../format';
import { textSalt } from '../../layout/damage';
import { blank, LOWER_HEX } from '../../codecs/encodings';
import { marker, parameters, salt } from '../../layout/parts';
import { chosenCost, costIn, scryptOptions, scryptRecipe } from './family';

export const werkzeugScrypt: Format = {
  id: 'werkzeug-scrypt',
  name: 'Werkzeug scrypt',
  usedBy: 'Flask, Werkzeug',
  layouts: [
    {
      head: [marker('scrypt:'), parameters(/(?<N>\d{1,20}):(?<r>\d{1,10}):(?<p>\d{1,10})\$/), salt()],
      digest: { encoding: LOWER_HEX, bytes: [64] },
      read: (field) => ({ recipe: scryptRecipe(costIn(field), textSalt(field('salt')), 64) }),
    },
  ],
  creator: {
    options: scryptOptions(),
    salt: { form: 'text', size: 16, range: [1, 256] },
    template(option, saltText) {
      const { N, r, p } = chosenCost(option);
      return `scrypt:${N}:${r}:${p}$${saltText}$${blank(LOWER_HEX, 64)}`;
    },
  },
};
