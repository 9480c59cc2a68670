// For formats that put the salt and the digest into one Base64 or hex field.
import type { Bytes } from '../../../text/bytes';
import { HEX, type Codec } from '../codecs/encodings';
import type { SaltSpec } from '../creation/salt';

export function packedSalt(size: number, range?: SaltSpec['range']): SaltSpec {
  return { form: HEX, size, range, givenAs: 'in hex' };
}

/** For a last field that has been measured, and so decodes. */
export function decodedPack(text: string, codec: Codec): Bytes {
  return codec.decode(text) ?? new Uint8Array();
}

export function uint32At(bytes: Bytes, offset: number): number {
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(offset);
}

export function uint32Bytes(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}
