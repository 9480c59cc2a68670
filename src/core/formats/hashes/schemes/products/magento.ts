// <digest in hex> : <salt> : <version>, where version 3 is 3_<key bytes>_<passes>_<memory in bytes>
import { blank, LOWER_HEX } from '../../codecs/encodings';
import { randomSalt } from '../../creation/salt';
import type { Fields, Format, HashReading } from '../../format';
import { Damage, inRange, textSalt } from '../../layout/damage';
import { DIGEST_BYTES } from '../../recipe';
import { HEX_THEN_COLON } from './shared';

/** libsodium's interactive limits, which version 2 implies. */
const USUAL = '3_32_2_67108864';
const SODIUM_SALT_BYTES = 16;

function read(field: Fields): HashReading {
  const version = field('parameters');
  const salt = field('salt');
  if (version.includes(':')) {
    return {
      unverifiable: 'It is a hash of an older hash, as an upgrade leaves it.',
      rows: [{ label: 'Versions', value: version.replaceAll(':', ', then '), role: 'parameters' }],
    };
  }
  const checked = (bytes: number): number => {
    if (field('digest').length === 2 * bytes) return bytes;
    throw new Damage("the digest's length does not fit its version");
  };
  if (version === '0' || version === '1') {
    const digest = version === '0' ? 'md5' : 'sha256';
    checked(DIGEST_BYTES[digest]);
    return { recipe: { algorithm: 'digest', digest, salt: textSalt(salt), saltAs: 'prefix' } };
  }
  const [, keyLength = 0, passes = 0, memory = 0] = (version === '2' ? USUAL : version)
    .split('_')
    .map(Number);
  return {
    recipe: {
      algorithm: 'argon2',
      type: 'id',
      version: 19,
      memoryKiB: Math.floor(inRange('the memory', memory, 8192) / 1024),
      passes: inRange('the number of passes', passes, 1),
      lanes: 1,
      salt: textSalt(salt.padEnd(SODIUM_SALT_BYTES, salt).slice(0, SODIUM_SALT_BYTES)),
      keyLength: checked(keyLength),
    },
    saltSize: salt.length,
  };
}

/** Argon2 keeps its version, and any higher cost. The creator replaces the plain digests. */
function renewed(field: Fields): { text: string } | undefined {
  const version = field('parameters');
  if (!/^[23][\d_]*$/.test(version)) return undefined;
  const least = USUAL.split('_').map(Number);
  const raised = version
    .split('_')
    .map((each, index) => (index < 2 ? each : Math.max(Number(each), least[index] ?? 0)));
  return { text: `${field('digest')}:${randomSalt('text', 32)}:${raised.join('_')}` };
}

const VERSION = String.raw`(?:[012]|3_\d{1,3}_\d{1,5}_\d{1,12})`;

export const magento2: Format = {
  id: 'magento2',
  name: 'Magento 2 password',
  usedBy: 'Magento 2, Adobe Commerce',
  exclusive: true,
  records: [
    {
      ...HEX_THEN_COLON,
      // A lone digit is too weak a mark beside a salt of any other length.
      value: new RegExp(
        `(?<digest>[0-9a-f]{32,128}):(?<salt>[A-Za-z0-9]{32}|[A-Za-z0-9]{2,31}(?=:3_)):(?<parameters>${VERSION}(?::${VERSION}){0,3})`,
      ),
      encoding: LOWER_HEX,
      read,
      renewed,
    },
  ],
  creator: {
    options: [],
    salt: { form: 'text', size: 32 },
    template: (_, salt) => `${blank(LOWER_HEX, 32)}:${salt}:${USUAL}`,
  },
};
