/** One ASN.1 value. Its content is a view of the bytes that it was read from. */
export interface DerValue {
  tag: number;
  content: Uint8Array;
}

export const TAG = {
  boolean: 0x01,
  integer: 0x02,
  oid: 0x06,
  utcTime: 0x17,
  generalizedTime: 0x18,
  bmpString: 0x1e,
  sequence: 0x30,
};

/** The values that lie side by side in `bytes`, up to the first one that is cut or malformed. */
export function derValues(bytes: Uint8Array | undefined, limit = Infinity): DerValue[] {
  const values: DerValue[] = [];
  for (let position = 0; bytes && position + 2 <= bytes.length && values.length < limit;) {
    const tag = bytes[position++] ?? 0;
    let length = bytes[position++] ?? 0;
    if (length >= 0x80) {
      const size = length - 0x80;
      if (size === 0 || size > 4) break;
      length = bytes.subarray(position, (position += size)).reduce((sum, byte) => sum * 256 + byte, 0);
    }
    if (position + length > bytes.length) break;
    values.push({ tag, content: bytes.subarray(position, (position += length)) });
  }
  return values;
}

/** The size of the first value, header included, whether or not all of it is there. */
export function announcedLength(bytes: Uint8Array): number {
  const header = headerLength(bytes);
  return header + bytes.subarray(header > 2 ? 2 : 1, header).reduce((sum, byte) => sum * 256 + byte, 0);
}

export function headerLength(bytes: Uint8Array): number {
  return 2 + Math.max(0, (bytes[1] ?? 0) - 0x80);
}

export function children(value: DerValue | undefined): DerValue[] {
  return derValues(value?.content);
}

/** `2.5.4.3`, or nothing for another kind of value. */
export function oidText(value: DerValue | undefined): string {
  if (value?.tag !== TAG.oid) return '';
  const arcs: number[] = [];
  let arc = 0;
  for (const byte of value.content) {
    arc = arc * 128 + (byte & 0x7f);
    if (byte >= 0x80) continue;
    arcs.push(arc);
    arc = 0;
  }
  // The first number holds two arcs.
  const [both = 0, ...rest] = arcs;
  const first = Math.min(2, Math.floor(both / 40));
  return [first, both - first * 40, ...rest].join('.');
}
