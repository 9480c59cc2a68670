// Reads ASN.1. The header parser also serves the reader of BER in stores, which names the cause of each failure.

/** One ASN.1 value. Both parts are views of the bytes that it was read from. */
export interface DerValue {
  tag: number;
  content: Uint8Array;
  /** With its header. */
  whole: Uint8Array;
}

export interface Asn1Header {
  tag: number;
  /** Where the content starts. */
  start: number;
  /** Undefined for BER's indefinite length. It may reach past the end of the bytes. */
  length: number | undefined;
}

export const TAG = {
  boolean: 0x01,
  integer: 0x02,
  bitString: 0x03,
  octetString: 0x04,
  null: 0x05,
  oid: 0x06,
  utcTime: 0x17,
  generalizedTime: 0x18,
  bmpString: 0x1e,
  sequence: 0x30,
  set: 0x31,
};

const MAX_HEADER_BYTES = 6;

/** Makes its second view only when asked, since a hostile file may hold a million values. */
class ReadValue implements DerValue {
  constructor(
    readonly tag: number,
    readonly content: Uint8Array,
    private readonly headerLength: number,
  ) {}

  get whole(): Uint8Array {
    const { content, headerLength } = this;
    return new Uint8Array(content.buffer, content.byteOffset - headerLength, content.length + headerLength);
  }
}

/** Of a header that is cut, the start lies past the end of the bytes. */
export function asn1Header(bytes: Uint8Array, at = 0): Asn1Header {
  const tag = bytes[at] ?? 0;
  const first = bytes[at + 1] ?? 0;
  if (first <= 0x80) return { tag, start: at + 2, length: first === 0x80 ? undefined : first };
  const start = at + 2 + first - 0x80;
  return { tag, start, length: unsigned(bytes.subarray(at + 2, start)) };
}

/** The values that lie side by side in `bytes`, up to the first one that is cut or malformed. */
export function derValues(bytes: Uint8Array | undefined, limit = Infinity): DerValue[] {
  const values: DerValue[] = [];
  for (let at = 0; bytes && at < bytes.length && values.length < limit;) {
    const { tag, start, length = Infinity } = asn1Header(bytes, at);
    const end = start + length;
    if (end > bytes.length || start - at > MAX_HEADER_BYTES) break;
    values.push(new ReadValue(tag, bytes.subarray(start, end), start - at));
    at = end;
  }
  return values;
}

/** The size of the first value, header included, whether or not all of it is there. */
export function announcedLength(bytes: Uint8Array): number {
  const { start, length = 0 } = asn1Header(bytes);
  return start + length;
}

/** Big-endian. */
export function unsigned(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte) => sum * 256 + byte, 0);
}

/** Without the first byte, which counts the unused bits. */
export function bitsOf(bitString: DerValue | undefined): Uint8Array | undefined {
  return bitString?.content.subarray(1);
}

/** What the field with this context tag holds, such as `[0]`, which is 0xa0. */
export function taggedField(fields: DerValue[], wanted: number): DerValue | undefined {
  return children(fields.find(({ tag }) => tag === wanted))[0];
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
