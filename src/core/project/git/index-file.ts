// Git's index, versions 2 to 4, as gitformat-index(5) describes it. We read it ourselves, since `git` runs
// commands that a repository's configuration names, and may not be installed.
import { bytesToHex } from '@noble/hashes/utils.js';
import { InputError } from '../../input-error';
import { decodeFileName } from '../../text/file-names';

export interface IndexEntry {
  /** It ends in `/` where a sparse index has one entry for a whole folder. */
  path: string;
  isSubmodule: boolean;
  /** A sparse checkout leaves it out. */
  isSkipped: boolean;
}

interface IndexFile {
  entries: IndexEntry[];
  /** The data of its `link` extension, if it is split. */
  link?: Uint8Array;
}

const SIGNATURE = 0x44495243;
const LINK_EXTENSION = 0x6c696e6b;
const HEADER_BYTES = 12;
const MODE_OFFSET = 24;
const STAT_BYTES = 40;
const GITLINK_TYPE = 0b1110;
const HAS_MORE_FLAGS = 0x4000;
const SKIP_WORKTREE = 0x4000;
export const MAX_INDEX_BYTES = 512 * 1024 * 1024;

export function isIndex(head: Uint8Array): boolean {
  return head.length >= HEADER_BYTES && viewOf(head).getUint32(0) === SIGNATURE;
}

/** `read` gives a file of the Git folder. `hashBytes` is 20 for SHA-1 and 32 for SHA-256. */
export async function readIndex(
  read: (name: string) => Promise<Uint8Array>,
  hashBytes: number,
): Promise<IndexEntry[]> {
  try {
    const { entries, link } = parse(await read('index'), hashBytes);
    const sharedHash = link?.subarray(0, hashBytes);
    if (!link || !sharedHash?.some(Boolean)) return entries;
    const shared = parse(await read(`sharedindex.${bytesToHex(sharedHash)}`), hashBytes).entries;
    return merged(shared, entries, link.subarray(hashBytes));
  } catch (error) {
    throw error instanceof RangeError ? new InputError('it is damaged') : error;
  }
}

function parse(bytes: Uint8Array, hashBytes: number): IndexFile {
  if (!isIndex(bytes)) throw new RangeError('No signature.');
  const view = viewOf(bytes);
  const version = view.getUint32(4);
  if (version < 2 || version > 4) throw new InputError(`it is of the unknown version ${version}`);

  // All paths are gathered and then decoded at once, which is several times as fast as one by one.
  let paths = new Uint8Array(bytes.length);
  let [lastStart, pathsEnd, at] = [0, 0, HEADER_BYTES];
  const entries: IndexEntry[] = [];
  for (let left = view.getUint32(8); left > 0; left--) {
    const start = at;
    const hasMoreFlags = view.getUint16((at += STAT_BYTES + hashBytes)) & HAS_MORE_FLAGS;
    const isSkipped = !!(hasMoreFlags && view.getUint16(at + 2) & SKIP_WORKTREE);
    entries.push({
      path: '',
      isSubmodule: view.getUint32(start + MODE_OFFSET) >>> 12 === GITLINK_TYPE,
      isSkipped,
    });
    at += hasMoreFlags ? 4 : 2;

    // Version 4 first says how many bytes to drop from the end of the path before.
    let kept = 0;
    if (version === 4) {
      let dropped = -1;
      do dropped = (dropped + 1) * 128 + (view.getUint8(at) & 0x7f);
      while (view.getUint8(at++) & 0x80);
      kept = Math.max(0, pathsEnd - 1 - lastStart - dropped);
    }
    const end = bytes.indexOf(0, at);
    const needed = pathsEnd + kept + end - at + 1;
    if (end < 0 || needed > MAX_INDEX_BYTES) throw new RangeError('A path has no end.');
    if (needed > paths.length) paths = grown(paths, 2 * needed);
    if (kept > 0) paths.copyWithin(pathsEnd, lastStart, lastStart + kept);
    for (let to = pathsEnd + kept; at < end;) paths[to++] = bytes[at++] ?? 0;
    lastStart = pathsEnd;
    pathsEnd = needed;
    at = version === 4 ? end + 1 : start + ((end - start + 8) & ~7);
  }
  const decoded = decodeFileName(paths.subarray(0, pathsEnd)).split('\0');
  entries.forEach((entry, index) => (entry.path = decoded[index] ?? ''));

  let link: Uint8Array | undefined;
  while (at < bytes.length - hashBytes) {
    const end = at + 8 + view.getUint32(at + 4);
    if (view.getUint32(at) === LINK_EXTENSION) link = bytes.subarray(at + 8, end);
    at = end;
  }
  if (at !== bytes.length - hashBytes) throw new RangeError('The checksum is not at the end.');
  return { entries, link };
}

/** A split index begins with the entries that replace shared ones. They have no path, and the rest are new. */
function merged(shared: IndexEntry[], own: IndexEntry[], bitmaps: Uint8Array): IndexEntry[] {
  if (bitmaps.length === 0) return shared.concat(own);
  const deleted = readBitmap(bitmaps, shared.length);
  const replaced = readBitmap(bitmaps.subarray(deleted.byteLength), shared.length);
  let next = 0;
  return shared
    .map((entry, index) => (replaced.bits[index] ? { ...entry, ...own[next++], path: entry.path } : entry))
    .filter((_, index) => !deleted.bits[index])
    .concat(own.slice(next));
}

/** EWAH: each marker word gives a run of equal words, and the number of literal words that follow it. */
function readBitmap(bytes: Uint8Array, size: number): { bits: Uint8Array; byteLength: number } {
  const view = viewOf(bytes);
  const bits = new Uint8Array(size);
  const end = 8 + 8 * view.getUint32(4);
  for (let at = 8, bit = 0; at < end;) {
    const marker = view.getBigUint64(at);
    const runEnd = bit + 64 * Number((marker >> 1n) & 0xffffffffn);
    bits.fill(Number(marker & 1n), bit, runEnd);
    [bit, at] = [runEnd, at + 8];
    for (let literals = Number(marker >> 33n); literals > 0; literals--, at += 8) {
      const word = view.getBigUint64(at);
      for (let place = 0n; place < 64n; place++) bits[bit++] = Number((word >> place) & 1n);
    }
  }
  return { bits, byteLength: end + 4 };
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function grown(bytes: Uint8Array, length: number): Uint8Array<ArrayBuffer> {
  const larger = new Uint8Array(length);
  larger.set(bytes);
  return larger;
}
