// For formats that put the salt and the digest into one Base64 or hex field.
import type { Segment, SegmentRole } from '../../../model/card';
import type { Bytes } from '../../../text/bytes';
import type { SaltSpec } from '../creation/salt';
import { HEX, type Codec } from '../codecs/encodings';

export function packedSalt(size: number, range?: SaltSpec['range']): SaltSpec {
  return { form: HEX, size, range, givenAs: 'in hex' };
}

/** For a last field that has been measured, and so decodes. */
export function decodedPack(text: string, codec: Codec): Bytes {
  return codec.decode(text) ?? new Uint8Array();
}

/** Parts a field's text at the character nearest to a byte. */
export function packedSegments(
  text: string,
  codec: Codec,
  bytes: number,
  first: 'salt' | 'digest',
): Segment[] {
  const at = Math.round(bytes * (codec === HEX ? 2 : 4 / 3));
  const second: SegmentRole = first === 'salt' ? 'digest' : 'salt';
  return [
    { text: text.slice(0, at), role: first },
    { text: text.slice(at), role: second },
  ];
}

export function uint32At(bytes: Bytes, offset: number): number {
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(offset);
}

export function uint32Bytes(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}
