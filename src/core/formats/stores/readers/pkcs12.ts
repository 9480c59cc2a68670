// RFC 7292: a list of safes, plain or encrypted, each a list of bags. Reading needs neither the keys nor the MAC:
// a password is right if it decrypts a safe.
import { oidText, TAG, type DerValue } from '../../../keys/der';
import { hexText } from '../../../text/bytes';
import { berValue, explicit, members, octets, outermostValue } from './ber';
import { StoreDamage, MAX_DEPTH, TOO_DEEP } from './damage';
import { decrypted, type Decrypted } from './encryption';
import type { PasswordTries } from './password-tries';

const DATA = '1.2.840.113549.1.7.1';
const ENCRYPTED_DATA = '1.2.840.113549.1.7.6';
const NESTED_BAGS = '1.2.840.113549.1.12.10.1.6';
const BAG_TYPES = new Map<string, Bag['type']>([
  ['1.2.840.113549.1.12.10.1.1', 'key'],
  ['1.2.840.113549.1.12.10.1.2', 'encrypted-key'],
  ['1.2.840.113549.1.12.10.1.3', 'certificate'],
  ['1.2.840.113549.1.12.10.1.4', 'revocation-list'],
  ['1.2.840.113549.1.12.10.1.5', 'secret'],
]);
const FRIENDLY_NAME = '1.2.840.113549.1.9.20';
const LOCAL_KEY_ID = '1.2.840.113549.1.9.21';
const TRUSTED_BY_JAVA = '2.16.840.1.113894.746875.1.1';

export interface Pfx {
  root: DerValue;
  /** The string that holds the safes. The MAC covers its bytes. */
  octetString: DerValue | undefined;
  safeList: DerValue;
  mac: DerValue | undefined;
}

export interface Safe {
  /** The string that holds the bags, plain or encrypted. */
  octetString: DerValue | undefined;
  bagList: DerValue;
  encryption?: Decrypted;
}

export interface Bag {
  type: 'key' | 'encrypted-key' | 'certificate' | 'revocation-list' | 'secret' | 'other';
  /** For a certificate or a revocation list, the string that holds its DER. */
  value: DerValue | undefined;
  attributes: DerValue | undefined;
  alias?: string;
  /** What a key and its certificate share. */
  keyId?: string;
  isTrusted: boolean;
}

export function pfxOf(bytes: Uint8Array): Pfx {
  const root = outermostValue(bytes);
  const [, authenticated, mac] = members(root, TAG.sequence);
  const [type, content] = members(authenticated, TAG.sequence);
  if (oidText(type) !== DATA) throw new StoreDamage('is signed with a public key, which is not supported');
  const octetString = explicit(content);
  return { root, octetString, safeList: berValue(octets(octetString)), mac };
}

/** Passes over a safe that stays shut, which `tries` then knows. */
export async function* safesOf({ safeList }: Pfx, tries: PasswordTries): AsyncGenerator<Safe> {
  for (const safe of members(safeList, TAG.sequence)) {
    const [id, content] = members(safe, TAG.sequence);
    if (oidText(id) === DATA) {
      const octetString = explicit(content);
      yield { octetString, bagList: berValue(octets(octetString)) };
      continue;
    }
    if (oidText(id) !== ENCRYPTED_DATA)
      throw new StoreDamage('has a part that is neither plain nor encrypted by a password');
    // The safes of a store share their password, so the others need no tries.
    if (tries.locked?.cause === 'password') continue;
    const [, info] = members(explicit(content), TAG.sequence);
    const [, algorithm, octetString] = members(info, TAG.sequence);
    const encryption = await tries.unlessShut(() => decrypted(algorithm, octets(octetString), tries));
    if (encryption) yield { octetString, bagList: encryption.plain, encryption };
  }
}

export function* bagsOf(bagList: DerValue | undefined, depth = 0): Generator<Bag> {
  if (depth > MAX_DEPTH) throw new StoreDamage(TOO_DEEP);
  for (const bag of members(bagList, TAG.sequence)) {
    const [id, content, attributes] = members(bag, TAG.sequence);
    const inner = explicit(content);
    if (oidText(id) === NESTED_BAGS) {
      yield* bagsOf(inner, depth + 1);
      continue;
    }
    const type = BAG_TYPES.get(oidText(id)) ?? 'other';
    const value = holdsItem({ type }) ? explicit(members(inner, TAG.sequence)[1]) : inner;
    yield { type, value, attributes, ...namesOf(attributes) };
  }
}

export function holdsItem({ type }: Pick<Bag, 'type'>): boolean {
  return type === 'certificate' || type === 'revocation-list';
}

function namesOf(attributes: DerValue | undefined): Pick<Bag, 'alias' | 'keyId' | 'isTrusted'> {
  const pairs = attributes ? members(attributes, TAG.set).map((each) => members(each, TAG.sequence)) : [];
  const valueOf = (oid: string): DerValue | undefined => {
    const [, values] = pairs.find(([id]) => oidText(id) === oid) ?? [];
    return values && members(values, TAG.set)[0];
  };
  const [name, keyId] = [valueOf(FRIENDLY_NAME), valueOf(LOCAL_KEY_ID)];
  return {
    // Windows ends it with a NUL.
    alias: name && new TextDecoder('utf-16be').decode(octets(name)).replace(/\0$/, ''),
    keyId: keyId && hexText(octets(keyId)),
    isTrusted: valueOf(TRUSTED_BY_JAVA) !== undefined,
  };
}
