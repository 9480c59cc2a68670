import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { InputError, MAX_FILE_BYTES } from '../core/api/limits';
import { bytesOfFileName, HEAD_BYTES } from '../core/api/text';
import { errorCode, reasonOf } from './system-error';

const USUAL_BYTES = 256 * 1024;
const PIPE_POLL_MS = 5;

/** Shared by all reads of a thread, so that a scan allocates nothing for a file. */
let scratch: Buffer | undefined;

interface ReadOptions {
  limit?: number;
  /** Sees the start of a long file, and can spare reading the rest. */
  isEnough?: (head: Buffer) => boolean;
}

/** The result is valid until the next call. Past the limit it throws an `InputError` that holds the reason alone. */
export function readFileBorrowed(
  path: string,
  { limit = MAX_FILE_BYTES, isEnough }: ReadOptions = {},
): Buffer {
  // Without O_NONBLOCK, opening a pipe that has no writer never returns. Windows has no such flag.
  const descriptor = openSync(nativePath(path), constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    let buffer = (scratch ??= Buffer.allocUnsafeSlow(USUAL_BYTES));
    let length = fill(descriptor, buffer.subarray(0, HEAD_BYTES), 0);
    if (length === 0 && fstatSync(descriptor).isFIFO()) throw new InputError('a pipe with nothing in it');
    if (length === HEAD_BYTES) {
      const { size } = fstatSync(descriptor);
      if (size > limit) throw new InputError(largerThan(limit));
      if (isEnough?.(buffer.subarray(0, length))) return buffer.subarray(0, length);
      // A pipe states no size, and a file may be growing.
      for (
        let wanted = Math.max(size, length) + 1;
        length <= limit;
        wanted = Math.min(2 * length, limit + 1)
      ) {
        if (buffer.length < wanted) buffer = scratch = grown(buffer, wanted);
        length = fill(descriptor, buffer, length);
        if (length < buffer.length) break;
      }
    }
    if (length > limit) throw new InputError(largerThan(limit));
    return buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** An error names `what`, never the path: that may be a password or a secret, given in place of a file. */
export function readNamedFile(path: string, what: string, limit?: number): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(readFileBorrowed(path, { limit }));
  } catch (error) {
    throw new InputError(`Cannot read ${what}: ${reasonOf(error)}.`);
  }
}

/** What Node needs to find a file whose name is not UTF-8. */
export function nativePath(path: string): string | Buffer {
  const bytes = bytesOfFileName(path);
  return bytes ? Buffer.from(bytes) : path;
}

export function largerThan(limit: number): string {
  return `larger than ${limit >= 2 ** 20 ? `${limit / 2 ** 20} MB` : `${limit / 2 ** 10} KB`}`;
}

/** Reads until the buffer is full or the file ends, and returns the length reached. */
function fill(descriptor: number, buffer: Buffer, from: number): number {
  let length = from;
  while (length < buffer.length) {
    try {
      const count = readSync(descriptor, buffer, length, buffer.length - length, null);
      if (count === 0) break;
      length += count;
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_POLL_MS);
    }
  }
  return length;
}

function grown(buffer: Buffer, wanted: number): Buffer<ArrayBuffer> {
  const larger = Buffer.allocUnsafeSlow(Math.max(wanted, 2 * buffer.length));
  buffer.copy(larger);
  return larger;
}
