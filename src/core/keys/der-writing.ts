import type { Bytes } from '../text/bytes';
import { TAG } from './der';

/** One ASN.1 value whose content is the parts, side by side. */
export function derElement(tag: number, ...parts: ArrayLike<number>[]): Bytes {
  const size = parts.reduce((sum, { length }) => sum + length, 0);
  const digits = digitsOf(size, 256);
  const header = size < 0x80 ? [tag, size] : [tag, 0x80 + digits.length, ...digits];
  const bytes = new Uint8Array(header.length + size);
  let at = 0;
  for (const part of [header, ...parts]) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

/** Of a number that is not negative, or of its big-endian bytes. */
export function derInteger(value: number | Uint8Array): Bytes {
  const digits = typeof value === 'number' ? digitsOf(value, 256) : [...value];
  while (digits[0] === 0) digits.shift();
  return derElement(TAG.integer, (digits[0] ?? 0x80) >= 0x80 ? [0] : [], digits);
}

/** Of `2.5.4.3`. */
export function derOid(text: string): Bytes {
  const [first = 0, second = 0, ...rest] = text.split('.').map(Number);
  const arcs = [first * 40 + second, ...rest].map((arc) => digitsOf(arc, 128));
  return derElement(
    TAG.oid,
    ...arcs.map((arc) => arc.map((digit, at) => (at < arc.length - 1 ? digit + 128 : digit))),
  );
}

function digitsOf(value: number, base: number): number[] {
  return value < base ? [value] : [...digitsOf(Math.floor(value / base), base), value % base];
}
