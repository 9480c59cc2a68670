/** A file's new content, to be written only while it still has the old. */
export interface Swap<File> {
  file: File;
  old: Uint8Array;
  next: Uint8Array;
}

export interface SwapOptions {
  /** If one file must be left, all are. */
  allOrNone?: boolean;
}

export const CHANGED = 'changed meanwhile';
export const READ_ONLY = 'read-only';
/** Of a file that could have been replaced, where all files or none were to be. */
export const HELD_BACK = 'held back with the others';
