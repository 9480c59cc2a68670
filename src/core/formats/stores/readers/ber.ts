// ASN.1 as stores have it: with indefinite lengths, strings in pieces, and a cause for each failure.
import { asn1Header, TAG, unsigned, type Asn1Header, type DerValue } from '../../../keys/der';
import type { Bytes } from '../../../text/bytes';
import { MAX_ENTRIES } from '../contents';
import { CUT, StoreDamage, MAX_DEPTH, TOO_DEEP, TOO_MANY } from './damage';

/** `[0]`, with values in it. */
export const TAGGED_0 = 0xa0;
export const CONSTRUCTED = 0x20;

const MALFORMED = 'is corrupt: its ASN.1 is malformed';
/** How many values may be passed in search of the end of one. */
const MAX_STEPS = 100 * MAX_ENTRIES;

/** The value with which the bytes begin. */
export function berValue(bytes: Uint8Array, ifCut = MALFORMED): DerValue {
  const { tag, start, length } = headerAt(bytes, 0, ifCut);
  const end = length === undefined ? indefiniteEnd(bytes, start, ifCut) : start + length;
  return {
    tag,
    content: bytes.subarray(start, end),
    whole: bytes.subarray(0, end + (length === undefined ? 2 : 0)),
  };
}

/** Only the outermost value shows that a file is cut. Further in, a wrong length is corruption. */
export function outermostValue(bytes: Uint8Array): DerValue {
  return berValue(bytes, CUT);
}

/** The values in one, which must have this tag. */
export function members(value: DerValue | undefined, tag: number): DerValue[] {
  if (value?.tag !== tag) throw new StoreDamage(MALFORMED);
  const values: DerValue[] = [];
  for (let rest = value.content; rest.length > 0;) {
    if (values.length === MAX_ENTRIES) throw new StoreDamage(TOO_MANY);
    const member = berValue(rest);
    values.push(member);
    rest = rest.subarray(member.whole.length);
  }
  return values;
}

/** What an explicit `[0]` holds. */
export function explicit(value: DerValue | undefined): DerValue | undefined {
  return members(value, TAGGED_0)[0];
}

/** A copy of a string's bytes, with its pieces joined. */
export function octets(value: DerValue | undefined): Bytes {
  if (!value) throw new StoreDamage(MALFORMED);
  const joined = new Uint8Array(value.content.length);
  let length = 0;
  let steps = 0;
  const append = (piece: DerValue, depth: number): void => {
    if (depth > MAX_DEPTH) throw new StoreDamage(TOO_DEEP);
    if (++steps > MAX_STEPS) throw new StoreDamage(TOO_MANY);
    if (piece.tag & CONSTRUCTED) return members(piece, piece.tag).forEach((each) => append(each, depth + 1));
    joined.set(piece.content, length);
    length += piece.content.length;
  };
  append(value, 0);
  return joined.subarray(0, length);
}

export function integer(value: DerValue | undefined): number {
  if (value?.tag !== TAG.integer) throw new StoreDamage(MALFORMED);
  return unsigned(value.content);
}

function headerAt(bytes: Uint8Array, at: number, ifCut: string): Asn1Header {
  const header = asn1Header(bytes, at);
  if (header.start + (header.length ?? 0) > bytes.length) throw new StoreDamage(ifCut);
  return header;
}

/** Where the two zero bytes stand that close a value of indefinite length. */
function indefiniteEnd(bytes: Uint8Array, from: number, ifCut: string): number {
  for (let at = from, depth = 1, steps = 0; steps < MAX_STEPS; steps++) {
    const { tag, start, length } = headerAt(bytes, at, ifCut);
    if (length === undefined && ++depth > MAX_DEPTH) throw new StoreDamage(TOO_DEEP);
    if (tag === 0 && length === 0 && --depth === 0) return at;
    at = start + (length ?? 0);
  }
  throw new StoreDamage(TOO_MANY);
}
