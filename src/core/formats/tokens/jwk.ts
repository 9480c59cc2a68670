// The cards of a JWK and a JWKS. Only the members named here are ever shown, so no private one can be.
import { sha256 } from '@noble/hashes/sha2.js';
import type { JWK } from 'jose';
import { notesOf, warning, type Card, type Row } from '../../model/card';
import type { Finding } from '../../model/finding';
import { MAX_CREDENTIAL_BYTES } from '../../limits';
import type { Credential, Kind } from '../../model/credential';
import { base64url } from '../../text/base64';
import { utf8Bytes } from '../../text/bytes';
import { shortened } from '../../text/inert';
import { parseObject } from '../../text/json';

interface KeyOfSet extends Credential {
  key: JWK;
  /** Absent for a key that stands alone. */
  set?: { position: number; size: number; sharesId: boolean };
}

/** The public members of each type, in the order of RFC 7638. */
const PUBLIC_MEMBERS = new Map([
  ['RSA', ['e', 'n']],
  ['EC', ['x', 'y']],
  ['OKP', ['x']],
]);
const PRIVATE_MEMBERS = ['d', 'p', 'q', 'dp', 'dq', 'qi', 'oth', 'k', 'priv'];
const COORDINATE_BYTES = new Map([
  ['P-256', 32],
  ['P-384', 48],
  ['P-521', 66],
  ['secp256k1', 32],
  ['Ed25519', 32],
  ['X25519', 32],
  ['Ed448', 57],
  ['X448', 56],
]);
const CURVE_OF_ALGORITHM = new Map([
  ['ES256', 'P-256'],
  ['ES384', 'P-384'],
  ['ES512', 'P-521'],
  ['ES256K', 'secp256k1'],
]);
const TYPE_OF_ALGORITHM: [RegExp, string][] = [
  [/^(?:[RP]S\d|RSA)/, 'RSA'],
  [/^ES\d/, 'EC'],
  [/^Ed/, 'OKP'],
  [/^(?:HS\d|A\d|dir$|PBES2)/, 'oct'],
];
const USES = new Map([
  ['sig', 'signatures (sig)'],
  ['enc', 'encryption (enc)'],
]);
const MIN_RSA_BITS = 2048;
const MAX_SHOWN = 200;

const JWK_KIND: Kind<KeyOfSet> = {
  id: 'jwk',
  name: 'JWK',
  cardOnly: true,
  contextReader: () => () => ({}),
  faults: () => [],
  card: cardOf,
  facts: () => ({ status: 'no-expiry', notBefore: null, expiresAt: null }),
};

