// {PBKDF2}$1$ <salt> $ <iterations> $ <digest: 40 hex>
import { blank, HEX } from '../../codecs/encodings';
import type { Format } from '../../format';
import { marker, parameters, salt, tag } from '../../layout/parts';
import { iterationsOption, pbkdf2In } from './family';

export const dovecotPbkdf2: Format = {
  id: 'dovecot-pbkdf2',
  name: 'Dovecot PBKDF2',
  usedBy: 'Dovecot',
  layouts: [
    {
      head: [tag('{PBKDF2}'), marker('$1$'), salt(16), parameters(/(?<iterations>\d{1,20})\$/)],
      digest: { encoding: HEX, bytes: [20] },
      read: (field) => ({ recipe: pbkdf2In(field, 'sha1', 'text') }),
    },
  ],
  creator: {
    options: [iterationsOption('sha1')],
    salt: { form: 'crypt', size: 16 },
    template: (option, saltText) => `{PBKDF2}$1$${saltText}$${option.text('iterations')}$${blank(HEX, 20)}`,
  },
};
