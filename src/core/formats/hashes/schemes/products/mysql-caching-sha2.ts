// $A$ <thousands of rounds: 3 hex digits> $ <salt: 20 bytes> <digest: 43>; the same as 0x…; or hashcat's form
import { utf8Bytes, utf8Text, type Bytes } from '../../../../text/bytes';
import { spelled } from '../../../../text/spelled';
import { blank, HEX, UPPER_HEX, type Encoding } from '../../codecs/encodings';
import { randomSalt } from '../../creation/salt';
import type { Format, RecordLayout } from '../../format';
import { decodedSalt, inRange } from '../../layout/damage';
import type { ShaCryptRecipe } from '../../recipe';
import { SHA256_CRYPT_DIGEST } from '../crypt/sha-crypt';

const ID = 'mysql-caching-sha2';
const NAME = 'MySQL caching SHA-2';
const SALT_BYTES = 20;

const inHex = (text: string): string => UPPER_HEX.encode(utf8Bytes(text));
const DIGEST_IN_HEX: Encoding = { ...UPPER_HEX, encode: (bytes) => inHex(SHA256_CRYPT_DIGEST.encode(bytes)) };

/** SHA-256 crypt, but the salt is not cut to 16 bytes. */
function recipeOf(thousands: string, salt: Bytes): ShaCryptRecipe {
  const rounds = inRange('the number of rounds', 1000 * parseInt(thousands, 16) || 0, 5000);
  return { algorithm: 'sha-crypt', digest: 'sha256', rounds, salt };
}

const CONTROL_LETTERS = new Map([
  ['\n', 'n'],
  ['\r', 'r'],
  ['\t', 't'],
]);

/** The salt's own backslash is lost where, with the next character, it reads as an escape. */
function withBackslashRestored(salt: string): string[] {
  return Array.from(salt.matchAll(/[^A-Za-z0-9]/g), ({ 0: sign, index }) => {
    return `${salt.slice(0, index)}\\${CONTROL_LETTERS.get(sign) ?? sign}${salt.slice(index + 1)}`;
  });
}

const asText: RecordLayout = {
  keywords: ['$a'],
  trigger: String.raw`\$A\\{0,8}${spelled('$')}{1,2}[0-9a-f]{3}`,
  // The salt may hold any 7-bit character but NUL and `$`. SQL's `''` and `\Z` are still to be undone.
  value:
    /\$A\$(?<parameters>[0-9A-F]{3})\$(?<salt>(?:''|\\Z|[^$\0\u0080-\uffff]){19,20})(?<digest>[./A-Za-z0-9]{43})/,
  encoding: SHA256_CRYPT_DIGEST,
  read(field) {
    const written = field('salt');
    const salt =
      written.length > SALT_BYTES ? written.replaceAll("''", "'").replaceAll('\\Z', '\x1a') : written;
    const recipeWith = (each: string): ShaCryptRecipe => recipeOf(field('parameters'), utf8Bytes(each));
    if (salt.length === SALT_BYTES) return { recipe: recipeWith(salt) };
    const [first, ...others] = salt.length < SALT_BYTES ? withBackslashRestored(salt) : [];
    if (!first) inRange("the salt's size in bytes", salt.length, SALT_BYTES, SALT_BYTES);
    return {
      recipe: recipeWith(first ?? salt),
      rivals: others.map((each) => ({ scheme: ID, name: NAME, recipe: recipeWith(each) })),
      assumed: 'The salt is a byte short, and a lost backslash is assumed. Its 0x… form is safe to copy.',
    };
  },
  renewed: (field) => ({
    text: `$A$${field('parameters')}$${randomSalt('text', SALT_BYTES)}${field('digest')}`,
  }),
};

const asHex: RecordLayout = {
  keywords: ['x24'],
  trigger: 'x244124',
  value: /0x244124(?<parameters>[0-9A-F]{6})24(?<salt>[0-9A-Fa-f]{40})(?<digest>[0-9A-Fa-f]{86})/,
  encoding: DIGEST_IN_HEX,
  read: (field) => ({
    recipe: recipeOf(utf8Text(decodedSalt(field('parameters'), HEX)) ?? '', decodedSalt(field('salt'), HEX)),
  }),
  renewed: (field) => ({ text: `0x244124${field('parameters')}24${newHexSalt()}${field('digest')}` }),
};

const asInHashcat: RecordLayout = {
  keywords: ['$my'],
  trigger: String.raw`\$mysql\W{1,8}A`,
  value: /\$mysql\$A\$(?<parameters>[0-9A-F]{3})\*(?<salt>[0-9A-Fa-f]{40})\*(?<digest>[0-9A-Fa-f]{86})/,
  encoding: DIGEST_IN_HEX,
  read: (field) => ({ recipe: recipeOf(field('parameters'), decodedSalt(field('salt'), HEX)) }),
  renewed: (field) => ({ text: `$mysql$A$${field('parameters')}*${newHexSalt()}*${field('digest')}` }),
};

function newHexSalt(): string {
  return inHex(randomSalt('text', SALT_BYTES));
}

export const mysqlCachingSha2: Format = {
  id: ID,
  name: NAME,
  usedBy: 'MySQL 8 and later',
  exclusive: true,
  records: [asText, asHex, asInHashcat],
  creator: {
    options: [],
    salt: { form: 'text', size: SALT_BYTES },
    template: (_, salt) => `$A$005$${salt}${blank(SHA256_CRYPT_DIGEST, 32)}`,
  },
};
