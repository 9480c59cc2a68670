// "password_hash": <Base64 of 4 salt bytes and the digest>, beside "hashing_algorithm"
import { B64, HEX, joined } from '../../codecs/encodings';
import { packedSalt, randomSalt } from '../../creation/salt';
import type { Format, HashReading } from '../../format';
import { base64Digest, Damage, decodedSalt } from '../../layout/damage';
import { siblingsOf } from '../../layout/siblings';
import { DIGEST_BYTES, type DigestName } from '../../recipe';
import { digestLabel } from '../../wording';

const DIGESTS: DigestName[] = ['sha256', 'sha512', 'md5'];
const SALT_BYTES = 4;
const MODULE = 'rabbit_password_hashing_';

const namedBy = (algorithm: string): DigestName | undefined =>
  DIGESTS.find((digest) => algorithm === MODULE + digest);

const digestOfSize = (bytes: number): DigestName | undefined =>
  DIGESTS.find((digest) => SALT_BYTES + DIGEST_BYTES[digest] === bytes);

function template(digest: DigestName, saltHex: string): string {
  return B64.encode(joined(decodedSalt(saltHex, HEX), new Uint8Array(DIGEST_BYTES[digest])));
}

function read(text: string, algorithm: string): HashReading {
  const bytes = base64Digest(text);
  const digest = digestOfSize(bytes.length);
  const named = namedBy(algorithm);
  if (!digest) throw new Damage('its length fits no digest that RabbitMQ uses');
  if (named && named !== digest) {
    throw new Damage(
      `it has the length of ${digestLabel(digest)}, but hashing_algorithm names ${digestLabel(named)}`,
    );
  }
  const salt = bytes.slice(0, SALT_BYTES);
  return {
    recipe: { algorithm: 'digest', digest, salt, saltAs: 'prefix' },
    assumed: named
      ? undefined
      : `No hashing_algorithm is named. ${digestLabel(digest)} is assumed, by the length.`,
    packed: { before: salt, digestBytes: DIGEST_BYTES[digest] },
  };
}

export const rabbitmq: Format = {
  id: 'rabbitmq',
  name: 'RabbitMQ password',
  usedBy: 'RabbitMQ',
  exclusive: true,
  records: [
    {
      keywords: ['sword'],
      trigger: String.raw`sword_hash\W{1,20}[a-z0-9+/\\]{20}`,
      key: /\bpassword_hash["']?\s{0,8}[:=]\s{0,8}["']?/,
      value: /(?<digest>[A-Za-z0-9+/]{20,100}={0,2})/,
      bare: true,
      encoding: B64,
      beside(text, value) {
        const { hashing_algorithm, tags } = siblingsOf(text, value, ['hashing_algorithm', 'tags']);
        if (namedBy(hashing_algorithm?.text ?? '')) return { hashing_algorithm };
        // `password_hash` alone is anybody's key, but each of RabbitMQ's users has `tags`.
        const isUnnamed = /^(?:null|sha256|sha512|md5)?$/i.test(hashing_algorithm?.text ?? '');
        const size = B64.decode(text.slice(value.start, value.end))?.length ?? 0;
        return tags && isUnnamed && digestOfSize(size) ? {} : undefined;
      },
      read: (field) => read(field('digest'), field('hashing_algorithm')),
      renewed(field) {
        const old = digestOfSize(base64Digest(field('digest')).length) ?? 'sha256';
        const digest = old === 'md5' && field('hashing_algorithm') ? 'sha256' : old;
        return {
          text: template(digest, randomSalt(HEX, SALT_BYTES)),
          beside: { hashing_algorithm: MODULE + digest },
        };
      },
    },
  ],
  creator: {
    rating: 'broken',
    options: [
      { name: 'digest', meaning: 'as hashing_algorithm names it', default: 'sha256', choices: DIGESTS },
    ],
    salt: packedSalt(SALT_BYTES),
    template: (option, saltHex) => template(option.text('digest') as DigestName, saltHex),
  },
};
