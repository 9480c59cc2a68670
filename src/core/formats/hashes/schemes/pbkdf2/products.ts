// PBKDF2 under a product's own marker.
import { B64, blank, decoded, HEX, joined, uint32At, uint32Bytes, UPPER_HEX } from '../../codecs/encodings';
import { packedSalt } from '../../creation/salt';
import type { Format } from '../../format';
import { decodedSalt } from '../../layout/damage';
import { marker, parameters, salt, tag } from '../../layout/parts';
import type { DigestName } from '../../recipe';
import { chosenWork, digestNamedIn, iterationsOption, pbkdf2In, pbkdf2Options, pbkdf2Recipe } from './family';

// grub.pbkdf2.sha512. <iterations> . <salt in hex> . <digest in hex>
export const grubPbkdf2: Format = {
  id: 'grub-pbkdf2',
  name: 'GRUB PBKDF2',
  usedBy: 'GRUB 2',
  exclusive: true,
  layouts: [
    {
      head: [marker('grub.pbkdf2.sha512.'), parameters(/(?<iterations>\d{1,10})\./), salt(undefined, '.')],
      digest: { encoding: UPPER_HEX, minBytes: 16, usualBytes: [64, 32] },
      read: (field, keyLength) => ({ recipe: pbkdf2In(field, 'sha512', HEX, keyLength) }),
    },
  ],
  creator: {
    options: [iterationsOption('sha512')],
    salt: { form: UPPER_HEX, size: 64 },
    template: (option, saltHex) =>
      `grub.pbkdf2.sha512.${option.text('iterations')}.${saltHex}.${blank(HEX, 64)}`,
  },
};

// $PBKDF2-SHA512$iterations= <n> $ <salt in hex> $ <digest in hex>. With no digest's name it is SHA-1.
export const jellyfin: Format = {
  id: 'jellyfin',
  name: 'Jellyfin PBKDF2',
  usedBy: 'Jellyfin',
  exclusive: true,
  layouts: [
    {
      head: [
        marker('$PBKDF2-SHA512$', '$PBKDF2$'),
        parameters(/iterations=(?<iterations>\d{1,10})\$/),
        salt(),
      ],
      digest: (field) => ({ encoding: UPPER_HEX, bytes: [field('marker') === '$PBKDF2$' ? 32 : 64] }),
      read: (field, keyLength) => ({
        recipe: pbkdf2In(field, digestNamedIn(field('marker')), HEX, keyLength),
      }),
    },
  ],
  creator: {
    options: [iterationsOption('sha512')],
    salt: { form: UPPER_HEX, size: 16 },
    template: (option, saltHex) =>
      `$PBKDF2-SHA512$iterations=${option.text('iterations')}$${saltHex}$${blank(HEX, 64)}`,
  },
};

// :pbkdf2: <digest's name> : <iterations> : <key bytes> : <salt> : <digest>
export const mediawikiPbkdf2: Format = {
  id: 'mediawiki-pbkdf2',
  name: 'MediaWiki PBKDF2',
  usedBy: 'MediaWiki',
  exclusive: true,
  layouts: [
    {
      head: [
        marker(':pbkdf2:'),
        parameters(/(?<name>sha(?:1|224|256|384|512)):(?<iterations>\d{1,10}):(?<size>[1-9]\d{1,2}):/),
        salt(undefined, ':'),
      ],
      digest: (field) => ({ encoding: B64, bytes: [Number(field('size'))] }),
      trigger: { keyword: 'pbkdf2', then: '[:%&\\\\]' },
      read: (field, keyLength) => ({ recipe: pbkdf2In(field, field('name') as DigestName, B64, keyLength) }),
    },
  ],
  creator: {
    options: pbkdf2Options('sha512', ['sha256', 'sha512']),
    salt: { form: B64, size: 16 },
    template(option, saltText) {
      const { digest, iterations, keyLength } = chosenWork(option);
      return `:pbkdf2:${digest}:${iterations}:${keyLength}:${saltText}:${blank(B64, keyLength)}`;
    },
  },
};

// {PKCS5S2} <Base64 of 16 salt bytes and the key>
export const atlassian: Format = {
  id: 'atlassian',
  name: 'Atlassian PBKDF2',
  usedBy: 'Jira, Confluence, Crowd',
  exclusive: true,
  layouts: [
    {
      head: [tag('{PKCS5S2}')],
      digest: { encoding: B64, bytes: [48] },
      read(field) {
        const saltBytes = decoded(field('digest'), B64).slice(0, 16);
        return {
          recipe: pbkdf2Recipe('sha1', 10_000, saltBytes, 32),
          packed: { before: saltBytes, digestBytes: 32 },
        };
      },
    },
  ],
  creator: {
    options: [],
    salt: packedSalt(16),
    template: (_, saltHex) => `{PKCS5S2}${B64.encode(joined(decodedSalt(saltHex, HEX), new Uint8Array(32)))}`,
  },
};

// {PBKDF2_SHA256} <Base64 of a 4-byte count, 64 salt bytes and 256 key bytes>
export const directoryServerPbkdf2: Format = {
  id: '389ds-pbkdf2-sha256',
  name: '389 Directory Server PBKDF2',
  usedBy: '389 Directory Server, FreeIPA',
  exclusive: true,
  layouts: [
    {
      head: [tag('{PBKDF2_SHA256}')],
      digest: { encoding: B64, bytes: [324] },
      read(field) {
        const head = decoded(field('digest'), B64).slice(0, 68);
        return {
          recipe: pbkdf2Recipe('sha256', uint32At(head, 0), head.slice(4), 256),
          packed: { before: head, digestBytes: 256 },
        };
      },
    },
  ],
  creator: {
    options: [iterationsOption('sha256')],
    salt: packedSalt(64),
    template(option, saltHex) {
      const count = uint32Bytes(option.number('iterations'));
      return `{PBKDF2_SHA256}${B64.encode(joined(count, decodedSalt(saltHex, HEX), new Uint8Array(256)))}`;
    },
  },
};
