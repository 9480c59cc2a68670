// {SHA} <Base64 of the digest>, or {SSHA} <Base64 of the digest and then the salt>
import { B64, decoded, HEX, joined, type Codec } from '../../codecs/encodings';
import { packedSalt } from '../../creation/salt';
import type { Format, Layout } from '../../format';
import { Damage, decodedSalt } from '../../layout/damage';
import { tag } from '../../layout/parts';
import { DIGEST_BYTES, type DigestName } from '../../recipe';
import { digestLabel } from '../../wording';
import { FOR_HTPASSWD } from '../bcrypt/family';

const USUAL_SALT_BYTES = [4, 8, 16];

function layout(tags: string[], digest: DigestName, isSalted: boolean, encoding: Codec): Layout {
  const size = DIGEST_BYTES[digest];
  return {
    head: [tag(...tags)],
    digest: isSalted
      ? { encoding, minBytes: size + 1, usualBytes: USUAL_SALT_BYTES.map((salt) => size + salt) }
      : { encoding, bytes: [size] },
    // Spring's `{sha256}` and `{MD5}` hold hex of other lengths.
    genuine: (field) => /[g-z]/i.test(field('digest')),
    read(field) {
      const salt = decoded(field('digest'), encoding).slice(size);
      if (salt.length > 256) throw new Damage('the salt is far too long');
      const packed = isSalted ? { after: salt, digestBytes: size } : undefined;
      return { recipe: { algorithm: 'digest', digest, salt }, packed };
    },
  };
}

/** `aliases` are Dovecot's other names for the scheme. It also takes a suffix that names the encoding. */
function ldap(name: string, digest: DigestName, ...aliases: string[]): Format {
  const isSalted = name.startsWith('SSHA') || name === 'SMD5';
  const tags = (...suffixes: string[]): string[] =>
    [name, ...aliases].flatMap((each) => suffixes.map((suffix) => `{${each}${suffix}}`));
  return {
    id: `ldap-${name.toLowerCase()}`,
    name: `LDAP ${isSalted ? 'salted ' : ''}${digestLabel(digest)}`,
    usedBy: digest.startsWith('sha3-') ? 'Ruby passlib' : `LDAP servers${name === 'SHA' ? ', htpasswd' : ''}`,
    upgrades: [
      ...(name === 'SHA' ? [FOR_HTPASSWD] : []),
      { scheme: 'ldap-crypt', readBy: 'OpenLDAP and Dovecot, where the system has bcrypt' },
    ],
    // Hex first: every hex body is also Base64 of a longer salt.
    layouts: [
      { ...layout(tags('', '.HEX'), digest, isSalted, HEX), unmarked: true },
      layout(tags('', '.B64', '.BASE64'), digest, isSalted, B64),
    ],
    creator: {
      rating: 'broken',
      options: [],
      salt: isSalted ? packedSalt(8, [1, 256]) : undefined,
      // Not zeros, whose Base64 would also read as hex.
      template: (_, saltHex) =>
        `{${name}}${B64.encode(joined(new Uint8Array(DIGEST_BYTES[digest]).fill(255), decodedSalt(saltHex, HEX)))}`,
    },
  };
}

export const LDAP_DIGESTS = [
  ldap('MD5', 'md5', 'LDAP-MD5', 'PLAIN-MD5'),
  ldap('SMD5', 'md5'),
  ldap('SHA', 'sha1', 'SHA1'),
  ldap('SSHA', 'sha1'),
  ldap('SHA256', 'sha256'),
  ldap('SSHA256', 'sha256'),
  ldap('SHA384', 'sha384'),
  ldap('SSHA384', 'sha384'),
  ldap('SHA512', 'sha512'),
  ldap('SSHA512', 'sha512'),
  ldap('SHA3-256', 'sha3-256'),
  ldap('SSHA3-256', 'sha3-256'),
  ldap('SHA3-512', 'sha3-512'),
  ldap('SSHA3-512', 'sha3-512'),
];
