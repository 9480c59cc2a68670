// pbkdf2_sha256$ <iterations> $ <salt> $ <digest>
import { B64, blank } from '../../codecs/encodings';
import type { Format } from '../../format';
import { marker, parameters, salt } from '../../layout/parts';
import { DIGEST_BYTES } from '../../recipe';
import { chosenWork, digestNamedIn, pbkdf2In, pbkdf2Options } from './family';

export const djangoPbkdf2: Format = {
  id: 'django-pbkdf2',
  name: 'Django PBKDF2',
  usedBy: 'Django',
  layouts: [
    {
      head: [marker('pbkdf2_sha256$', 'pbkdf2_sha1$'), parameters(/(?<iterations>\d{1,20})\$/), salt()],
      digest: (field) => ({ encoding: B64, bytes: [DIGEST_BYTES[digestNamedIn(field('marker'))]] }),
      read: (field) => ({ recipe: pbkdf2In(field, digestNamedIn(field('marker')), 'text') }),
    },
  ],
  creator: {
    options: pbkdf2Options('sha256', ['sha1', 'sha256']),
    salt: { form: 'text', size: 22, range: [1, 256] },
    template(option, saltText) {
      const { digest, iterations, keyLength } = chosenWork(option);
      return `pbkdf2_${digest}$${iterations}$${saltText}$${blank(B64, keyLength)}`;
    },
  },
};
