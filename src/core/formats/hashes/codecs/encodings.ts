import { memoized } from '../../../memoize';
import { base64, base64Codec, base64url, padded, type Base64Codec } from '../../../text/base64';
import { hexText, type Bytes } from '../../../text/bytes';

export interface Encoding {
  /** The inside of a character class. Padding is not part of it. */
  alphabet: string;
  padded?: boolean;
  /** Either letter case spells the same bytes. */
  caseless?: boolean;
  encode(bytes: Uint8Array): string;
}

export interface Codec extends Encoding {
  decode(text: string): Bytes | undefined;
}

const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';
export const H64_DIGITS = `./${DIGITS}${UPPER}${LOWER}`;
const DOT_AND_SLASH = './A-Za-z0-9';

function withPadding(codec: Base64Codec, alphabet: string): Codec {
  return { ...codec, alphabet, padded: true, encode: (bytes) => padded(codec.encode(bytes)) };
}

export const B64 = withPadding(base64, 'A-Za-z0-9+/');
export const B64_URL = withPadding(base64url, 'A-Za-z0-9_\\-');
export const B64_UNPADDED: Codec = { ...base64, alphabet: B64.alphabet };
export const B64_URL_UNPADDED: Codec = { ...base64url, alphabet: B64_URL.alphabet };
/** Python passlib's Base64, with `.` for `+`. */
export const AB64: Codec = { ...base64Codec(`${UPPER}${LOWER}${DIGITS}./`), alphabet: DOT_AND_SLASH };
/** bcrypt's Base64. */
export const BF64: Codec = { ...base64Codec(`./${UPPER}${LOWER}${DIGITS}`), alphabet: DOT_AND_SLASH };
/** crypt(3)'s alphabet in Base64's bit order. */
export const CISCO64: Codec = { ...base64Codec(H64_DIGITS), alphabet: DOT_AND_SLASH };

/** crypt(3)'s Base64, which writes the lowest bits first. */
export const H64: Codec = {
  alphabet: DOT_AND_SLASH,
  encode(bytes) {
    let text = '';
    for (let at = 0; at < bytes.length; at += 3) {
      const group = bytes.subarray(at, at + 3);
      const value = group.reduceRight((sum, byte) => sum * 256 + byte, 0);
      text += writeH64Number(value, group.length + 1);
    }
    return text;
  },
  decode(text) {
    const bytes: number[] = [];
    for (let at = 0; at < text.length; at += 4) {
      const group = text.slice(at, at + 4);
      let value = readH64Number(group);
      for (let left = group.length - 1; left > 0; left--, value >>= 8) bytes.push(value & 255);
      if (value !== 0 || group.length === 1) return undefined;
    }
    return Uint8Array.from(bytes);
  },
};

/** H64 of a digest's bytes in crypt(3)'s order. Each group lists byte indexes, the most significant first. */
export function shuffled(groups: number[][]): Encoding {
  const order = groups.flatMap((group) => group.toReversed());
  return {
    alphabet: H64.alphabet,
    encode: (digest) => H64.encode(Uint8Array.from(order, (index) => digest[index] ?? 0)),
  };
}

export const HEX: Codec = {
  alphabet: '0-9a-fA-F',
  caseless: true,
  encode: (bytes) => hexText(bytes).toLowerCase(),
  decode: (text) =>
    text.length % 2 === 0
      ? Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16))
      : undefined,
};

export const UPPER_HEX: Codec = { ...HEX, encode: hexText };

/** For producers that compare the text, so that an upper-case digit never matches. */
export const LOWER_HEX: Codec = { ...HEX, alphabet: '0-9a-f', caseless: false };

export function readH64Number(text: string): number {
  return [...text].reduceRight((sum, digit) => sum * 64 + H64_DIGITS.indexOf(digit), 0);
}

export function writeH64Number(value: number, length: number): string {
  return Array.from({ length }, (_, place) => H64_DIGITS.charAt((value >>> (6 * place)) & 63)).join('');
}

/** So many zero bytes, encoded: what stands in for a digest until it is derived. */
export function blank(encoding: Encoding, bytes: number): string {
  return encoding.encode(new Uint8Array(bytes));
}

export function joined(...pieces: ArrayLike<number>[]): Bytes {
  return Uint8Array.from(pieces.flatMap((piece) => Array.from(piece)));
}

/** Longer than any field of a real hash. It bounds the work at each place in a document. */
export const MAX_FIELD_LENGTH = 1400;

const runOf = memoized(
  ({ alphabet, padded }: Encoding) =>
    new RegExp(`[${alphabet}]{0,${MAX_FIELD_LENGTH}}${padded ? '={0,2}' : ''}`, 'y'),
);

/** Where the encoding's characters, padding included, stop. */
export function runEnd(encoding: Encoding, text: string, from: number): number {
  const run = runOf(encoding);
  run.lastIndex = from;
  return run.test(text) ? run.lastIndex : from;
}

/** For a field that is already known to decode. */
export function decoded(text: string, codec: Codec): Bytes {
  return codec.decode(text) ?? new Uint8Array();
}

export function uint32At(bytes: Bytes, offset: number): number {
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(offset);
}

export function uint32Bytes(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}
