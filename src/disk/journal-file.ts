import { closeSync, constants, fstatSync, ftruncateSync, openSync, readFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { JournalStore } from '../core/api/renewal';

const MAX_BYTES = 1_000_000;

/** One file in the user's temporary folder, which the CLI and the editor share. */
export const JOURNAL_FILE: JournalStore = {
  read: () => withJournal((file) => readFileSync(file, 'latin1')) ?? '',
  append: (lines) =>
    void withJournal((file) => {
      if (fstatSync(file).size > MAX_BYTES) ftruncateSync(file);
      writeSync(file, lines);
    }),
};

/** Without a journal, a second run still renews the other copies, but to a credential of their own. */
function withJournal<T>(use: (file: number) => T): T | undefined {
  const { O_RDWR, O_CREAT, O_APPEND, O_NOFOLLOW } = constants;
  const user = process.getuid?.() ?? 0;
  try {
    const path = join(tmpdir(), `credlens-renewals-${user}`);
    const file = openSync(path, O_RDWR | O_CREAT | O_APPEND | O_NOFOLLOW, 0o600);
    try {
      // The folder may be shared with other users.
      const stats = fstatSync(file);
      return stats.isFile() && stats.nlink === 1 && stats.uid === user ? use(file) : undefined;
    } finally {
      closeSync(file);
    }
  } catch {
    return undefined;
  }
}
