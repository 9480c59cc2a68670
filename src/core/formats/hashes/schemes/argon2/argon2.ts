// $argon2id$v=19$m=65536,t=3,p=4$ <salt> $ <digest>, alone or behind a framework's prefix
import { InputError } from '../../../../input-error';
import type { Note } from '../../../../model/card';
import { B64, B64_UNPADDED, blank } from '../../codecs/encodings';
import { keyLengthOption, workOption } from '../../creation/options';
import type { Creator, Fields, Format, HashReading } from '../../format';
import { Damage, decodedSalt, inRange } from '../../layout/damage';
import { marker, prefix, salt, tag } from '../../layout/parts';
import { wrapper } from '../../layout/wrap';
import type { Argon2Recipe } from '../../recipe';
import { parameterList, PHC_PARAMETERS } from '../phc/parameters';

type Argon2Type = Argon2Recipe['type'];

const UINT32_MAX = 2 ** 32 - 1;

function read(type: Argon2Type, field: Fields, keyLength: number): HashReading {
  const list = parameterList(field('list'));
  const number = (name: string, min: number, max: number): number => {
    if (!/^\d{1,20}$/.test(list.get(name) ?? '')) throw new Damage(`${name} is missing or is not a number`);
    return inRange(name, Number(list.get(name)), min, max);
  };
  const version = Number(field('version') || 16);
  if (version !== 16 && version !== 19) throw new Damage(`its version is ${version}, not 16 or 19`);
  const lanes = number('p', 1, 2 ** 24 - 1);
  const recipe: Argon2Recipe = {
    algorithm: 'argon2',
    type,
    version,
    memoryKiB: number('m', 8 * lanes, UINT32_MAX),
    passes: number('t', 1, UINT32_MAX),
    lanes,
    salt: decodedSalt(field('salt'), B64, 8),
    keyLength,
  };
  if (list.has('data')) {
    recipe.associatedData = B64.decode(list.get('data') ?? '');
    if (!recipe.associatedData) throw new Damage('its associated data is not Base64');
  }
  const names = [...list.keys()];
  if (names.every((name) => /^(?:[mtp]|data)$/.test(name)))
    return { recipe, refusals: refusals(names, field) };
  return {
    unverifiable: list.has('keyid')
      ? 'It names a secret key, which only its server has.'
      : 'It has a parameter that Argon2 does not define.',
    rows: [{ label: 'Parameters', value: field('list'), role: 'parameters' }],
  };
}

function refusals(names: string[], field: Fields): Note[] {
  const notes: Note[] = [];
  const order = names.filter((name) => name !== 'data').join();
  if (order !== 'm,t,p') {
    const text = `The parameters are in the order ${order}. libargon2, PHP, Spring and Python passlib accept only m,t,p.`;
    notes.push({ text, warning: true });
  }
  if (field('salt').endsWith('=') || field('digest').endsWith('=')) {
    notes.push({ text: 'It has = padding, which libargon2 and PHP refuse.', warning: true });
  }
  return notes;
}

function argon2Creator(type: Argon2Type): Creator {
  // OWASP's rows of one and two passes are not for Argon2i.
  const [m, t] = type === 'i' ? [12_288, 3] : [19_456, 2];
  return {
    rating: type === 'id' ? 'recommended' : undefined,
    options: [
      workOption('m', 'memory in KiB', m, 8, UINT32_MAX),
      workOption('t', 'passes over the memory', t, 1, UINT32_MAX),
      workOption('p', 'parallel lanes', 1, 1, 255),
      { name: 'version', meaning: 'Argon2 version', default: '19', choices: ['16', '19'] },
      keyLengthOption(32, 8),
    ],
    salt: { form: B64_UNPADDED, size: 16, range: [8, 1024] },
    template(option, saltText) {
      const least = 8 * option.number('p');
      if (option.number('m') < least)
        throw new InputError(`m must be from ${least} (8 × p) to ${UINT32_MAX}.`);
      const list = ['m', 't', 'p'].map((name) => `${name}=${option.text(name)}`).join();
      const digest = blank(B64_UNPADDED, option.number('keyLength'));
      return `$argon2${type}$v=${option.text('version')}$${list}$${saltText}$${digest}`;
    },
  };
}

function argon2(type: Argon2Type, usedBy: string): Format {
  const head = [marker(`$argon2${type}$`), PHC_PARAMETERS, salt()];
  return {
    id: `argon2${type}`,
    name: `Argon2${type}`,
    usedBy,
    general: true,
    layouts: [B64_UNPADDED, B64].map((encoding) => ({
      head,
      digest: { encoding, minBytes: 4 },
      read: (field, keyLength) => read(type, field, keyLength),
    })),
    creator: argon2Creator(type),
  };
}

const PLAIN = [
  argon2('id', 'PHP, npm argon2, argon2-cffi, libsodium'),
  argon2('i', 'PHP, libargon2'),
  argon2('d', 'libargon2'),
];

export const ARGON2_FORMATS: Format[] = [
  ...PLAIN,
  { id: 'django-argon2', name: 'Django Argon2', usedBy: 'Django', ...wrapper(prefix('argon2'), PLAIN) },
  {
    id: 'spring-argon2',
    name: 'Spring Argon2',
    usedBy: 'Spring Security',
    ...wrapper(prefix('{argon2}', '{argon2@SpringSecurity_v5_8}'), PLAIN),
  },
  {
    id: 'dovecot-argon2',
    name: 'Dovecot or OpenLDAP Argon2',
    usedBy: 'Dovecot, OpenLDAP',
    ...wrapper(tag('{ARGON2ID}', '{ARGON2I}', '{ARGON2}'), PLAIN),
  },
];
