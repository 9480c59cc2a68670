// A plain SHA-256 in hex, which counts only under its product's own key.
import { utf8Bytes } from '../../../../text/bytes';
import { blank, HEX, LOWER_HEX } from '../../codecs/encodings';
import type { Format, RecordLayout } from '../../format';
import { leadOf } from '../../layout/siblings';
import { afterEachHexDigit } from './shared';

const PLAIN: Pick<RecordLayout, 'read' | 'renewed'> = {
  read: (field) => ({ recipe: { algorithm: 'digest', digest: 'sha256', salt: utf8Bytes(field('salt')) } }),
  renewed: () => ({}),
};

/** `user NAME` and then rules only, which keeps a comment after some other `user` line out. */
const ACL_RULES =
  /(?:^|[\s"'])(?:user|setuser) +[^\s;=:]+(?: +(?:on|off|[~%&+<>#!(-]\S*|(?:all|reset|no|sanitize|skip|clear)[a-z-]*))* +$/i;

export const redisAcl: Format = {
  id: 'redis-acl',
  name: 'Redis ACL password',
  usedBy: 'Redis, Valkey',
  exclusive: true,
  records: [
    {
      keywords: afterEachHexDigit(' #'),
      trigger: ' #[0-9a-f]{64}',
      value: /#(?<digest>[0-9a-f]{64})/,
      encoding: LOWER_HEX,
      beside: (text, value) =>
        ACL_RULES.test(leadOf(text, value).split('\n').at(-1) ?? '') ? {} : undefined,
      ...PLAIN,
    },
  ],
  creator: { rating: 'broken', options: [], template: () => `#${blank(HEX, 32)}` },
};

export const clickhouseSha256: Format = {
  id: 'clickhouse-sha256',
  name: 'ClickHouse SHA-256',
  usedBy: 'ClickHouse',
  exclusive: true,
  records: [
    {
      keywords: ['6_h'],
      trigger: '6_h(?:ex|ash.by)',
      key: /(?:password_sha256_hex(?:>|["']?\s{0,8}[:=])\s{0,80}["']?|(?:sha256_hash|SHA256_HASH) (?:BY|by) ')/,
      value: /(?<digest>[0-9a-fA-F]{64})/,
      bare: true,
      encoding: HEX,
      beside(text, value) {
        const salt = /^'\s+salt\s+'([^']*)'/i.exec(text.slice(value.end, value.end + 200))?.[1];
        return salt ? { salt: { ...value, text: salt } } : {};
      },
      ...PLAIN,
    },
  ],
  creator: { rating: 'broken', options: [], template: () => blank(HEX, 32) },
};
