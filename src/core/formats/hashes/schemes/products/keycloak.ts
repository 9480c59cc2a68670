// "secretData": "{\"value\":…,\"salt\":…}" beside "credentialData": "{\"hashIterations\":…,\"algorithm\":…}".
// Old exports have all of them side by side, with `hashedSaltedValue` for `value`.
import type { TextRange } from '../../../../text/range';
import { B64 } from '../../codecs/encodings';
import { randomSalt } from '../../creation/salt';
import type { Fields, Format, HashReading, RecordLayout, Siblings } from '../../format';
import { base64Digest, Damage, decodedSalt, wholeNumber } from '../../layout/damage';
import { recordAround, siblingsOf } from '../../layout/siblings';
import { ARGON2_MINIMUMS, PBKDF2_MINIMUM } from '../../owasp';
import type { Argon2Recipe } from '../../recipe';
import { digestNamedIn, pbkdf2Recipe } from '../pbkdf2/family';

const ARGON2_DEFAULTS = { memory: '7168', parallelism: '1', type: 'id', version: '1.3' };
const DEFAULT_PASSES = 5;
const SALT_BYTES = 16;

function fieldsBeside(text: string, value: TextRange): Siblings {
  const own = recordAround(text, value);
  const flat = siblingsOf(text, value, ['salt', 'hashIterations', 'algorithm'], own);
  if (flat.hashIterations || !flat.salt) return flat;

  const secret = { start: own.start - 1, end: own.end + 1 };
  const { hashIterations } = siblingsOf(text, secret, ['hashIterations']);
  if (!hashIterations) return flat;
  const names = ['algorithm', ...Object.keys(ARGON2_DEFAULTS)];
  return { salt: flat.salt, hashIterations, ...siblingsOf(text, hashIterations, names) };
}

function keycloak(name: string, algorithms: RegExp, own: Pick<RecordLayout, 'read' | 'renewed'>): Format {
  return {
    id: `keycloak-${name.toLowerCase()}`,
    name: `Keycloak ${name}`,
    usedBy: 'Keycloak',
    exclusive: true,
    records: [
      {
        keywords: ['hIterations'],
        trigger: 'hIterations',
        key: /\b(?:value|hashedSaltedValue)["']?\s{0,8}:\s{0,8}["']?/,
        value: /(?<digest>[A-Za-z0-9+/]{20,700}={0,2})/,
        bare: true,
        encoding: B64,
        beside(text, value) {
          const siblings = fieldsBeside(text, value);
          const isWhole = siblings.salt && siblings.hashIterations;
          return isWhole && algorithms.test(siblings.algorithm?.text ?? '') ? siblings : undefined;
        },
        ...own,
      },
    ],
  };
}

export const keycloakPbkdf2 = keycloak('PBKDF2', /^pbkdf2(?:-sha256|-sha512)?$/, {
  read: (field) => ({
    recipe: pbkdf2Recipe(
      digestNamedIn(field('algorithm')),
      wholeNumber('hashIterations', field('hashIterations')),
      decodedSalt(field('salt'), B64),
      base64Digest(field('digest')).length,
    ),
  }),
  renewed(field) {
    const least = PBKDF2_MINIMUM[digestNamedIn(field('algorithm'))];
    const hashIterations = String(Math.max(least, Number(field('hashIterations'))));
    return { beside: { salt: randomSalt(B64, SALT_BYTES), hashIterations } };
  },
});

function argon2Recipe(field: Fields): Argon2Recipe {
  const given = (name: keyof typeof ARGON2_DEFAULTS): string => field(name) || ARGON2_DEFAULTS[name];
  const type = given('type');
  if (type !== 'id' && type !== 'i' && type !== 'd') throw new Damage('its type is not id, i or d');
  if (!/^1\.[03]$/.test(given('version'))) throw new Damage('its version is not 1.0 or 1.3');
  const lanes = wholeNumber('parallelism', given('parallelism'));
  return {
    algorithm: 'argon2',
    type,
    version: given('version') === '1.3' ? 19 : 16,
    memoryKiB: wholeNumber('memory', given('memory'), 8 * lanes),
    passes: wholeNumber('hashIterations', field('hashIterations')),
    lanes,
    salt: decodedSalt(field('salt'), B64, 8),
    keyLength: base64Digest(field('digest')).length,
  };
}

export const keycloakArgon2 = keycloak('Argon2', /^argon2$/, {
  read(field): HashReading {
    const absent = Object.keys(ARGON2_DEFAULTS).filter((name) => !field(name));
    const assumed = `The record does not give ${absent.join(', ')}. Keycloak's defaults are assumed.`;
    return { recipe: argon2Recipe(field), assumed: absent.length > 0 ? assumed : undefined };
  },
  renewed(field) {
    const { memoryKiB, passes } = argon2Recipe(field);
    const isStrong = ARGON2_MINIMUMS.some((row) => memoryKiB >= row.memoryKiB && passes >= row.passes);
    const beside = {
      salt: randomSalt(B64, SALT_BYTES),
      hashIterations: String(isStrong ? passes : Math.max(passes, DEFAULT_PASSES)),
      memory: String(Math.max(memoryKiB, Number(ARGON2_DEFAULTS.memory))),
    };
    return { beside };
  },
});
