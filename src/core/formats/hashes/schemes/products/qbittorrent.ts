// @ByteArray( <salt: 16 bytes> : <digest: 64 bytes> ), in Base64
import { B64, blank } from '../../codecs/encodings';
import type { Format } from '../../format';
import { decodedSalt } from '../../layout/damage';
import { pbkdf2Recipe } from '../pbkdf2/family';

export const qbittorrent: Format = {
  id: 'qbittorrent',
  name: 'qBittorrent PBKDF2',
  usedBy: 'qBittorrent',
  exclusive: true,
  records: [
    {
      keywords: ['@by'],
      trigger: String.raw`@ByteArray\([a-z0-9+/\\]{22}`,
      value: /@ByteArray\((?<salt>[A-Za-z0-9+/]{22}==):(?<digest>[A-Za-z0-9+/]{86}==)\)/,
      encoding: B64,
      read: (field) => ({ recipe: pbkdf2Recipe('sha512', 100_000, decodedSalt(field('salt'), B64)) }),
    },
  ],
  creator: {
    options: [],
    salt: { form: B64, size: 16 },
    template: (_, salt) => `@ByteArray(${salt}:${blank(B64, 64)})`,
  },
};
