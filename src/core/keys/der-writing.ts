import type { Bytes } from '../text/bytes';
import type { DerValue } from './der';

/** One ASN.1 value whose content is the parts, side by side. */
export function derElement(tag: number, ...parts: Iterable<number>[]): Bytes {
  const content = parts.flatMap((part) => [...part]);
  const digits: number[] = [];
  for (let rest = content.length; rest > 0; rest >>>= 8) digits.unshift(rest & 0xff);
  const length = content.length < 0x80 ? [content.length] : [0x80 + digits.length, ...digits];
  return Uint8Array.from([tag, ...length, ...content]);
}

export function derBytes({ tag, content }: DerValue): Bytes {
  return derElement(tag, content);
}
