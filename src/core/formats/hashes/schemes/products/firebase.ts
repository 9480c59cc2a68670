// "passwordHash" and "salt" in a record of `firebase auth:export`, whose costs are in the project's hash_config.
// $fbscrypt$v=1,n=14,r=8,p=1,ss= <salt separator> ,sk= <signer key> $ <salt> $ <digest> has them all.
import type { Bytes } from '../../../../text/bytes';
import type { TextRange } from '../../../../text/range';
import { B64, B64_UNPADDED, B64_URL, B64_URL_UNPADDED, joined, type Encoding } from '../../codecs/encodings';
import type { Fields, Format, HashReading, Layout, RecordLayout, Siblings } from '../../format';
import { Damage, decodedSalt, inRange, wholeNumber } from '../../layout/damage';
import { marker, parameters, salt } from '../../layout/parts';
import { siblingsOf } from '../../layout/siblings';
import { scryptRecipe } from '../scrypt/family';

/** The digest is the signer key, encrypted. */
export const SIGNER_KEY_BYTES = 64;

/** Firebase's tools write both alphabets. */
export function fromEitherBase64(text: string): Bytes | undefined {
  return B64.decode(text.replaceAll('-', '+').replaceAll('_', '/'));
}

function read(field: Fields): HashReading {
  const saltBytes = decodedSalt(field('salt').replaceAll('-', '+').replaceAll('_', '/'), B64, 1);
  const signerKey = fromEitherBase64(field('signerKey'));
  const separator = fromEitherBase64(field('saltSeparator'));
  if (signerKey?.length !== SIGNER_KEY_BYTES)
    throw new Damage(`its signer key is not ${SIGNER_KEY_BYTES} bytes in Base64`);
  if (!separator) throw new Damage('its salt separator is not Base64');
  const cost = {
    N: 2 ** inRange('the memory cost', wholeNumber('the memory cost', field('memCost')), 1, 63),
    r: wholeNumber('rounds', field('rounds')),
    p: Number(field('p') || 1),
  };
  const recipe = scryptRecipe(cost, joined(saltBytes, separator), 32);
  return { recipe: { ...recipe, finish: { kind: 'firebase', signerKey } } };
}

const VALUE = '[\\w+/=-]';
const HEAD = [
  marker('$fbscrypt$'),
  parameters(
    String.raw`v=1,n=(?<memCost>\d{1,3}),r=(?<rounds>\d{1,5}),p=(?<p>\d{1,5})` +
      String.raw`(?:,ss=(?<saltSeparator>${VALUE}{0,200}))?,sk=(?<signerKey>${VALUE}{1,200})\$`,
  ),
  salt(),
];

function inOneString(encoding: Encoding): Layout {
  return { head: HEAD, digest: { encoding, bytes: [SIGNER_KEY_BYTES] }, read };
}

function readExported(field: Fields): HashReading {
  if (!field('signerKey'))
    return { unverifiable: "It needs its Firebase project's hash_config.", lacksConfig: true };
  const config = field('configIn') ? `The hash_config in ${field('configIn')}` : 'The hash_config';
  return { ...read(field), assumed: `${config} must be that of the project which exported the record.` };
}

/** Firebase draws 10 bytes. */
const OWN_SALT = /^[\w+/-]{14}(?:==)?$/;

/** Other code has `passwordHash` and `salt` too, so the salt's size or the id's name must be Firebase's. */
function inObject(text: string, value: TextRange): Siblings | undefined {
  const { salt, passwordSalt, localId, uid } = siblingsOf(text, value, [
    'salt',
    'passwordSalt',
    'localId',
    'uid',
  ]);
  const own = salt ?? passwordSalt;
  const isFirebase =
    own && (OWN_SALT.test(own.text) || ((localId ?? uid) && /^[\w+/=-]{8,44}$/.test(own.text)));
  return isFirebase ? { salt: own } : undefined;
}

function inRow(text: string, { end }: TextRange): Siblings | undefined {
  const own = /^,([\w+/-]{14}==),/.exec(text.slice(end, end + 20))?.[1];
  return own ? { salt: { start: end + 1, end: end + 1 + own.length, text: own } } : undefined;
}

function exported(encoding: Encoding): RecordLayout[] {
  const value = new RegExp(`(?<digest>[${encoding.alphabet}]{86})(?:==)?`);
  const common = { value, encoding, bare: true, read: readExported };
  return [
    {
      ...common,
      keywords: ['sword'],
      trigger: String.raw`sword_?Hash\W{1,20}[\w+/\\-]{86}`,
      key: /\bpassword(?:H|_h)ash["']?\s{0,8}[:=]\s{0,8}["']?/,
      beside: inObject,
    },
    // In the CSV export it follows the column Email Verified.
    {
      ...common,
      keywords: ['==,'],
      trigger: String.raw`==,[\w+/-]{14}==,`,
      key: /,(?:true|false),/,
      beside: inRow,
    },
  ];
}

export const firebaseScrypt: Format = {
  id: 'firebase-scrypt',
  name: 'Firebase scrypt',
  usedBy: 'Firebase Authentication, Supabase, Hanko',
  exclusive: true,
  upgrades: [{ scheme: 'bcrypt', parameters: { variant: '2a' }, readBy: 'Supabase and Hanko' }],
  layouts: [B64, B64_URL, B64_UNPADDED, B64_URL_UNPADDED].map(inOneString),
  records: [B64_UNPADDED, B64_URL_UNPADDED].flatMap(exported),
};
