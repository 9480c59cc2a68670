import { existsSync, lstatSync, readdirSync, statSync, type Dirent, type Stats } from 'node:fs';
import { isAbsolute, join, sep } from 'node:path';
import type { FileTree, TreeEntry } from '../core/api/project';
import { decodeFileName } from '../core/api/text';
import { nativePath, readFileBorrowed } from './read-file';

/** Synchronous underneath, which is several times as fast as Node's thread pool. */
export function diskTree(top: string): FileTree {
  // `resolve` would take as long as the system call.
  const base = join(top, sep);
  const at = (path: string): string => (isAbsolute(path) ? path : base + path);
  return {
    list: (folder) => new Promise((done) => done(entriesOf(join(top, folder)))),
    exists: (path) => Promise.resolve(existsSync(nativePath(at(path)))),
    read: (path, isEnough, limit) =>
      new Promise((done) => done(Buffer.from(readFileBorrowed(at(path), { limit, isEnough })))),
  };
}

/** Pipes, sockets, devices and links to anything but a file are left out. */
function entriesOf(folder: string): TreeEntry[] {
  const entries: TreeEntry[] = [];
  for (const entry of listingOf(folder)) {
    const name = typeof entry.name === 'string' ? entry.name : decodeFileName(entry.name);
    const type = entry.isSymbolicLink() ? behindLink(nativePath(join(folder, name))) : entry;
    if (type?.isFile() || type?.isDirectory()) entries.push({ name, isFolder: type.isDirectory() });
  }
  return entries;
}

/** Node puts U+FFFD for what is not UTF-8, and no file has that name. Bytes are slower, so they come second. */
function listingOf(folder: string): Dirent<string | Buffer>[] {
  const path = nativePath(folder);
  const entries = typeof path === 'string' && readdirSync(path, { withFileTypes: true });
  if (entries && !entries.some(({ name }) => name.includes('\ufffd'))) return entries;
  return readdirSync(path, { withFileTypes: true, encoding: 'buffer' });
}

/** On Windows a listing calls every reparse point a link, such as a folder of OneDrive. `lstat` knows better. */
function behindLink(path: string | Buffer): Stats | undefined {
  try {
    const target = statSync(path);
    return target.isFile() || !lstatSync(path).isSymbolicLink() ? target : undefined;
  } catch {
    return undefined;
  }
}
