// $pbkdf2-sha256$ <iterations> $ <salt> $ <digest>, or {PBKDF2-SHA256} in place of the marker
import { AB64, B64, B64_UNPADDED, blank } from '../../codecs/encodings';
import type { Creator, Format, Layout, Part } from '../../format';
import { marker, parameters, salt, tag } from '../../layout/parts';
import { DIGEST_BYTES, type DigestName } from '../../recipe';
import { chosenWork, digestNamedIn, pbkdf2In, pbkdf2Options } from './family';

const DIGESTS: DigestName[] = ['sha1', 'sha256', 'sha512', 'sha3-256', 'sha3-512'];

const idOf = (digest: DigestName): string => (digest === 'sha1' ? 'pbkdf2' : `pbkdf2-${digest}`);
const markerOf = (digest: DigestName): string => `$${idOf(digest)}$`;
const tagOf = (digest: DigestName): string => `{${idOf(digest).toUpperCase()}}`;

/** 389 Directory Server and others write the same layout in standard Base64, some with other key sizes. */
function layouts(first: Part, name: 'marker' | 'tag'): Layout[] {
  const head = [first, parameters(/(?<iterations>\d{1,20})\$/), salt()];
  return [AB64, B64_UNPADDED, B64].map((encoding) => ({
    head,
    digest: (field) => ({
      encoding,
      bytes: [DIGEST_BYTES[digestNamedIn(field(name))], ...(encoding.padded ? [32, 64] : [])],
    }),
    read(field, keyLength) {
      const saltForm = /[+=]/.test(field('salt')) ? B64 : AB64;
      return { recipe: pbkdf2In(field, digestNamedIn(field(name)), saltForm, keyLength) };
    },
  }));
}

function creator(start: (digest: DigestName) => string): Creator {
  return {
    options: pbkdf2Options('sha256', DIGESTS),
    salt: { form: AB64, size: 16, range: [0, 1024] },
    template(option, saltText) {
      const { digest, iterations, keyLength } = chosenWork(option);
      return `${start(digest)}${iterations}$${saltText}$${blank(AB64, keyLength)}`;
    },
  };
}

export const passlibPbkdf2: Format = {
  id: 'passlib-pbkdf2',
  name: 'passlib PBKDF2',
  usedBy: 'Python passlib, Ruby passlib',
  layouts: layouts(marker(...DIGESTS.map(markerOf)), 'marker'),
  creator: creator(markerOf),
};

export const ldapPbkdf2: Format = {
  id: 'ldap-pbkdf2',
  name: 'LDAP PBKDF2',
  usedBy: 'OpenLDAP, passlib',
  layouts: layouts(tag(...DIGESTS.map(tagOf), '{PBKDF2-SHA1}'), 'tag'),
  creator: creator(tagOf),
};
