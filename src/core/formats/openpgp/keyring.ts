import type { Stored } from '../../model/credential';
import type { BinaryContents } from '../../model/detector';
import type { ExpiringCredential } from '../expiry/credential';
import { keyCredential } from './credential';
import { readKey } from './key';
import { isKeybox, isPrimaryKey, numberAt, packetAt, type Packet } from './packets';

export interface Keyring extends BinaryContents {
  credentials: ExpiringCredential[];
}

const MAX_KEYS = 10_000;
const MAX_PACKETS = 200_000;
const CUT = 'an OpenPGP key is cut short';
const CORRUPT = 'an OpenPGP key is damaged';
const OPENPGP_RECORD = 2;
const MIN_RECORD_BYTES = 5;

/** One credential for each primary key. One that is not whole gets none: what is missing may be its newest signature. */
export function readKeyring(file: Uint8Array, text = '', stored?: Stored): Keyring {
  const { bytes, unread: framing } = isKeybox(file) ? packetsOfKeybox(file) : { bytes: file };
  const { keys, unread } = splitIntoKeys(bytes);
  const credentials = keys.flatMap((packets) => {
    const key = readKey(bytes, packets);
    return key
      ? keyCredential(key, bytes.subarray(packets[0]?.start, packets.at(-1)?.end), text, stored)
      : [];
  });
  return {
    credentials,
    unread: framing ?? unread ?? (credentials.length < keys.length ? CORRUPT : undefined),
  };
}

function splitIntoKeys(bytes: Uint8Array): { keys: Packet[][]; unread?: string } {
  const keys: Packet[][] = [];
  const stopped = (unread: string): ReturnType<typeof splitIntoKeys> => ({ keys: keys.slice(0, -1), unread });
  for (let position = 0, count = 1; position < bytes.length; count++) {
    const packet = packetAt(bytes, position);
    // An editor or `echo` may have added a line end.
    if (!packet) return bytes.subarray(position).every(isBlank) ? { keys } : stopped(CORRUPT);
    if (isPrimaryKey(packet)) keys.push([]);
    if (packet.end > bytes.length) return stopped(CUT);
    if (keys.length > MAX_KEYS) return stopped('an OpenPGP keyring of more than 10,000 keys');
    if (count > MAX_PACKETS) return stopped('an OpenPGP keyring of more than 200,000 packets');
    keys.at(-1)?.push(packet);
    position = packet.end;
  }
  return { keys };
}

function isBlank(byte: number): boolean {
  return byte === 0x0a || byte === 0x0d || byte === 0x20;
}

/** A record has its length, its type, and from its ninth byte the offset and the length of its packets. */
function packetsOfKeybox(file: Uint8Array): { bytes: Uint8Array; unread?: string } {
  const joined = new Uint8Array(file.length);
  let size = 0;
  for (let start = 0; start < file.length;) {
    const length = numberAt(file, start, 4);
    if (length < MIN_RECORD_BYTES || start + length > file.length) {
      return { bytes: joined.subarray(0, size), unread: length < MIN_RECORD_BYTES ? CORRUPT : CUT };
    }
    if (file[start + 4] === OPENPGP_RECORD) {
      const record = file.subarray(start, start + length);
      const packets = record.subarray(numberAt(record, 8, 4)).subarray(0, numberAt(record, 12, 4));
      joined.set(packets, size);
      size += packets.length;
    }
    start += length;
  }
  return { bytes: joined.subarray(0, size) };
}
