// RFC 7292: a list of safes, plain or encrypted, each a list of bags. Key bags are left as they are, and the
// MAC is not checked: a password is right if it decrypts a safe.
import { oidText, TAG, type DerValue } from '../../../keys/der';
import type { StoreContents } from '../contents';
import { berValue, explicit, members, octets, outermostValue } from './ber';
import { addEntry, Damage, MAX_DEPTH, TOO_DEEP } from './damage';
import { decrypterOf, Shut } from './encryption';

const DATA = '1.2.840.113549.1.7.1';
const ENCRYPTED_DATA = '1.2.840.113549.1.7.6';
const CERTIFICATE_BAG = '1.2.840.113549.1.12.10.1.3';
const CRL_BAG = '1.2.840.113549.1.12.10.1.4';
const NESTED_BAGS = '1.2.840.113549.1.12.10.1.6';
const FRIENDLY_NAME = '1.2.840.113549.1.9.20';

export async function readPkcs12(
  bytes: Uint8Array,
  into: StoreContents,
  passwords: string[],
  timeLeft: () => number,
): Promise<void> {
  let candidates = passwords;

  async function decrypted(content: DerValue | undefined): Promise<DerValue> {
    const [, info] = members(explicit(content), TAG.sequence);
    const [, algorithm, data] = members(info, TAG.sequence);
    const decrypt = decrypterOf(algorithm, octets(data), timeLeft);
    for (const password of candidates) {
      const bags = asSafe(await decrypt(password));
      if (!bags) continue;
      candidates = [password];
      return bags;
    }
    // A store has one password, so its other safes need no tries.
    if (candidates === passwords) candidates = [];
    throw new Shut({ cause: 'password' });
  }

  const [, authenticated] = members(outermostValue(bytes), TAG.sequence);
  const [type, safes] = members(authenticated, TAG.sequence);
  if (oidText(type) !== DATA) throw new Damage('is signed with a public key, which is not supported');
  for (const safe of members(berValue(octets(explicit(safes))), TAG.sequence)) {
    const [id, content] = members(safe, TAG.sequence);
    try {
      if (oidText(id) === DATA) readBags(berValue(octets(explicit(content))), into);
      else if (oidText(id) === ENCRYPTED_DATA) readBags(await decrypted(content), into);
      else throw new Damage('has a part that is neither plain nor encrypted by a password');
    } catch (error) {
      if (!(error instanceof Shut)) throw error;
      into.locked ??= error.lock;
    }
  }
}

/** One wrong key in 256 gives good padding, but next to none a sequence of the right length. */
function asSafe(plain: Uint8Array | undefined): DerValue | undefined {
  try {
    const value = plain && berValue(plain);
    return value?.tag === TAG.sequence && value.whole.length === plain?.length ? value : undefined;
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  }
}

function readBags(bags: DerValue | undefined, into: StoreContents, depth = 0): void {
  if (depth > MAX_DEPTH) throw new Damage(TOO_DEEP);
  for (const bag of members(bags, TAG.sequence)) {
    const [id, value, attributes] = members(bag, TAG.sequence);
    const type = oidText(id);
    if (type === NESTED_BAGS) readBags(explicit(value), into, depth + 1);
    if (type !== CERTIFICATE_BAG && type !== CRL_BAG) continue;
    const [, der] = members(explicit(value), TAG.sequence);
    addEntry(into, { der: octets(explicit(der)), alias: attributes && friendlyName(attributes) });
  }
}

function friendlyName(attributes: DerValue): string | undefined {
  const pairs = members(attributes, TAG.set).map((attribute) => members(attribute, TAG.sequence));
  const [, values] = pairs.find(([id]) => oidText(id) === FRIENDLY_NAME) ?? [];
  const [name] = values ? members(values, TAG.set) : [];
  // Windows ends it with a NUL.
  return name && new TextDecoder('utf-16be').decode(octets(name)).replace(/\0$/, '');
}
