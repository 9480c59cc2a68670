// Base64 of "scrypt", 0, log2 N, r and p (4 bytes each), salt (32), checksum (16), HMAC (32)
// The checksum is not read on hover: a record with a wrong one just matches no password.
import { utf8Bytes } from '../../../../text/bytes';
import { B64, decoded, HEX, joined, uint32At, uint32Bytes } from '../../codecs/encodings';
import { packedSalt } from '../../creation/salt';
import type { Format } from '../../format';
import { decodedSalt } from '../../layout/damage';
import { marker, parameters } from '../../layout/parts';
import { chosenCost, scryptOptions, scryptRecipe } from './family';

/** The marker and the parameters spell this many bytes, which leaves the last one of p to the next field. */
const HEAD_BYTES = 15;

export const tarsnapScrypt: Format = {
  id: 'tarsnap-scrypt',
  name: 'Tarsnap scrypt',
  usedBy: 'npm scrypt-kdf',
  layouts: [
    {
      head: [marker('c2NyeXB0'), parameters(/(?<cost>A[A-D][A-Za-z\d+/]{10})/)],
      digest: { encoding: B64, bytes: [96 - HEAD_BYTES] },
      read(field) {
        const record = decoded(field('marker') + field('cost') + field('digest'), B64);
        const header = record.slice(0, 48);
        const cost = { N: 2 ** (record[7] ?? 0), r: uint32At(record, 8), p: uint32At(record, 12) };
        return {
          recipe: { ...scryptRecipe(cost, header.slice(16), 64), finish: { kind: 'tarsnap', header } },
          packed: { before: header.subarray(HEAD_BYTES), digestBytes: 32 },
        };
      },
    },
  ],
  creator: {
    options: scryptOptions(),
    salt: packedSalt(32),
    template(option, saltHex) {
      const { ln, r, p } = chosenCost(option);
      const cost = [0, ln, ...uint32Bytes(r), ...uint32Bytes(p)];
      return B64.encode(joined(utf8Bytes('scrypt'), cost, decodedSalt(saltHex, HEX), new Uint8Array(48)));
    },
  },
};
