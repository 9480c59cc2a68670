// scrypt$ <N> $ <salt> $ <r> $ <p> $ <digest: 88>
import { B64, blank } from '../../codecs/encodings';
import type { Format } from '../../format';
import { textSalt } from '../../layout/damage';
import { marker, parameters, salt } from '../../layout/parts';
import { scryptMemory } from '../../recipe';
import { chosenCost, costIn, scryptOptions, scryptRecipe, WITHIN_32_MIB } from './family';

const NEEDS_MAXMEM = { text: "Django refuses this much memory, unless its hasher's maxmem is raised." };

export const djangoScrypt: Format = {
  id: 'django-scrypt',
  name: 'Django scrypt',
  usedBy: 'Django',
  layouts: [
    {
      head: [
        marker('scrypt$'),
        parameters(/(?<N>\d{1,20})\$/),
        salt(),
        parameters(/(?<r>\d{1,10})\$(?<p>\d{1,10})\$/),
      ],
      digest: { encoding: B64, bytes: [64] },
      read(field) {
        const recipe = scryptRecipe(costIn(field), textSalt(field('salt')), 64);
        return { recipe, refusals: scryptMemory(recipe.N, recipe.r) >= 32 * 1024 ** 2 ? [NEEDS_MAXMEM] : [] };
      },
    },
  ],
  creator: {
    options: scryptOptions(WITHIN_32_MIB),
    salt: { form: 'text', size: 22, range: [1, 256] },
    template(option, saltText) {
      const { N, r, p } = chosenCost(option);
      return `scrypt$${N}$${saltText}$${r}$${p}$${blank(B64, 64)}`;
    },
  },
};
