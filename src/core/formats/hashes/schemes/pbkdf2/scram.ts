// SCRAM-SHA-256$ <iterations> : <salt> $ <StoredKey> : <ServerKey>
// {SCRAM-SHA-256} <iterations> , <salt> , <StoredKey> , <ServerKey>
import { B64, blank, type Encoding } from '../../codecs/encodings';
import type { Creator, Format, Layout, Part } from '../../format';
import { Damage } from '../../layout/damage';
import { marker, parameters, salt, tag } from '../../layout/parts';
import { iterationsOption, pbkdf2In } from './family';

function keyPair(separator: string): Encoding {
  return {
    alphabet: `${B64.alphabet}=${separator}`,
    encode: (keys) => B64.encode(keys.subarray(0, 32)) + separator + B64.encode(keys.subarray(32)),
  };
}

function scram(
  first: Part,
  separator: string,
  afterSalt: string,
  leastIterations = 1,
): Pick<Format, 'layouts' | 'creator'> {
  const encoding = keyPair(separator);
  const layout: Layout = {
    head: [first, parameters(`(?<iterations>\\d{1,20})${separator}`), salt(undefined, afterSalt)],
    digest: { encoding, bytes: [64] },
    read(field) {
      if (field('digest').split(separator)[0]?.length !== 44)
        throw new Damage('its two keys differ in length');
      return { recipe: { ...pbkdf2In(field, 'sha256', B64), scram: true } };
    },
  };
  const creator: Creator = {
    options: [{ ...iterationsOption('sha256'), min: leastIterations }],
    salt: { form: B64, size: 16, range: [1, 1024] },
    template: (option, saltText) =>
      `${first.markers?.[0]}${option.text('iterations')}${separator}${saltText}${afterSalt}${blank(encoding, 64)}`,
  };
  return { layouts: [layout], creator };
}

export const postgresScram: Format = {
  id: 'postgres-scram-sha-256',
  name: 'PostgreSQL SCRAM',
  usedBy: 'PostgreSQL, PgBouncer',
  ...scram(marker('SCRAM-SHA-256$'), ':', '$'),
};

export const dovecotScram: Format = {
  id: 'dovecot-scram-sha-256',
  name: 'Dovecot SCRAM',
  usedBy: 'Dovecot',
  // Dovecot refuses fewer than 4,096 iterations.
  ...scram(tag('{SCRAM-SHA-256}'), ',', ',', 4096),
};
