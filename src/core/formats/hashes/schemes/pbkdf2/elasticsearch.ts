// {PBKDF2} or {PBKDF2_STRETCH} <iterations> $ <salt> $ <digest: 32 bytes>, in padded Base64
import { B64, blank } from '../../codecs/encodings';
import { workOption } from '../../creation/options';
import type { Format } from '../../format';
import { marker, parameters, salt } from '../../layout/parts';
import { pbkdf2In } from './family';
import { ldapPbkdf2 } from './passlib-pbkdf2';

/** Elasticsearch refuses every other count. */
const COUNTS = [1000, 10_000, 50_000, 100_000, 500_000, 1_000_000];
/** The least of them that OWASP accepts. */
const ITERATIONS = 500_000;

export const elasticsearchPbkdf2: Format = {
  id: 'elasticsearch-pbkdf2',
  name: 'Elasticsearch PBKDF2',
  usedBy: 'Elasticsearch',
  exclusive: true,
  layouts: [
    {
      head: [marker('{PBKDF2}', '{PBKDF2_STRETCH}'), parameters(/(?<iterations>\d{1,20})\$/), salt()],
      digest: { encoding: B64, bytes: [32] },
      read(field) {
        const recipe = pbkdf2In(field, 'sha512', B64, 32);
        const text = `Elasticsearch refuses this count of iterations. It takes only ${COUNTS.join(', ')}.`;
        const refusals = COUNTS.includes(recipe.iterations) ? [] : [{ text, warning: true }];
        if (field('marker') !== '{PBKDF2}') return { recipe: { ...recipe, sha512First: true }, refusals };
        return {
          recipe,
          refusals,
          rivals: [{ scheme: ldapPbkdf2.id, name: ldapPbkdf2.name, recipe: { ...recipe, digest: 'sha1' } }],
          assumed: "LDAP's {PBKDF2} over SHA-1 can look the same. Verify tries both.",
        };
      },
    },
  ],
  creator: {
    options: [{ ...workOption('iterations', 'HMAC iterations', ITERATIONS, COUNTS[0]), steps: COUNTS }],
    salt: { form: B64, size: 32 },
    template: (option, saltText) => `{PBKDF2}${option.text('iterations')}$${saltText}$${blank(B64, 32)}`,
  },
};
