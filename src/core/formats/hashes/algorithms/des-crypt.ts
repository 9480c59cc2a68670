// crypt(3) of 1979. No cipher offers its salted DES, so it is put together from the steps of one.
import des from 'des.js/lib/des/utils';
import type { Bytes } from '../../../text/bytes';
import { readH64Number } from '../codecs/encodings';
import type { DesCryptRecipe } from '../recipe';

const KEY_SHIFTS = [1, 1, 2, 2, 2, 2, 2, 2, 1, 2, 2, 2, 2, 2, 2, 1];
const ENCRYPTIONS = 25;

type Halves = [number, number];

export function desCrypt({ salt }: DesCryptRecipe, password: Bytes): Bytes {
  const keys = roundKeys(password);
  // Each bit of the salt swaps two bits of the expanded half, the lowest bit the first two.
  const bits = readH64Number(String.fromCharCode(...salt));
  let mask = 0;
  for (let bit = 0; bit < 12; bit++) mask |= ((bits >> bit) & 1) << (23 - bit);

  const pair: Halves = [0, 0];
  let [left, right] = [0, 0];
  for (let count = 0; count < ENCRYPTIONS; count++) {
    for (const key of keys) {
      des.expand(right, pair, 0);
      const swap = (pair[0] ^ pair[1]) & mask;
      const mixed = des.permute(des.substitute(pair[0] ^ swap ^ key[0], pair[1] ^ swap ^ key[1]));
      [left, right] = [right, (left ^ mixed) >>> 0];
    }
    [left, right] = [right, left];
  }
  des.rip(left, right, pair, 0);
  const result = new DataView(new ArrayBuffer(8));
  pair.forEach((half, index) => result.setUint32(4 * index, half));
  return new Uint8Array(result.buffer);
}

/** From the low 7 bits of the first 8 bytes, up to any NUL. */
function roundKeys(password: Bytes): Halves[] {
  const key = new DataView(new ArrayBuffer(8));
  for (let at = 0; at < 8 && password[at]; at++) key.setUint8(at, (password[at] ?? 0) << 1);
  let halves: Halves = [0, 0];
  des.pc1(key.getUint32(0), key.getUint32(4), halves, 0);
  return KEY_SHIFTS.map((shift) => {
    halves = [des.r28shl(halves[0], shift), des.r28shl(halves[1], shift)];
    const roundKey: Halves = [0, 0];
    des.pc2(...halves, roundKey, 0);
    return roundKey;
  });
}
