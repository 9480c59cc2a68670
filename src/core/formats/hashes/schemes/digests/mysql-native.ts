// * <40 upper-case hex digits>
import { blank, UPPER_HEX, type Encoding } from '../../codecs/encodings';
import type { Format } from '../../format';
import { part } from '../../layout/parts';

const CAPITALS_ONLY: Encoding = { ...UPPER_HEX, alphabet: '0-9A-F', caseless: false };

export const mysqlNative: Format = {
  id: 'mysql-native',
  name: 'MySQL native password',
  usedBy: 'MySQL, MariaDB',
  upgrades: [
    { scheme: 'mysql-caching-sha2', readBy: "MySQL 8, once the user's plugin is caching_sha2_password" },
  ],
  layouts: [
    {
      // A star is a weak marker. Fewer digits could be an MD5 in a Markdown list.
      head: [part('scheme', /\*(?=[0-9A-F]{33})/)],
      digest: { encoding: CAPITALS_ONLY, bytes: [20] },
      trigger: { keyword: '*', then: '[0-9a-f]{33}' },
      read: () => ({ recipe: { algorithm: 'digest', digest: 'sha1', salt: new Uint8Array(), rounds: 2 } }),
    },
  ],
  creator: { rating: 'broken', options: [], template: () => `*${blank(UPPER_HEX, 20)}` },
};
