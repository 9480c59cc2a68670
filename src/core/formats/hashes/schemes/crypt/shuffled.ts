import { H64, type Encoding } from '../../codecs/encodings';

/** H64 of a digest's bytes in crypt(3)'s order. Each group lists byte indexes, the most significant first. */
export function shuffled(groups: number[][]): Encoding {
  const order = groups.flatMap((group) => group.toReversed());
  return {
    alphabet: H64.alphabet,
    encode: (digest) => H64.encode(Uint8Array.from(order, (index) => digest[index] ?? 0)),
  };
}
