// $P$ or $H$ <cost: 1> <salt: 8> <digest: 22>
// [U]$S$ <cost: 1> <salt: 8> <digest: 43>   (Drupal)
import { blank, H64, readH64Number, writeH64Number, type Encoding } from '../../codecs/encodings';
import { workOption } from '../../creation/options';
import type { Format } from '../../format';
import { checkAlphabet, inRange, textSalt } from '../../layout/damage';
import { fixedSalt, marker, parameters } from '../../layout/parts';
import type { PhpassRecipe } from '../../recipe';

/** Drupal cuts its string to 55 characters. */
const DRUPAL: Encoding = { alphabet: H64.alphabet, encode: (digest) => H64.encode(digest).slice(0, 43) };

function family(
  markers: string[],
  digest: PhpassRecipe['digest'],
  cost: number,
): Pick<Format, 'layouts' | 'creator'> {
  const [encoding, bytes] = digest === 'md5' ? [H64, 16] : [DRUPAL, 32];
  return {
    layouts: [
      {
        head: [marker(...markers), parameters(/(?<cost>[./A-Za-z0-9])/), fixedSalt(8)],
        digest: { encoding, bytes: [bytes] },
        read(field) {
          checkAlphabet('salt', field('salt'), H64);
          return {
            recipe: {
              algorithm: 'phpass',
              digest,
              cost: inRange('the cost', readH64Number(field('cost')), 7, 30),
              salt: textSalt(field('salt')),
              md5First: field('marker').startsWith('U'),
            },
          };
        },
      },
    ],
    creator: {
      rating: digest === 'md5' ? 'broken' : undefined,
      options: [workOption('cost', 'log2 of the rounds', cost, 7, 30)],
      salt: { form: 'crypt', size: 8 },
      template: (option, salt) =>
        `${markers[0]}${writeH64Number(option.number('cost'), 1)}${salt}${blank(encoding, bytes)}`,
    },
  };
}

export const phpass: Format = {
  id: 'phpass',
  name: 'phpass',
  usedBy: 'WordPress before 6.8, phpBB',
  upgrades: [
    { scheme: 'wordpress-bcrypt', readBy: 'WordPress 6.8 and later' },
    { scheme: 'bcrypt', parameters: { variant: '2y' }, readBy: 'phpBB 3.1 and later' },
  ],
  ...family(['$P$', '$H$'], 'md5', 13),
};

export const drupal7: Format = {
  id: 'drupal7',
  name: 'Drupal 7',
  usedBy: 'Drupal 7 to 9',
  ...family(['$S$', 'U$S$'], 'sha512', 18),
};
