/** Paths are relative to the top of the tree and separated by `/`; the top itself is ''. */
export interface FileTree {
  /** Files, links to files, and real folders. Leaving out links to folders is what rules out loops. */
  list(folder: string): Promise<TreeEntry[]>;
  /** It may give only the start of a long file, if `isEnough` says so of that start. */
  read(path: string, isEnough?: (head: Uint8Array) => boolean): Promise<Uint8Array>;
}

export interface TreeEntry {
  name: string;
  isFolder: boolean;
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

export function pathFrom(folder: string, path: string): string {
  return folder ? path.slice(folder.length + 1) : path;
}

/** For one batch of changes, whose files mostly share their folders. */
export function remembering(tree: FileTree): FileTree {
  return { list: memoized((folder) => tree.list(folder)), read: memoized((path) => tree.read(path)) };
}

function memoized<T>(get: (path: string) => T): (path: string) => T {
  const known = new Map<string, T>();
  return (path) => {
    const value = known.get(path) ?? get(path);
    known.set(path, value);
    return value;
  };
}
