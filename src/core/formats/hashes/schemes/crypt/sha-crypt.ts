// $5$ or $6$ [ rounds=N$ ] <salt: up to 16> $ <digest: 43 or 86>
import { blank, shuffled, type Encoding } from '../../codecs/encodings';
import { workOption } from '../../creation/options';
import type { Format } from '../../format';
import { Damage, inRange, textSalt } from '../../layout/damage';
import { marker, parameters, salt } from '../../layout/parts';
import { PBKDF2_MINIMUM } from '../../owasp';
import { DIGEST_BYTES, type ShaCryptRecipe } from '../../recipe';
import { digestLabel } from '../../wording';

const MIN_ROUNDS = 1000;
const MAX_ROUNDS = 999_999_999;
const UNSTATED_ROUNDS = 5000;

/** The groups (i, i + n, i + 2n), each rotated by `turn` places more than the one before. */
function triples(n: number, turn: number): number[][] {
  return Array.from({ length: n }, (_, i) => [0, 1, 2].map((place) => i + n * ((place + turn * i) % 3)));
}

export const SHA256_CRYPT_DIGEST = shuffled([...triples(10, 2), [31, 30]]);

function shaCrypt(start: string, digest: ShaCryptRecipe['digest'], encoding: Encoding): Format {
  return {
    id: `${digest}-crypt`,
    name: `${digestLabel(digest)} crypt`,
    usedBy: 'Linux shadow files, glibc',
    layouts: [
      {
        head: [marker(start), parameters(/(?:rounds=(?<rounds>\d{1,20})\$)?/), salt(16)],
        digest: { encoding, bytes: [DIGEST_BYTES[digest]] },
        read(field) {
          const rounds = inRange(
            'rounds',
            Number(field('rounds') || UNSTATED_ROUNDS),
            MIN_ROUNDS,
            MAX_ROUNDS,
          );
          if (field('rounds').startsWith('0'))
            throw new Damage('rounds has a leading zero, which crypt refuses');
          return { recipe: { algorithm: 'sha-crypt', digest, rounds, salt: textSalt(field('salt'), 16) } };
        },
      },
    ],
    creator: {
      options: [workOption('rounds', 'digest rounds', PBKDF2_MINIMUM[digest], MIN_ROUNDS, MAX_ROUNDS)],
      salt: { form: 'crypt', size: 16, range: [0, 16] },
      template(option, saltText) {
        const rounds = option.number('rounds');
        const stated = rounds === UNSTATED_ROUNDS ? '' : `rounds=${rounds}$`;
        return `${start}${stated}${saltText}$${blank(encoding, DIGEST_BYTES[digest])}`;
      },
    },
  };
}

export const sha256Crypt = shaCrypt('$5$', 'sha256', SHA256_CRYPT_DIGEST);
export const sha512Crypt = shaCrypt('$6$', 'sha512', shuffled([...triples(21, 1), [63]]));