/** One for each key, if the whole text is a JWK, a JWKS or a list of JWKs. */
export function jwkFindings(text: string): Finding[] {
  const json = text.length <= MAX_CREDENTIAL_BYTES ? text.trim() : '';
  const values = /^[{[]/.test(json)
    ? parseObject(json.startsWith('[') ? `{"keys":${json}}` : json)?.values
    : undefined;
  const listed: unknown[] = Array.isArray(values?.keys) ? values.keys : [values];
  const keys = listed.filter((key): key is JWK => typeof (key as JWK | null | undefined)?.kty === 'string');
  const identityOf = ({ kid, kty, use }: JWK): string => JSON.stringify([kid, kty, use]);
  const counts = new Map<string, number>();
  for (const identity of keys.map(identityOf)) counts.set(identity, (counts.get(identity) ?? 0) + 1);
  const starts = [...text.matchAll(/"kty"/g)].map(({ index }) => index);
  return keys.map((key, index) => {
    const set = { position: index + 1, size: keys.length, sharesId: counts.get(identityOf(key)) !== 1 };
    const credential: KeyOfSet = {
      kind: JWK_KIND,
      text: '',
      key,
      set: Array.isArray(values?.keys) ? set : undefined,
    };
    const start = starts[index] ?? 0;
    return { start, end: start, credential, wrappings: [], context: {} };
  });
}

function cardOf({ key, set }: KeyOfSet): Card {
  const secrets = PRIVATE_MEMBERS.filter((name) => name in key);
  const faults = notesOf(...faultsOf(key), set?.sharesId && sharedIdFault(key));
  const rows: Row[] = [
    { label: 'In the set', value: set ? `key ${set.position} of ${set.size}` : '' },
    { label: 'Key ID', value: shown(key.kid) },
    { label: 'Algorithm', value: shown(key.alg) },
    { label: 'For', value: USES.get(shown(key.use)) ?? shown(key.use) },
    {
      label: 'Operations',
      value: Array.isArray(key.key_ops) ? key.key_ops.slice(0, 10).map(shown).join(', ') : '',
    },
    { label: 'Certificates', value: Array.isArray(key.x5c) ? `${key.x5c.length} in x5c` : '' },
    { label: 'Thumbprint', value: thumbprintOf(key) },
    { label: 'Not shown', value: secrets.join(', ') },
  ];
  return {
    title: JWK_KIND.name,
    subtitle: `${shown(key.kty)} ${bitsOf(key) ?? shown(key.crv)}`.trim(),
    headline: key.kty === 'oct' ? 'shared secret' : secrets.length > 0 ? 'private key' : 'public key',
    tone: faults.length > 0 ? 'caution' : 'neutral',
    rows: rows.filter(({ value }) => value),
    notes: notesOf(
      ...faults.map(({ text }) => warning(text)),
      set && secrets.length > 0 && 'This set holds a secret, so it must not be published.',
    ),
    actions: [],
  };
}

function faultsOf(key: JWK): (string | false)[] {
  const [kty, crv, alg] = [shown(key.kty), shown(key.crv), shown(key.alg)];
  const needed = kty === 'oct' ? ['k'] : (PUBLIC_MEMBERS.get(kty) ?? []);
  const size = COORDINATE_BYTES.get(crv);
  const type = TYPE_OF_ALGORITHM.find(([pattern]) => pattern.test(alg))?.[1] ?? kty;
  const curve = CURVE_OF_ALGORITHM.get(alg) ?? crv;
  const leastBits =
    kty === 'RSA' ? MIN_RSA_BITS : kty === 'oct' ? Number(/^HS(\d{3})$/.exec(alg)?.[1] ?? 0) : 0;
  return [
    ...needed.map((name) => {
      const bytes = memberOf(key, name);
      if (!(name in key)) return `It lacks its member "${name}".`;
      if (!bytes?.length) return `Its "${name}" is not base64url.`;
      if (name === 'n' && bytes[0] === 0)
        return 'Its "n" begins with a zero byte, which strict libraries refuse.';
      return (
        size !== undefined &&
        bytes.length !== size &&
        `Its "${name}" has ${bytes.length} bytes, but ${crv} needs ${size}.`
      );
    }),
    needed.includes('x') && !crv && 'It lacks its member "crv".',
    (type !== kty || curve !== crv) &&
      `${alg} does not suit a key of this type, so libraries will not pick it.`,
    (bitsOf(key) ?? Infinity) < leastBits &&
      `It is shorter than the ${leastBits} bits that RFC 7518 requires.`,
  ];
}

function sharedIdFault({ kid }: JWK): string {
  return `Another key of this type has ${kid === undefined ? 'no kid either' : 'the same kid'}, so a library may pick the wrong one.`;
}

function bitsOf(key: JWK): number | undefined {
  if (key.kty === 'oct') return 8 * (memberOf(key, 'k')?.length ?? 0) || undefined;
  const modulus = key.kty === 'RSA' ? memberOf(key, 'n') : undefined;
  const first = modulus?.findIndex(Boolean) ?? -1;
  return modulus && first >= 0
    ? 8 * (modulus.length - first) - Math.clz32(modulus[first] ?? 0) + 24
    : undefined;
}

/** None for a secret, since a digest lets others test their guesses. */
function thumbprintOf(key: JWK): string {
  const numbers = PUBLIC_MEMBERS.get(key.kty ?? '');
  if (!numbers?.every((name) => memberOf(key, name)?.length)) return '';
  const names = [...numbers, 'kty', ...(key.kty === 'RSA' ? [] : ['crv'])].sort();
  return base64url.encode(sha256(utf8Bytes(JSON.stringify(key, names))));
}

function memberOf(key: JWK, name: string): Uint8Array | undefined {
  const value = (key as Record<string, unknown>)[name];
  return typeof value === 'string' && /^[\w-]*$/.test(value) ? base64url.decode(value) : undefined;
}

function shown(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? shortened(String(value), MAX_SHOWN) : '';
}
