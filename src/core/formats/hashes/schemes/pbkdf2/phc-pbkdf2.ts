// $pbkdf2-sha256$i= <iterations> [ ,l= <key length> ] $ <salt> $ <digest>
import { B64, B64_UNPADDED, blank } from '../../codecs/encodings';
import type { Format } from '../../format';
import { Damage } from '../../layout/damage';
import { marker, parameters, salt } from '../../layout/parts';
import type { DigestName } from '../../recipe';
import { chosenWork, digestNamedIn, pbkdf2In, pbkdf2Options } from './family';

const DIGESTS: DigestName[] = ['sha1', 'sha256', 'sha512', 'sha3-256', 'sha3-512'];

const HEAD = [
  marker(...DIGESTS.map((digest) => `$pbkdf2-${digest}$`)),
  parameters(/i=(?<iterations>\d{1,20})(?:,l=(?<length>\d{1,4}))?\$/),
  salt(),
];

export const phcPbkdf2: Format = {
  id: 'phc-pbkdf2',
  name: 'PBKDF2',
  usedBy: '@phc/pbkdf2',
  general: true,
  layouts: [B64_UNPADDED, B64].map((encoding) => ({
    head: HEAD,
    digest: { encoding, minBytes: 10 },
    read(field, keyLength) {
      const stated = Number(field('length') || keyLength);
      // Hashes imported into Ory Kratos may state it in bits.
      if (stated !== keyLength && stated !== 8 * keyLength)
        throw new Damage(`the digest has ${keyLength} bytes, and l says ${stated}`);
      return { recipe: pbkdf2In(field, digestNamedIn(field('marker')), B64, keyLength) };
    },
  })),
  creator: {
    options: [
      ...pbkdf2Options('sha256', DIGESTS),
      {
        name: 'keyLength',
        meaning: "digest size in bytes; the default is the digest's own",
        min: 16,
        max: 512,
      },
    ],
    salt: { form: B64_UNPADDED, size: 16, range: [1, 1024] },
    template(option, saltText) {
      const { digest, iterations, keyLength } = chosenWork(option);
      return `$pbkdf2-${digest}$i=${iterations}$${saltText}$${blank(B64_UNPADDED, keyLength)}`;
    },
    // Ory Kratos needs `l`.
    spelledLike: (old, template) => template.replace(/i=\d+/, `$&${/,l=\d+/.exec(old)?.[0] ?? ''}`),
  },
};
