// <salt: 32 hex digits, taken as text> : <digest: 128 hex digits>
import { blank, LOWER_HEX } from '../../codecs/encodings';
import type { Format } from '../../format';
import { textSalt } from '../../layout/damage';
import { scryptRecipe } from '../scrypt/family';
import { HEX_THEN_COLON } from './shared';

export const betterAuth: Format = {
  id: 'better-auth',
  name: 'Better Auth scrypt',
  usedBy: 'Better Auth',
  exclusive: true,
  records: [
    {
      ...HEX_THEN_COLON,
      // Encrypted values are often written iv:tag:data.
      key: /(?<![\w+/$.-]|[0-9a-f]{16}:)/,
      value: /(?<salt>[0-9a-f]{32}):(?<digest>[0-9a-f]{128})/,
      encoding: LOWER_HEX,
      read: (field) => ({
        recipe: { ...scryptRecipe({ N: 16_384, r: 16, p: 1 }, textSalt(field('salt')), 64), nfkc: true },
        assumed:
          "Better Auth's scrypt (N = 16,384, r = 16, p = 1) is assumed. Other code writes salt:hash with other costs.",
      }),
    },
  ],
  creator: {
    options: [],
    salt: { form: LOWER_HEX, size: 16 },
    template: (_, salt) => `${salt}:${blank(LOWER_HEX, 64)}`,
  },
};
