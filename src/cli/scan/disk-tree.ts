import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_FILE_BYTES } from '../../core/limits';
import type { FileTree, TreeEntry } from '../../core/project/file-tree';
import { readFileBorrowed } from '../io/read-file';

/** Synchronous underneath, which is several times as fast as Node's thread pool. */
export function diskTree(top: string): FileTree {
  return {
    list: (folder) => new Promise((resolve) => resolve(entriesOf(join(top, folder)))),
    read: (path) =>
      new Promise((resolve) =>
        resolve(Buffer.from(readFileBorrowed(join(top, path), { limit: MAX_FILE_BYTES }))),
      ),
  };
}

/** Pipes, sockets, devices and links to anything but a file are left out. */
function entriesOf(folder: string): TreeEntry[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) =>
      entry.isSymbolicLink() ? isFile(join(folder, entry.name)) : entry.isFile() || entry.isDirectory(),
    )
    .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
}

function isFile(link: string): boolean {
  try {
    return statSync(link).isFile();
  } catch {
    return false;
  }
}
