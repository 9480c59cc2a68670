// <digest's name> : <salt: 12 hex digits, taken as text> : <digest in hex>
import { blank, LOWER_HEX } from '../../codecs/encodings';
import type { Format } from '../../format';
import { textSalt } from '../../layout/damage';
import { measureDigest } from '../../layout/digest-field';
import { DIGEST_BYTES, type DigestName } from '../../recipe';
import { HEX_THEN_COLON } from './shared';

export const jupyterSha: Format = {
  id: 'jupyter-sha',
  name: 'Jupyter salted digest',
  usedBy: 'Jupyter, IPython',
  exclusive: true,
  records: [
    {
      ...HEX_THEN_COLON,
      value: /(?<name>md5|sha(?:1|224|256|384|512)):(?<salt>[0-9a-f]{12}):(?<digest>[0-9a-f]{32,128})/,
      encoding: LOWER_HEX,
      read(field) {
        const digest = field('name') as DigestName;
        const length = ['name', 'salt', 'digest'].map(field).join(':').length;
        measureDigest({ encoding: LOWER_HEX, bytes: [DIGEST_BYTES[digest]] }, field('digest'), length);
        return { recipe: { algorithm: 'digest', digest, salt: textSalt(field('salt')) } };
      },
    },
  ],
  creator: {
    rating: 'broken',
    options: [
      { name: 'digest', meaning: 'the digest', default: 'sha256', choices: ['sha1', 'sha256', 'sha512'] },
    ],
    salt: { form: LOWER_HEX, size: 6 },
    template(option, salt) {
      const digest = option.text('digest') as DigestName;
      return `${digest}:${salt}:${blank(LOWER_HEX, DIGEST_BYTES[digest])}`;
    },
  },
};
