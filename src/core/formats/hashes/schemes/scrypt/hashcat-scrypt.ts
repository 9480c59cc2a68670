// SCRYPT: <N> : <r> : <p> : <salt> : <digest>
import { keyLengthOption } from '../../creation/options';
import type { Format } from '../../format';
import { decodedSalt } from '../../layout/damage';
import { B64, blank } from '../../codecs/encodings';
import { marker, parameters, salt } from '../../layout/parts';
import { chosenCost, costIn, scryptOptions, scryptRecipe } from './family';

export const hashcatScrypt: Format = {
  id: 'hashcat-scrypt',
  name: 'hashcat scrypt',
  usedBy: 'hashcat, Perl Crypt::ScryptKDF',
  layouts: [
    {
      head: [
        marker('SCRYPT:'),
        parameters(/(?<N>\d{1,20}):(?<r>\d{1,10}):(?<p>\d{1,10}):/),
        salt(undefined, ':'),
      ],
      digest: { encoding: B64, minBytes: 8 },
      read: (field, keyLength) => ({
        recipe: scryptRecipe(costIn(field), decodedSalt(field('salt'), B64), keyLength),
      }),
    },
  ],
  creator: {
    options: [...scryptOptions(), keyLengthOption(32)],
    salt: { form: B64, size: 32, range: [1, 1024] },
    template(option, saltText) {
      const { N, r, p } = chosenCost(option);
      return `SCRYPT:${N}:${r}:${p}:${saltText}:${blank(B64, option.number('keyLength'))}`;
    },
  },
};
