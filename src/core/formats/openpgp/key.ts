// What the packets of one key add up to.
import { endOf } from '../../model/window';
import { parseKeyPacket, USE, type KeyPacket } from './key-packet';
import { PACKET, type Packet } from './packets';
import { parseSignature, type SignaturePacket } from './signature';

/** A primary key or a subkey, as its newest self-signature has it. */
export interface KeyComponent extends KeyPacket {
  /** `unknown` without a self-signature. */
  end: number | 'never' | 'unknown';
  isRevoked: boolean;
}

export interface PgpKey {
  primary: KeyComponent;
  subkeys: KeyComponent[];
  /** Those that are not revoked, the primary one first. */
  userIds: string[];
  isSecret: boolean;
}

/** What self-signatures say of a key, a user ID or a subkey. */
interface Signed {
  newest?: SignaturePacket;
  revoked?: number;
}

const REVOCATIONS = { key: 0x20, subkey: 0x28, user: 0x30 };
const DIRECT = 0x1f;
const SUBKEY_BINDING = 0x18;
const CERTIFICATIONS = [0x10, 0x11, 0x12, 0x13];

/** `packets` begin with a primary key. Undefined if that or a subkey is malformed. */
export function readKey(bytes: Uint8Array, packets: Packet[]): PgpKey | undefined {
  const bodyOf = ({ bodyStart, end }: Packet): Uint8Array => bytes.subarray(bodyStart, end);
  const [first, ...rest] = packets;
  const isSecret = first?.tag === PACKET.secretKey;
  const primary = first && parseKeyPacket(bodyOf(first), isSecret);
  if (!primary) return undefined;

  const direct: Signed = {};
  // Joined exports repeat a user ID or a subkey, each time with some of its signatures.
  const users = new Map<string, Signed>();
  const subkeys = new Map<string, Signed & { packet: KeyPacket }>();
  let user: Signed = {};
  let subkey: Signed = {};
  for (const packet of rest) {
    const body = bodyOf(packet);
    if (packet.tag === PACKET.userId) user = entryOf(users, new TextDecoder().decode(body), {});
    else if (packet.tag === PACKET.userAttribute) user = {};
    else if (packet.tag === PACKET.publicSubkey || packet.tag === PACKET.secretSubkey) {
      const parsed = parseKeyPacket(body, packet.tag === PACKET.secretSubkey);
      if (!parsed) return undefined;
      subkey = entryOf(subkeys, parsed.fingerprint, { packet: parsed });
    } else if (packet.tag === PACKET.signature) {
      const signature = parseSignature(body);
      if (signature && isBy(primary, signature)) record(signature, { direct, user, subkey });
    }
  }

  const current = [...users].filter(([, each]) => each.revoked === undefined || isRenewed(each));
  const userSignatures = current.flatMap(([, { newest }]) => newest ?? []);
  const isPrimaryUser = ([, { newest }]: [string, Signed]): number =>
    Number(newest?.isOfPrimaryUser ?? false);
  return {
    primary: componentOf(primary, { ...direct, newest: deciding(primary, direct.newest, userSignatures) }),
    subkeys: [...subkeys.values()].map((each) => componentOf(each.packet, each)),
    userIds: current.sort((a, b) => isPrimaryUser(b) - isPrimaryUser(a)).map(([name]) => name),
    isSecret,
  };
}

/** The primary key, or the last subkey for a use if that ends sooner. A primary key that signs stands in for its subkey. */
export function firstToEnd(key: PgpKey): KeyComponent {
  const { primary } = key;
  const needed = primary.uses & USE.sign ? [USE.encrypt] : [USE.sign, USE.encrypt];
  const lasts = needed.flatMap((use) => lastSubkeyFor(key, use) ?? []);
  return lasts.reduce((first, each) => (endOf(each) < endOf(first) ? each : first), primary);
}

export function lastSubkeyFor({ subkeys }: PgpKey, use: number): KeyComponent | undefined {
  const able = subkeys.filter(({ isRevoked, end, uses }) => !isRevoked && end !== 'unknown' && uses & use);
  return able.reduce((last, each) => (last && endOf(last) >= endOf(each) ? last : each), able[0]);
}

function entryOf<T>(entries: Map<string, T>, name: string, initial: T): T {
  const entry = entries.get(name) ?? initial;
  entries.set(name, entry);
  return entry;
}

function isBy({ fingerprint, keyId }: KeyPacket, { issuer }: SignaturePacket): boolean {
  return issuer === undefined || issuer === fingerprint || issuer === keyId;
}

function record(
  signature: SignaturePacket,
  { direct, user, subkey }: Record<'direct' | 'user' | 'subkey', Signed>,
): void {
  const { type, created } = signature;
  let signed = user;
  if (type === DIRECT || type === REVOCATIONS.key) signed = direct;
  else if (type === SUBKEY_BINDING || type === REVOCATIONS.subkey) signed = subkey;
  else if (type !== REVOCATIONS.user && !CERTIFICATIONS.includes(type)) return;

  if (Object.values(REVOCATIONS).includes(type)) signed.revoked = Math.max(created, signed.revoked ?? 0);
  else if (created >= (signed.newest?.created ?? 0)) signed.newest = signature;
}

/** A user ID, unlike a key, comes back when it is signed again. */
function isRenewed({ newest, revoked = 0 }: Signed): boolean {
  return (newest?.created ?? 0) > revoked;
}

/**
 * Version 6 keeps its life in a signature on the key itself. Before that, such a signature mostly names
 * who may revoke the key, and its silence on the life means nothing.
 */
function deciding(
  primary: KeyPacket,
  direct: SignaturePacket | undefined,
  ofUsers: SignaturePacket[],
): SignaturePacket | undefined {
  if (direct && (primary.version === 6 || ofUsers.length === 0)) return direct;
  const stating = direct?.lifeMs === undefined ? ofUsers : [...ofUsers, direct];
  return stating.toSorted((a, b) => a.created - b.created).at(-1);
}

function componentOf(packet: KeyPacket, { newest, revoked }: Signed): KeyComponent {
  const lifeMs = packet.lifeMs ?? (newest && (newest.lifeMs ?? 0));
  let end: KeyComponent['end'] = 'unknown';
  if (lifeMs !== undefined) end = lifeMs === 0 ? 'never' : packet.created + lifeMs;
  return { ...packet, uses: newest?.uses ?? packet.uses, end, isRevoked: revoked !== undefined };
}
