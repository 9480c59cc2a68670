// yescrypt 1.1 by Alexander Peslyak, without a ROM or hash upgrades, as crypt(3) uses it.
import { pbkdf2 } from '@noble/hashes/pbkdf2.js';
import { utf8Bytes, type Bytes } from '../../../../text/bytes';
import type { YescryptRecipe } from '../../recipe';
import { DIGESTS, hmacOf } from '../digests';
import { storedKey } from '../pbkdf2';
import { scrypt } from '../scrypt';
import { pwxformMix, S_BOXES_WORDS } from './pwxform';
import { BLOCK_WORDS, salsaMix, shuffle, unshuffle } from './salsa';
import { fillMemory, visitMemory } from './smix';

const KEY_BYTES = 32;

export async function yescrypt(recipe: YescryptRecipe, password: Bytes): Promise<Bytes> {
  const { mode, N, r, p, salt } = recipe;
  if (mode === 'scrypt')
    return scrypt({ algorithm: 'scrypt', N, r, p, salt, keyLength: KEY_BYTES }, password);
  const share = Math.floor(N / p);
  const isPrehashed = mode === 'read-write' && share >= 256 && share * r >= 2 ** 17;
  const input = isPrehashed
    ? stretch({ ...recipe, N: N / 64, t: 0 }, password, 'yescrypt-prehash')
    : password;
  return storedKey('sha256', stretch(recipe, input, 'yescrypt'));
}

function stretch(recipe: YescryptRecipe, password: Bytes, label: string): Bytes {
  const { mode, N, r, p, salt } = recipe;
  const seed = hmacOf('sha256', utf8Bytes(label), password);
  const bytes = pbkdf2(DIGESTS.sha256, seed, salt, { c: 1, dkLen: 128 * r * p });
  const rows = new Int32Array(bytes.buffer);
  const memory = new Int32Array(32 * r * N);
  let key = bytes.slice(0, KEY_BYTES);

  shuffle(rows);
  if (mode === 'write-once') mixWriteOnce(recipe, rows, memory);
  else key = mixReadWrite(recipe, rows, memory, key);
  unshuffle(rows);
  return pbkdf2(DIGESTS.sha256, key, bytes, { c: 1, dkLen: KEY_BYTES });
}

function mixWriteOnce({ N, r, p, t }: YescryptRecipe, rows: Int32Array, memory: Int32Array): void {
  const visits = upToEven(N * ([1, 1.5][t] ?? t));
  const mix = salsaMix(32 * r);
  for (let index = 0; index < p; index++) {
    const row = rowAt(rows, r, index);
    fillMemory(row, memory, mix, false);
    visitMemory(row, memory, mix, visits, false);
  }
}

/** Each row fills and rewrites its share of the memory, and then reads all of it. Returns the next key. */
function mixReadWrite(
  { N, r, p, t }: YescryptRecipe,
  rows: Int32Array,
  memory: Int32Array,
  key: Bytes,
): Bytes {
  const share = Math.floor(N / p);
  const visits = t < 2 ? Math.ceil((share * (t + 1)) / 3) : share * (t - 1);
  const writingVisits = upToEven(Math.floor(visits / p));
  const shareWords = 32 * r * (share - (share % 2));

  const lanes = Array.from({ length: p }, (_, index) => {
    const row = rowAt(rows, r, index);
    const boxes = new Int32Array(S_BOXES_WORDS);
    fillMemory(row.subarray(0, 32), boxes, salsaMix(32), false);
    return { row, mix: pwxformMix(boxes) };
  });
  const lastBlock = rowAt(rows, r, 0).slice(-BLOCK_WORDS);
  unshuffle(lastBlock);

  for (const [index, { row, mix }] of lanes.entries()) {
    const own = memory.subarray(index * shareWords, index < p - 1 ? (index + 1) * shareWords : undefined);
    fillMemory(row, own, mix, true);
    visitMemory(row, own, mix, writingVisits, true);
  }
  for (const { row, mix } of lanes) visitMemory(row, memory, mix, upToEven(visits) - writingVisits, false);
  return hmacOf('sha256', new Uint8Array(lastBlock.buffer), key);
}

function rowAt(rows: Int32Array, r: number, index: number): Int32Array {
  return rows.subarray(32 * r * index, 32 * r * (index + 1));
}

function upToEven(count: number): number {
  return 2 * Math.ceil(count / 2);
}
