// $balloon$v=1$s=1024,t=3,p=1$ <salt> $ <digest>, or Pi-hole's $BALLOON-SHA256$v=1$s=1024,t=32$…
import type { Row } from '../../../../model/card';
import { B64, B64_UNPADDED, B64_URL, B64_URL_UNPADDED, blank, HEX, type Codec } from '../../codecs/encodings';
import { workOption } from '../../creation/options';
import type { Creator, Fields, Format, HashReading } from '../../format';
import { decodedSalt, wholeNumber } from '../../layout/damage';
import { marker, salt } from '../../layout/parts';
import type { BalloonRecipe } from '../../recipe';
import { parameterList, PHC_PARAMETERS } from './parameters';

const MEANINGS = new Map([
  ['alg', 'digest'],
  ['s', 'space'],
  ['t', 'rounds'],
  ['p', 'parallel runs'],
]);

const BLOCKS = workOption('s', 'blocks of 32 bytes', 1024, 1, 2 ** 26);
const ROUNDS = workOption('t', 'rounds over the blocks', 32);

function recipeOf(field: Fields): BalloonRecipe {
  const list = parameterList(field('list'));
  const [blocks, rounds] = [wholeNumber('s', list.get('s')), wholeNumber('t', list.get('t'))];
  return { algorithm: 'balloon', blocks, rounds, salt: decodedSalt(field('salt'), B64) };
}

function creator(start: string, end: string, form: Codec): Creator {
  return {
    options: [BLOCKS, ROUNDS],
    salt: { form, size: 16 },
    template: (option, saltText) =>
      `${start}v=1$s=${option.text('s')},t=${option.text('t')}${end}$${saltText}$${blank(form, 32)}`,
  };
}

function explained(field: Fields): HashReading {
  const costs = [...parameterList(field('list'))].map(
    ([name, value]) => `${MEANINGS.get(name) ?? name} ${value}`,
  );
  const rows: Row[] = [
    { label: 'Algorithm', value: 'Balloon, a memory-hard hash built on a plain digest', role: 'scheme' },
    { label: 'Work', value: costs.join(', '), role: 'parameters' },
    { label: 'Salt', value: `${field('salt').length} characters`, role: 'salt' },
  ];
  return {
    unverifiable: "Several libraries write $balloon$, and CredLens computes only RustCrypto's form.",
    rows,
  };
}

const HEAD = [marker('$balloon$'), PHC_PARAMETERS, salt()];

export const balloon: Format = {
  id: 'balloon',
  name: 'Balloon',
  usedBy: 'Rust balloon-hash, Ruby passlib',
  // Its producers differ in their encodings, so none of them counts as damage.
  layouts: [HEX, B64_UNPADDED, B64, B64_URL, B64_URL_UNPADDED].map((encoding) => ({
    head: HEAD,
    digest: { encoding, minBytes: 16 },
    genuine: () => false,
    read(field, digestBytes) {
      const isRustCrypto =
        encoding === B64_UNPADDED &&
        digestBytes === 32 &&
        /^s=\d+,t=\d+,p=1$/.test(field('list')) &&
        /^[A-Za-z0-9+/]+$/.test(field('salt'));
      if (!isRustCrypto) return explained(field);
      return {
        recipe: recipeOf(field),
        assumed: "The string names no digest. SHA-256 is assumed, as RustCrypto's balloon-hash computes it.",
      };
    },
  })),
  creator: creator('$balloon$', ',p=1', B64_UNPADDED),
};

export const piholeBalloon: Format = {
  id: 'pihole-balloon',
  name: 'Pi-hole Balloon',
  usedBy: 'Pi-hole 6',
  exclusive: true,
  layouts: [
    {
      head: [marker('$BALLOON-SHA256$'), PHC_PARAMETERS, salt()],
      digest: { encoding: B64, bytes: [32] },
      read: (field) => ({ recipe: recipeOf(field) }),
    },
  ],
  creator: creator('$BALLOON-SHA256$', '', B64),
};
