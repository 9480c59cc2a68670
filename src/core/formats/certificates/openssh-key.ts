import { utf8Text } from '../../text/bytes';
import { bitLength } from './x509-fields';

const MAGIC = 'openssh-key-v1\0';
const KEY_COUNT_BYTES = 4;

/** What stands in clear in an OpenSSH private key (PROTOCOL.key): its cipher and its public half. */
export function opensshKeyOf(bytes: Uint8Array): { type: string; isEncrypted: boolean } | undefined {
  if (utf8Text(bytes.subarray(0, MAGIC.length)) !== MAGIC) return undefined;
  const [cipher, , , rest] = strings(bytes.subarray(MAGIC.length), 3);
  const [publicKey] = strings(rest?.subarray(KEY_COUNT_BYTES), 1);
  const [name, first, second] = strings(publicKey, 3);
  if (!cipher || !name || !first || !second) return undefined;
  const type = typeText(utf8Text(name) ?? '', first, second);
  return type === undefined ? undefined : { type, isEncrypted: utf8Text(cipher) !== 'none' };
}

function typeText(name: string, first: Uint8Array, second: Uint8Array): string | undefined {
  if (name === 'ssh-rsa') return `RSA ${bitLength(second)}`;
  if (name === 'ssh-dss') return `DSA ${bitLength(first)}`;
  if (name.includes('ssh-ed25519')) return 'Ed25519';
  const [, bits] = /ecdsa-sha2-nistp(\d{3})/.exec(name) ?? [];
  return bits && `EC P-${bits}`;
}

/** Some strings that each follow their length, and then all that is left. */
function strings(bytes: Uint8Array | undefined, count: number): Uint8Array[] {
  if (!bytes) return [];
  if (count === 0) return [bytes];
  const end = 4 + bytes.subarray(0, 4).reduce((sum, byte) => sum * 256 + byte, 0);
  return [bytes.subarray(4, end), ...strings(bytes.subarray(end), count - 1)];
}
