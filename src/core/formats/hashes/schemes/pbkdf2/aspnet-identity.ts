// Base64 of: 0, salt (16), key (32)                                   (version 2)
// Base64 of: 1, PRF, iterations, salt size (4 bytes each), salt, key   (version 3)
import { B64, decoded, HEX, joined, uint32At, uint32Bytes } from '../../codecs/encodings';
import { keyLengthOption } from '../../creation/options';
import { packedSalt } from '../../creation/salt';
import type { Format } from '../../format';
import { Damage, decodedSalt, inRange } from '../../layout/damage';
import { marker, parameters, part, spelledInside } from '../../layout/parts';
import type { DigestName } from '../../recipe';
import { chosenWork, pbkdf2Options, pbkdf2Recipe } from './family';

const PRFS: DigestName[] = ['sha1', 'sha256', 'sha512'];

const CHARACTER = `(?:[a-z0-9]|${spelledInside('+')}|${spelledInside('/')})`;
/** The padding, 66 characters after the spelling of a zero byte. */
const V2_TRIGGERS = Array.from('AQgw', (last) => ({
  keyword: `${last}==`,
  then: `(?<=A[A-P]${CHARACTER}{63}${last}${spelledInside('==')})`,
}));

export const aspnetIdentityV2: Format = {
  id: 'aspnet-identity-v2',
  name: 'ASP.NET Identity v2',
  usedBy: 'ASP.NET Identity 2',
  upgrades: [{ scheme: 'aspnet-identity-v3', readBy: 'ASP.NET Core Identity' }],
  layouts: [
    {
      head: [part('scheme', /(?=A[A-P][A-Za-z0-9+/]{63}[AQgw]==)/)],
      digest: { encoding: B64, bytes: [49] },
      trigger: V2_TRIGGERS,
      unmarked: true,
      read(field) {
        const record = decoded(field('digest'), B64);
        // Any 49 bytes that begin with 0 have this shape. Those of a salt and a key are mostly different.
        if (new Set(record).size < 20) throw new Damage('it is not random');
        const recipe = pbkdf2Recipe('sha1', 1000, record.slice(1, 17), 32);
        return { recipe, packed: { before: record.slice(0, 17), digestBytes: 32 } };
      },
    },
  ],
  creator: {
    rating: 'broken',
    options: [],
    salt: packedSalt(16),
    template(_, saltHex) {
      // Not zeros, which `read` would refuse.
      const key = Array.from({ length: 32 }, (_, index) => index);
      return B64.encode(joined([0], decodedSalt(saltHex, HEX), key));
    },
  },
};

/** The marker and the parameters spell this many bytes, which leaves the last one of the salt size. */
const V3_HEAD_BYTES = 12;

export const aspnetIdentityV3: Format = {
  id: 'aspnet-identity-v3',
  name: 'ASP.NET Identity v3',
  usedBy: 'ASP.NET Core Identity',
  layouts: [
    {
      head: [marker('AQAAAA'), parameters(/(?<cost>[A-L][A-Za-z0-9+/]{5}AAAA)(?=[E-Za-z0-9+/])/)],
      digest: { encoding: B64, minBytes: 33, usualBytes: [49] },
      // The marker alone is all over the Base64 of binary files.
      trigger: { keyword: 'AQAAAA', then: '(?<![a-z0-9+/]{16})[A-L]' },
      genuine: (field) => /^[EI]/.test(field('digest')) && field('digest').length <= 140,
      read(field) {
        const record = decoded(field('marker') + field('cost') + field('digest'), B64);
        const keyStart = 13 + uint32At(record, 9);
        const keyLength = inRange("the key's size in bytes", Math.max(record.length - keyStart, 0), 16);
        const digest = PRFS[uint32At(record, 1)] ?? 'sha1';
        const recipe = pbkdf2Recipe(digest, uint32At(record, 5), record.slice(13, keyStart), keyLength);
        return { recipe, packed: { before: record.slice(V3_HEAD_BYTES, keyStart), digestBytes: keyLength } };
      },
    },
  ],
  creator: {
    options: [...pbkdf2Options('sha512', PRFS), keyLengthOption(32)],
    salt: packedSalt(16, [16, 255]),
    template(option, saltHex) {
      const { digest, iterations } = chosenWork(option);
      const saltBytes = decodedSalt(saltHex, HEX);
      const numbers = [PRFS.indexOf(digest), iterations, saltBytes.length].flatMap(uint32Bytes);
      return B64.encode(joined([1], numbers, saltBytes, new Uint8Array(option.number('keyLength'))));
    },
  },
};
