// $p5k2$ <iterations in hex> $ <salt> $ <digest>. Two formats share it, and their digests tell them apart.
import { utf8Bytes } from '../../../../text/bytes';
import type { Format } from '../../format';
import { decodedSalt } from '../../layout/damage';
import { AB64, B64_URL, blank } from '../../codecs/encodings';
import { marker, parameters, salt } from '../../layout/parts';
import { iterationsOption, pbkdf2Recipe } from './family';

const HEAD = [marker('$p5k2$'), parameters(/(?<iterations>[0-9a-f]{0,16})\$/), salt()];
const OPTIONS = [iterationsOption('sha1')];

export const ctaPbkdf2: Format = {
  id: 'cta-pbkdf2',
  name: 'Cryptacular PBKDF2',
  usedBy: 'Cryptacular, passlib',
  layouts: [
    {
      head: HEAD,
      digest: { encoding: B64_URL, bytes: [20] },
      read: (field) => ({
        recipe: pbkdf2Recipe(
          'sha1',
          parseInt(field('iterations') || '0', 16),
          decodedSalt(field('salt'), B64_URL),
        ),
      }),
    },
  ],
  creator: {
    options: OPTIONS,
    salt: { form: B64_URL, size: 16, range: [0, 1024] },
    template: (option, saltText) =>
      `$p5k2$${option.number('iterations').toString(16)}$${saltText}$${blank(B64_URL, 20)}`,
  },
};

/** Written as an empty field. */
const DLITZ_USUAL_ITERATIONS = 400;

export const dlitzPbkdf2: Format = {
  id: 'dlitz-pbkdf2',
  name: 'dlitz PBKDF2',
  usedBy: 'Python pbkdf2, passlib',
  layouts: [
    {
      head: HEAD,
      digest: { encoding: AB64, bytes: [24] },
      read(field) {
        const iterations = field('iterations') ? parseInt(field('iterations'), 16) : DLITZ_USUAL_ITERATIONS;
        const saltBytes = utf8Bytes(`$p5k2$${field('iterations')}$${field('salt')}`);
        return { recipe: pbkdf2Recipe('sha1', iterations, saltBytes, 24), saltSize: field('salt').length };
      },
    },
  ],
  creator: {
    options: OPTIONS,
    salt: { form: 'crypt', size: 16, range: [0, 1024] },
    template(option, saltText) {
      const iterations = option.number('iterations');
      const written = iterations === DLITZ_USUAL_ITERATIONS ? '' : iterations.toString(16);
      return `$p5k2$${written}$${saltText}$${blank(AB64, 24)}`;
    },
  },
};
