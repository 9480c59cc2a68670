// The framing of OpenPGP (RFC 9580 §4.2).

export const PACKET = {
  signature: 2,
  secretKey: 5,
  publicKey: 6,
  secretSubkey: 7,
  userId: 13,
  publicSubkey: 14,
  userAttribute: 17,
};

export interface Packet {
  tag: number;
  /** Offsets of the whole packet, and of its body. The end may lie past the bytes that were read. */
  start: number;
  bodyStart: number;
  end: number;
}

/** A big-endian number. Bytes past the end count as zero. */
export function numberAt(bytes: Uint8Array, start: number, size: number): number {
  let value = 0;
  for (let index = start; index < start + size; index++) value = value * 256 + (bytes[index] ?? 0);
  return value;
}

/** Undefined where no packet begins, and for the open lengths that only messages may have. */
export function packetAt(bytes: Uint8Array, start: number): Packet | undefined {
  const first = bytes[start] ?? 0;
  const sized = (tag: number, header: number, length: number): Packet => ({
    tag,
    start,
    bodyStart: start + header,
    end: start + header + length,
  });
  if (first < 0x80) return undefined;
  if (first < 0xc0) {
    const size = 1 << (first & 3);
    return size > 4 ? undefined : sized((first >> 2) & 15, 1 + size, numberAt(bytes, start + 1, size));
  }
  const second = bytes[start + 1] ?? 0;
  if (second >= 224 && second < 255) return undefined;
  const { size, length } = lengthAt(bytes, start + 1);
  return sized(first & 63, 1 + size, length);
}

/** A length of one, two or five bytes, as new packets and all subpackets have it. */
export function lengthAt(bytes: Uint8Array, start: number): { size: number; length: number } {
  const first = bytes[start] ?? 0;
  if (first < 192) return { size: 1, length: first };
  if (first < 255) return { size: 2, length: numberAt(bytes, start, 2) - 0xc000 + 192 };
  return { size: 5, length: numberAt(bytes, start + 1, 4) };
}

export function isPrimaryKey({ tag }: Packet): boolean {
  return tag === PACKET.publicKey || tag === PACKET.secretKey;
}

/** GnuPG's `pubring.kbx`, which wraps each key's packets in a record. */
export function isKeybox(head: Uint8Array): boolean {
  return head[4] === 1 && String.fromCharCode(...head.subarray(8, 12)) === 'KBXf';
}
