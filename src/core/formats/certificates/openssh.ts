// OpenSSH's binary formats.
import { utf8Text } from '../../text/bytes';
import { bitLength } from './x509-fields';

/** The fields of an OpenSSH certificate (PROTOCOL.certkeys). */
export interface SshCertificate {
  serial: bigint;
  role: 'user' | 'host';
  keyId: string;
  principals: string[];
  /** Epoch seconds. "Forever" does not fit a double. */
  validAfter: bigint;
  validBefore: bigint;
  criticalOptions: string[];
  extensions: string[];
  authorityKeyType: string;
}

const decoder = new TextDecoder();
const PRIVATE_KEY_MAGIC = 'openssh-key-v1\0';

/** How many length-prefixed fields hold the public key. A security key adds its application. */
const KEY_FIELDS: [type: RegExp, count: number][] = [
  [/^ssh-ed25519-/, 1],
  [/^(?:ssh-rsa|ecdsa-sha2|sk-ssh-ed25519)-/, 2],
  [/^sk-ecdsa-sha2-/, 3],
  [/^ssh-dss-/, 4],
];

/** Reads past the end as zeros and empty strings, and then says so. */
class WireReader {
  overrun = false;

  constructor(private bytes: Uint8Array) {}

  get done(): boolean {
    return this.bytes.length === 0;
  }

  integer(size: 4 | 8): bigint {
    return this.take(size).reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  }

  field(): Uint8Array {
    return this.take(Number(this.integer(4)));
  }

  text(): string {
    return decoder.decode(this.field());
  }

  private take(length: number): Uint8Array {
    this.overrun ||= length > this.bytes.length;
    const taken = this.bytes.subarray(0, length);
    this.bytes = this.bytes.subarray(length);
    return taken;
  }
}

/** The blob must repeat the type that precedes it. */
export function parseSshCertificate(type: string, blob: Uint8Array): SshCertificate | undefined {
  const reader = new WireReader(blob);
  const keyFields = KEY_FIELDS.find(([pattern]) => pattern.test(type))?.[1];
  if (keyFields === undefined || reader.text() !== type) return undefined;
  reader.field(); // nonce
  for (let index = 0; index < keyFields; index++) reader.field();
  const serial = reader.integer(8);
  const role = reader.integer(4);
  const keyId = reader.text();
  const principals = listOf(reader.field(), (list) => list.text());
  const validAfter = reader.integer(8);
  const validBefore = reader.integer(8);
  const criticalOptions = listOf(reader.field(), readOption);
  const extensions = listOf(reader.field(), readOption);
  reader.field(); // reserved
  const authorityKeyType = new WireReader(reader.field()).text();
  reader.field(); // signature
  if (reader.overrun || (role !== 1n && role !== 2n)) return undefined;
  return {
    serial,
    role: role === 1n ? 'user' : 'host',
    keyId,
    principals,
    validAfter,
    validBefore,
    criticalOptions,
    extensions,
    authorityKeyType,
  };
}

function listOf(bytes: Uint8Array, readItem: (list: WireReader) => string): string[] {
  const items: string[] = [];
  for (const list = new WireReader(bytes); !list.done;) items.push(readItem(list));
  return items;
}

function readOption(list: WireReader): string {
  const name = list.text();
  const value = new WireReader(list.field()).text();
  return value ? `${name} ${value}` : name;
}

/** What is not encrypted in an OpenSSH private key (PROTOCOL.key): its cipher and its public half. */
export function opensshKeyOf(bytes: Uint8Array): { type: string; isEncrypted: boolean } | undefined {
  if (utf8Text(bytes.subarray(0, PRIVATE_KEY_MAGIC.length)) !== PRIVATE_KEY_MAGIC) return undefined;
  const reader = new WireReader(bytes.subarray(PRIVATE_KEY_MAGIC.length));
  const isEncrypted = reader.text() !== 'none';
  reader.field(); // KDF
  reader.field(); // its options
  reader.integer(4); // number of keys
  const key = new WireReader(reader.field());
  const type = typeText(utf8Text(key.field()) ?? '', key.field(), key.field());
  return type === undefined ? undefined : { type, isEncrypted };
}

function typeText(name: string, first: Uint8Array, second: Uint8Array): string | undefined {
  if (name === 'ssh-rsa') return `RSA ${bitLength(second)}`;
  if (name === 'ssh-dss') return `DSA ${bitLength(first)}`;
  if (name.includes('ssh-ed25519')) return 'Ed25519';
  const [, bits] = /ecdsa-sha2-nistp(\d{3})/.exec(name) ?? [];
  return bits && `EC P-${bits}`;
}
