// $8$ or $9$ <salt: 14> $ <digest: 43>. The costs are fixed.
import type { Bytes } from '../../../../text/bytes';
import { blank, CISCO64 } from '../../codecs/encodings';
import type { Format } from '../../format';
import { textSalt } from '../../layout/damage';
import { marker, part } from '../../layout/parts';
import type { Recipe } from '../../recipe';
import { pbkdf2Recipe } from '../pbkdf2/family';
import { scryptRecipe } from '../scrypt/family';

function cisco(type: number, algorithm: string, recipeFor: (salt: Bytes) => Recipe): Format {
  return {
    id: `cisco-type${type}`,
    name: `Cisco type ${type} (${algorithm})`,
    usedBy: 'Cisco IOS',
    layouts: [
      {
        // Juniper's unrelated `$8$` and `$9$` have no salt of this shape.
        head: [marker(`$${type}$`), part('salt', /(?<salt>[^\s$'"`]{14})\$/, 14)],
        digest: { encoding: CISCO64, bytes: [32] },
        read: (field) => ({ recipe: recipeFor(textSalt(field('salt'))) }),
      },
    ],
    creator: {
      options: [],
      salt: { form: 'crypt', size: 14 },
      template: (_, salt) => `$${type}$${salt}$${blank(CISCO64, 32)}`,
    },
  };
}

export const ciscoType8 = cisco(8, 'PBKDF2', (salt) => pbkdf2Recipe('sha256', 20_000, salt));
export const ciscoType9 = cisco(9, 'scrypt', (salt) => scryptRecipe({ N: 16_384, r: 1, p: 1 }, salt, 32));
