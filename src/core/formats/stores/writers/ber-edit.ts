import { concatBytes } from '@noble/hashes/utils.js';
import { asn1Header, type DerValue } from '../../../keys/der';
import { derElement } from '../../../keys/der-writing';
import { CONSTRUCTED, members } from '../readers/ber';

/** A value that was read from within another, and what takes its place. */
export interface BerEdit {
  old: DerValue;
  next: Uint8Array;
}

/** Only the lengths around the edits change. Every other byte stays, and so does an indefinite length. */
export function edited(value: DerValue, edits: BerEdit[]): Uint8Array {
  const { whole, tag } = value;
  const inside = edits.filter(({ old: { whole: part } }) => {
    const offset = part.byteOffset - whole.byteOffset;
    return part.buffer === whole.buffer && offset >= 0 && offset + part.length <= whole.length;
  });
  const [first] = inside;
  if (!first) return whole;
  if (first.old.whole.length === whole.length) return first.next;
  const content = concatBytes(...members(value, tag).map((member) => edited(member, inside)));
  return asn1Header(whole).length === undefined
    ? concatBytes(whole.subarray(0, 2), content, new Uint8Array(2))
    : derElement(tag, content);
}

/** Gives a string other bytes, in one piece. */
export function stringEdit(old: DerValue | undefined, content: Uint8Array): BerEdit[] {
  return old ? [{ old, next: derElement(old.tag & ~CONSTRUCTED, content) }] : [];
}
