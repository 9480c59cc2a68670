// <user> : <realm> : <hex of MD5("user:realm:password")>
import { utf8Bytes } from '../../../../text/bytes';
import { blank, LOWER_HEX } from '../../codecs/encodings';
import type { Format } from '../../format';
import { leadOf } from '../../layout/siblings';
import { COLON_THEN_MD5, USER_OPTION, userRow } from './shared';

/** Lists of checksums have a size or the digest's name where the realm would be. */
const NO_REALM = /:(?:\d+|md5(?:sum)?|hash|checksum|etag|uuid):/i;

export const htdigest: Format = {
  id: 'htdigest',
  name: 'htdigest',
  usedBy: 'Apache, lighttpd and Traefik digest authentication',
  exclusive: true,
  records: [
    {
      ...COLON_THEN_MD5,
      key: /(?<![^\s"'=,])/,
      value: /(?<user>[^\s:"'=,/<>(){}[\]]{1,64}):(?<realm>[^\s:"'][^:"'\r\n]{0,79}):(?<digest>[0-9a-f]{32})/,
      encoding: LOWER_HEX,
      // Cache keys have the same shape. Text that is in no file was given on purpose.
      onlyIn: /^-?$|^Untitled|(?:digest|passw|pwd?|user|auth|realm|login|dav)[^/\\]*$/i,
      beside(text, value) {
        if (NO_REALM.test(text.slice(value.start, value.end))) return undefined;
        const lead = leadOf(text, value);
        const isLine = /(?:^|[\r\n])$/.test(lead.slice(-1)) && /^[\r\n]?$/.test(text.charAt(value.end));
        const setting = /digest[\W_]?auth|htdigest/i.exec(lead)?.[0];
        if (setting) return { setting: { ...value, text: setting } };
        return isLine ? {} : undefined;
      },
      read: (field) => ({
        recipe: {
          algorithm: 'digest',
          digest: 'md5',
          salt: utf8Bytes(`${field('user')}:${field('realm')}:`),
          saltAs: 'prefix',
        },
        rows: [userRow(`${field('user')} of the realm ${field('realm')}`)],
        assumed: 'The user and the realm are hashed too: after a change of either, no password matches.',
      }),
      renewed: () => ({}),
    },
  ],
  creator: {
    rating: 'broken',
    options: [
      USER_OPTION,
      { name: 'realm', meaning: "the server's realm, which is hashed too", required: true },
    ],
    template: (option) => `${option.text('user')}:${option.text('realm')}:${blank(LOWER_HEX, 16)}`,
  },
};
