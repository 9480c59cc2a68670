import { memoized } from '../memoize';

/** Paths are relative to the top of the tree and separated by `/`; the top itself is ''. Git's own files may be read by any path. */
export interface FileTree {
  /** The tree whose answers this one remembers. */
  source?: FileTree;
  /** Files, links to files, and real folders. Leaving out links to folders is what rules out loops. */
  list(folder: string): Promise<TreeEntry[]>;
  exists(path: string): Promise<boolean>;
  /** It may give only the start of a long file, if `isEnough` says so of that start. */
  read(path: string, isEnough?: (head: Uint8Array) => boolean, limit?: number): Promise<Uint8Array>;
}

export interface TreeEntry {
  name: string;
  isFolder: boolean;
}

/** For a text that lies in no project. */
export const NO_FILES: FileTree = {
  list: () => Promise.resolve([]),
  exists: () => Promise.resolve(false),
  read: () => Promise.reject(new Error('There is no such file.')),
};

export function isAbsolutePath(path: string): boolean {
  return /^(?:[a-z]:)?\//i.test(path);
}

export function pathIn(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

/** The folders that hold a path, from the top, which is '', down. */
export function foldersOf(path: string): string[] {
  const folders = [''];
  for (let end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1))
    folders.push(path.slice(0, end));
  return folders;
}

export function folderOfPath(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function pathFrom(folder: string, path: string): string {
  return folder ? path.slice(folder.length + 1) : path;
}

/** The nearest folder above a path that has an entry of this name. */
export async function nearestFolderWith(
  tree: FileTree,
  name: string,
  path: string,
): Promise<string | undefined> {
  for (const folder of foldersOf(path).reverse()) {
    if (await tree.exists(pathIn(folder, name))) return folder;
  }
  return undefined;
}

/** For one batch of changes, whose files mostly share their folders. */
export function remembering(tree: FileTree): FileTree {
  return {
    ...tree,
    source: tree,
    list: memoized((folder) => tree.list(folder)),
    read: memoized((path) => tree.read(path)),
  };
}
