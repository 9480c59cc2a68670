// RFC 7292: a list of safes, plain or encrypted, each a list of bags. Key bags are left as they are, and the
// MAC is not checked: a password is right if it decrypts a safe.
import { oidText } from '../../../keys/der';
import type { StoreContents } from '../contents';
import { berValue, explicit, members, octets, outermostValue, SEQUENCE, SET, type BerValue } from './ber';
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

  async function decrypted(content: BerValue | undefined): Promise<BerValue> {
    const [, info] = members(explicit(content), SEQUENCE);
    const [, algorithm, data] = members(info, SEQUENCE);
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

  const [, authenticated] = members(outermostValue(bytes), SEQUENCE);
  const [type, safes] = members(authenticated, SEQUENCE);
  if (oidText(type) !== DATA) throw new Damage('is signed with a public key, which is not supported');
  for (const safe of members(berValue(octets(explicit(safes))), SEQUENCE)) {
    const [id, content] = members(safe, SEQUENCE);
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
function asSafe(plain: Uint8Array | undefined): BerValue | undefined {
  try {
    const value = plain && berValue(plain);
    return value?.tag === SEQUENCE && value.whole.length === plain?.length ? value : undefined;
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  }
}

function readBags(bags: BerValue | undefined, into: StoreContents, depth = 0): void {
  if (depth > MAX_DEPTH) throw new Damage(TOO_DEEP);
  for (const bag of members(bags, SEQUENCE)) {
    const [id, value, attributes] = members(bag, SEQUENCE);
    const type = oidText(id);
    if (type === NESTED_BAGS) readBags(explicit(value), into, depth + 1);
    if (type !== CERTIFICATE_BAG && type !== CRL_BAG) continue;
    const [, der] = members(explicit(value), SEQUENCE);
    addEntry(into, { der: octets(explicit(der)), alias: attributes && friendlyName(attributes) });
  }
}

function friendlyName(attributes: BerValue): string | undefined {
  const pairs = members(attributes, SET).map((attribute) => members(attribute, SEQUENCE));
  const [, values] = pairs.find(([id]) => oidText(id) === FRIENDLY_NAME) ?? [];
  const [name] = values ? members(values, SET) : [];
  // Windows ends it with a NUL.
  return name && new TextDecoder('utf-16be').decode(octets(name)).replace(/\0$/, '');
}
