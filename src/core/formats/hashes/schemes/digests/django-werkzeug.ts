// <digest's name> $ <salt> $ <digest in hex>. Django puts the salt first; for Werkzeug it is the key of an HMAC.
import { blank, LOWER_HEX } from '../../codecs/encodings';
import type { Creator, Fields, Format, HashReading, Layout, Rival } from '../../format';
import { textSalt } from '../../layout/damage';
import { DOLLAR, part } from '../../layout/parts';
import { DIGEST_BYTES, type DigestName } from '../../recipe';
import { digestLabel } from '../../wording';

const WERKZEUG = { id: 'werkzeug-hmac', name: 'Werkzeug HMAC' };
const WERKZEUG_DIGESTS: DigestName[] = ['md5', 'sha1', 'sha224', 'sha256', 'sha384', 'sha512'];
/** Werkzeug draws 8 or 16 characters, and Django 5, 12 or 22. */
const WERKZEUG_SALT = '[A-Za-z0-9]{8}|[A-Za-z0-9]{16}';

const djangoNames = (digest: DigestName): { id: string; name: string } => ({
  id: `django-salted-${digest}`,
  name: `Django salted ${digestLabel(digest)}`,
});

function read(field: Fields, isWerkzeug: boolean): HashReading {
  const digest = field('name') as DigestName;
  const salt = textSalt(field('salt'));
  const rival = ({ id, name }: typeof WERKZEUG, saltAs: 'prefix' | 'key'): Rival => ({
    scheme: id,
    name,
    // With no salt, Werkzeug takes the plain digest too.
    recipe: { algorithm: 'digest', digest, salt, saltAs: salt.length > 0 ? saltAs : 'prefix' },
  });
  const [django, werkzeug] = [rival(djangoNames(digest), 'prefix'), rival(WERKZEUG, 'key')];
  if (digest !== 'md5' && digest !== 'sha1') {
    return {
      recipe: werkzeug.recipe,
      assumed: "Werkzeug's HMAC is assumed. Other code writes this shape too.",
    };
  }
  return {
    recipe: (isWerkzeug ? werkzeug : django).recipe,
    rivals: [isWerkzeug ? django : werkzeug],
    assumed: 'Django and Werkzeug both write this shape. Verify tries both.',
  };
}

function layout(digests: DigestName[], salt: string, isWerkzeug: boolean): Layout {
  // After `pbkdf2:` or `hmac-` the name is part of some other marker.
  const name = part('scheme', String.raw`(?<!\w-|(?:pbkdf2|scrypt|hmac)[:.])(?<name>${digests.join('|')})\$`);
  return {
    head: [{ ...name, markers: digests.map((digest) => `${digest}$`) }, part('salt', `(?<salt>${salt})\\$`)],
    digest: (field) => ({ encoding: LOWER_HEX, bytes: [DIGEST_BYTES[field('name') as DigestName]] }),
    trigger: { keyword: '$', then: `[a-z0-9]{0,64}${DOLLAR}[0-9a-f]{32}` },
    unmarked: true,
    read: (field) => read(field, isWerkzeug),
  };
}

function creator(
  size: number,
  digestOf: (given: string) => DigestName,
  options: Creator['options'],
): Creator {
  return {
    rating: 'broken',
    options,
    salt: { form: 'text', size },
    template(option, salt) {
      const digest = digestOf(option.text('digest'));
      return `${digest}$${salt}$${blank(LOWER_HEX, DIGEST_BYTES[digest])}`;
    },
  };
}

const ANY_SALT = '[A-Za-z0-9]{0,64}';

function django(digest: DigestName): Format {
  return {
    ...djangoNames(digest),
    usedBy: 'old Django, and its test settings',
    successor: 'django-pbkdf2',
    layouts: [layout([digest], String.raw`(?!(?:${WERKZEUG_SALT})\$)${ANY_SALT}`, false)],
    creator: creator(22, () => digest, []),
  };
}

export const djangoSaltedMd5 = django('md5');
export const djangoSaltedSha1 = django('sha1');

export const werkzeugHmac: Format = {
  ...WERKZEUG,
  usedBy: 'Flask and Werkzeug before 2.3',
  successor: 'werkzeug-pbkdf2',
  layouts: [
    layout(WERKZEUG_DIGESTS.slice(0, 2), WERKZEUG_SALT, true),
    layout(WERKZEUG_DIGESTS.slice(2), ANY_SALT, true),
  ],
  creator: creator(16, (given) => given as DigestName, [
    { name: 'digest', meaning: 'the digest of the HMAC', default: 'sha256', choices: WERKZEUG_DIGESTS },
  ]),
};
