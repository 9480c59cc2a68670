// A salted digest, perhaps repeated, under a product's own marker.
import { B64, blank, decoded, HEX, UPPER_HEX } from '../../codecs/encodings';
import { workOption } from '../../creation/options';
import { packedSalt } from '../../creation/salt';
import type { Format } from '../../format';
import { decodedSalt, inRange, textSalt } from '../../layout/damage';
import { marker, parameters, part, salt } from '../../layout/parts';
import { PBKDF2_MINIMUM } from '../../owasp';
import { DIGEST_BYTES, type DigestName } from '../../recipe';

const javaDigest = (name: string): DigestName => name.toLowerCase().replace(/\W/g, '') as DigestName;

// $shiro1$ <digest's name> $ <iterations> $ <salt> $ <digest>
export const shiro1: Format = {
  id: 'shiro1',
  name: 'Shiro 1 iterated digest',
  usedBy: 'Apache Shiro 1',
  exclusive: true,
  layouts: [
    {
      head: [
        marker('$shiro1$'),
        parameters(/(?<name>MD5|SHA-(?:1|256|384|512))\$(?<iterations>\d{1,10})\$/),
        salt(),
      ],
      digest: (field) => ({ encoding: B64, bytes: [DIGEST_BYTES[javaDigest(field('name') || 'SHA-256')]] }),
      read: (field) => ({
        recipe: {
          algorithm: 'digest',
          digest: javaDigest(field('name')),
          salt: decodedSalt(field('salt'), B64),
          saltAs: 'prefix',
          rounds: inRange('the iteration count', Number(field('iterations')), 1),
        },
        assumed: "It is assumed that Shiro's configuration adds no private salt.",
      }),
    },
  ],
  creator: {
    options: [workOption('iterations', 'digest rounds', PBKDF2_MINIMUM.sha256)],
    salt: { form: B64, size: 16 },
    template: (option, saltText) =>
      `$shiro1$SHA-256$${option.text('iterations')}$${saltText}$${blank(B64, 32)}`,
    spelledLike(old, template) {
      const [name] = /SHA-(?:384|512)/.exec(old) ?? [];
      return name
        ? template.replace('SHA-256', name).replace(/[^$]+$/, blank(B64, DIGEST_BYTES[javaDigest(name)]))
        : template;
    },
  },
};

// {sha256} <hex of 8 salt bytes and the digest>
export const springSha256: Format = {
  id: 'spring-sha256',
  name: 'Spring SHA-256',
  usedBy: "Spring Security's StandardPasswordEncoder",
  successor: 'spring-bcrypt',
  layouts: [
    {
      head: [marker('{sha256}')],
      digest: { encoding: HEX, bytes: [40] },
      // Shorter hex may be a plain digest, under LDAP's tag of the same name.
      genuine: (field) => field('digest').length > 64,
      read(field) {
        const saltBytes = decoded(field('digest'), HEX).slice(0, 8);
        return {
          recipe: { algorithm: 'digest', digest: 'sha256', salt: saltBytes, saltAs: 'prefix', rounds: 1024 },
          assumed: 'It is assumed that the encoder was given no secret.',
          packed: { before: saltBytes, digestBytes: 32 },
        };
      },
    },
  ],
  creator: {
    rating: 'broken',
    options: [],
    salt: packedSalt(8),
    template: (_, saltHex) => `{sha256}${saltHex}${blank(HEX, 32)}`,
  },
};

// {MD5}, {SHA-1} or {SHA-256}, then { <salt> } and the digest in hex. The braces are part of the salt.
export const springDigest: Format = {
  id: 'spring-digest',
  name: 'Spring salted digest',
  usedBy: "Spring Security's MessageDigestPasswordEncoder",
  successor: 'spring-bcrypt',
  layouts: [
    {
      head: [marker('{MD5}', '{SHA-1}', '{SHA-256}'), part('salt', /(?<salt>\{[\w+/=.@-]{1,100}\})?/)],
      digest: (field) => ({ encoding: HEX, bytes: [DIGEST_BYTES[javaDigest(field('marker'))]] }),
      // LDAP has the tag {MD5} too.
      unmarked: true,
      read: (field) => ({
        recipe: { algorithm: 'digest', digest: javaDigest(field('marker')), salt: textSalt(field('salt')) },
      }),
    },
  ],
};

// 0x0200 <salt: 8 hex digits> <digest: 128 hex digits>
export const mssql2012: Format = {
  id: 'mssql-2012',
  name: 'SQL Server password',
  usedBy: 'SQL Server 2012 to 2022',
  exclusive: true,
  records: [
    {
      keywords: ['x02'],
      trigger: 'x0200[0-9a-f]{136}',
      value: /0x0200(?<salt>[0-9A-Fa-f]{8})(?<digest>[0-9A-Fa-f]{128})/,
      encoding: UPPER_HEX,
      // Other binary literals of this length have runs of zeros.
      beside: (text, { start, end }) => (/0{8}/.test(text.slice(start + 6, end)) ? undefined : {}),
      read: (field) => ({
        recipe: { algorithm: 'digest', digest: 'sha512', salt: decodedSalt(field('salt'), HEX), utf16: true },
      }),
    },
  ],
  creator: {
    rating: 'broken',
    options: [],
    salt: { form: UPPER_HEX, size: 4 },
    template: (_, saltHex) => `0x0200${saltHex}${blank(HEX, 64)}`,
  },
};
