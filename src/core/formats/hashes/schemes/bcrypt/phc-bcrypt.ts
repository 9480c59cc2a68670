// $bcrypt$v=98$r=10$ <salt> $ <digest>, where v is the character code of the variant's letter
import type { Format } from '../../format';
import { decodedSalt } from '../../layout/damage';
import { B64_UNPADDED, blank } from '../../codecs/encodings';
import { marker, parameters, salt } from '../../layout/parts';
import { bcryptRecipe, COST, LENGTH_CHECK, variantOption } from './family';

export const phcBcrypt: Format = {
  id: 'phc-bcrypt',
  name: 'PHC bcrypt',
  usedBy: 'AdonisJS',
  layouts: [
    {
      head: [marker('$bcrypt$'), parameters(/v=(?<letter>97|98|121)\$r=(?<cost>\d{1,3})\$/), salt(22)],
      digest: { encoding: B64_UNPADDED, bytes: [23] },
      read(field) {
        const variant = `2${String.fromCharCode(Number(field('letter')))}`;
        return {
          recipe: bcryptRecipe(variant, field('cost'), decodedSalt(field('salt'), B64_UNPADDED, 16, 16)),
        };
      },
    },
  ],
  creator: {
    options: [COST, variantOption('2b', ['2a', '2b']), LENGTH_CHECK],
    salt: { form: B64_UNPADDED, size: 16 },
    template: (option, saltText) =>
      `$bcrypt$v=${option.text('variant').charCodeAt(1)}$r=${option.text('cost')}$${saltText}$${blank(B64_UNPADDED, 23)}`,
  },
};
