/** A file's new content, to be written only while it still has the old. */
export interface Swap<File> {
  file: File;
  old: Uint8Array;
  next: Uint8Array;
}

/** New content waits under such a name, beside its file. A kill may leave one behind, and it is no copy. */
export const DRAFT_NAME = /(?:^|\/)\.credlens-\d+-\d+\.draft$/;

export const CHANGED = 'changed meanwhile';
export const READ_ONLY = 'read-only';
