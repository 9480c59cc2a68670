import { existsSync, lstatSync, readdirSync, statSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { MAX_FILE_BYTES } from '../core/limits';
import type { FileTree, TreeEntry } from '../core/project/file-tree';
import { readFileBorrowed } from './read-file';

/** Synchronous underneath, which is several times as fast as Node's thread pool. */
export function diskTree(top: string): FileTree {
  return {
    list: (folder) => new Promise((resolve) => resolve(entriesOf(join(top, folder)))),
    exists: (path) => Promise.resolve(existsSync(join(top, path))),
    read: (path, isEnough) =>
      new Promise((resolve) =>
        resolve(Buffer.from(readFileBorrowed(join(top, path), { limit: MAX_FILE_BYTES, isEnough }))),
      ),
  };
}

/** Pipes, sockets, devices and links to anything but a file are left out. */
function entriesOf(folder: string): TreeEntry[] {
  const entries: TreeEntry[] = [];
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const type = entry.isSymbolicLink() ? behindLink(join(folder, entry.name)) : entry;
    if (type?.isFile() || type?.isDirectory())
      entries.push({ name: entry.name, isFolder: type.isDirectory() });
  }
  return entries;
}

/** On Windows a listing calls every reparse point a link, such as a folder of OneDrive. `lstat` knows better. */
function behindLink(path: string): Stats | undefined {
  try {
    const target = statSync(path);
    return target.isFile() || !lstatSync(path).isSymbolicLink() ? target : undefined;
  } catch {
    return undefined;
  }
}
