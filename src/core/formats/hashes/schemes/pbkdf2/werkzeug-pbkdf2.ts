// pbkdf2: <hashlib name> : <iterations> $ <salt> $ <digest in hex>
import { blank, LOWER_HEX } from '../../codecs/encodings';
import type { Format } from '../../format';
import { marker, parameters, salt } from '../../layout/parts';
import { DIGEST_BYTES, type DigestName } from '../../recipe';
import { chosenWork, pbkdf2In, pbkdf2Options } from './family';

const DIGESTS = Object.keys(DIGEST_BYTES) as DigestName[];

/** hashlib takes `sha3_256` and OpenSSL's `SHA3-256` alike. */
function digestOf(name: string): DigestName | undefined {
  const spelling = name.toLowerCase().replace('_', '-').replace('sha-', 'sha');
  return DIGESTS.find((digest) => digest === spelling);
}

export const werkzeugPbkdf2: Format = {
  id: 'werkzeug-pbkdf2',
  name: 'Werkzeug PBKDF2',
  usedBy: 'Flask, Werkzeug',
  layouts: [
    {
      head: [marker('pbkdf2:'), parameters(/(?<name>[\w-]{1,16}):(?<iterations>\d{1,20})\$/), salt()],
      digest(field) {
        const digest = digestOf(field('name'));
        return digest
          ? { encoding: LOWER_HEX, bytes: [DIGEST_BYTES[digest]] }
          : { encoding: LOWER_HEX, minBytes: 16 };
      },
      read(field) {
        const digest = digestOf(field('name'));
        if (digest) return { recipe: pbkdf2In(field, digest, 'text') };
        const work = `${field('iterations')} iterations of HMAC-${field('name')}`;
        return {
          unverifiable: 'CredLens does not have this digest.',
          rows: [{ label: 'Work', value: work, role: 'parameters' }],
        };
      },
    },
  ],
  creator: {
    options: pbkdf2Options(
      'sha256',
      DIGESTS.filter((digest) => digest !== 'md5'),
    ),
    salt: { form: 'text', size: 16, range: [1, 256] },
    template(option, saltText) {
      const { digest, iterations, keyLength } = chosenWork(option);
      return `pbkdf2:${digest.replace('-', '_')}:${iterations}$${saltText}$${blank(LOWER_HEX, keyLength)}`;
    },
  },
};
