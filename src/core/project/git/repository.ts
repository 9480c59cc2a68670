import { memoized, once } from '../../memoize';
import { decodeText } from '../../text/decode';
import { countWhile } from '../../text/range';
import { foldersOf, isAbsolutePath, pathFrom, pathIn, type FileTree } from '../file-tree';
import { isIndex, MAX_INDEX_BYTES, readIndex, type IndexEntry } from './index-file';

/** A Git working tree: a repository's own, a linked worktree or a submodule. */
export interface Repository {
  folder: string;
  /** Where its index is. It may lie outside the tree. */
  gitFolder: string;
  isLinkedWorktree: boolean;
  /** Undefined without a configuration. */
  ignoreCase: boolean | undefined;
  /** The text of `info/exclude`. */
  excludes: string;
  /** Read at the first call. It rejects if the index is there, but cannot be read. */
  tracked(): Promise<TrackedFiles>;
}

/** The index, by paths from the top of the tree. */
export class TrackedFiles {
  constructor(
    private readonly entries: IndexEntry[],
    private readonly repository: Pick<Repository, 'folder' | 'ignoreCase'>,
  ) {
    for (const entry of entries) entry.path = this.folded(entry.path);
    entries.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** A sparse index does not list what is in a folder that it leaves out, so all in there counts as tracked. */
  entryOf(path: string): IndexEntry | undefined {
    const key = this.keyOf(path);
    for (const each of [key, ...foldersOf(key).map((folder) => `${folder}/`)]) {
      const entry = this.firstFrom(each);
      if (entry?.path === each) return entry;
    }
    return undefined;
  }

  /** Whether it is tracked, or is a folder with something tracked in it. */
  has(path: string): boolean {
    const inside = `${this.keyOf(path)}/`;
    return !!this.firstFrom(inside)?.path.startsWith(inside) || this.entryOf(path) !== undefined;
  }

  private firstFrom(key: string): IndexEntry | undefined {
    return this.entries[countWhile(this.entries, ({ path }) => path < key)];
  }

  private keyOf(path: string): string {
    return this.folded(pathFrom(this.repository.folder, path));
  }

  /** macOS may hand out a name decomposed that Git stores composed. */
  private folded(path: string): string {
    return (this.repository.ignoreCase ? path.toLowerCase() : path).normalize();
  }
}

const repositories = new WeakMap<FileTree, (folder: string) => Promise<Repository>>();

/** For a folder that has a `.git`. All walks of one tree share the answer. */
export function repositoryAt(tree: FileTree, folder: string): Promise<Repository> {
  if (tree.source) return repositoryAt(tree.source, folder);
  const at = repositories.get(tree) ?? memoized((each) => readRepository(tree, each));
  repositories.set(tree, at);
  return at(folder);
}

export function forgetRepositories(tree: FileTree): void {
  repositories.delete(tree);
}

async function readRepository(tree: FileTree, folder: string): Promise<Repository> {
  const textAt = (path: string): Promise<string | undefined> =>
    tree.read(path).then(decodeText, () => undefined);
  // In a submodule or a linked worktree, `.git` is a file that names the folder.
  const dotGit = pathIn(folder, '.git');
  const gitFolder = followed(folder, /^gitdir: (.*)/.exec((await textAt(dotGit)) ?? '')?.[1]) ?? dotGit;
  const common = followed(gitFolder, await textAt(`${gitFolder}/commondir`));
  const config = await textAt(`${common ?? gitFolder}/config`);
  const ignoreCase =
    config === undefined
      ? undefined
      : !/^(?:false|no|off|0|)$/i.test(configValue(config, 'core', 'ignorecase') ?? '');
  const hashBytes = configValue(config ?? '', 'extensions', 'objectformat') === 'sha256' ? 32 : 20;

  async function readTracked(): Promise<TrackedFiles> {
    const read = (name: string): Promise<Uint8Array> =>
      tree.read(`${gitFolder}/${name}`, (head) => !isIndex(head), MAX_INDEX_BYTES);
    const entries = (await tree.exists(`${gitFolder}/index`)) ? await readIndex(read, hashBytes) : [];
    return new TrackedFiles(entries, { folder, ignoreCase });
  }

  return {
    folder,
    gitFolder,
    isLinkedWorktree: common !== undefined,
    ignoreCase,
    excludes: (await textAt(`${common ?? gitFolder}/info/exclude`)) ?? '',
    tracked: once(readTracked),
  };
}

/** A network share is not followed: Windows would log in to whatever host the file names. */
function followed(from: string, written: string | undefined): string | undefined {
  const path = written?.trim().replaceAll('\\', '/');
  if (!path || /^\/[/?]/.test(path)) return undefined;
  return isAbsolutePath(path) ? path : pathIn(from, path);
}

/** The last value counts, and a name with no value is true. */
function configValue(config: string, section: string, name: string): string | undefined {
  const parts = config.split(/^[ \t]*\[/m).filter((part) => part.toLowerCase().startsWith(`${section}]`));
  const setting = new RegExp(String.raw`(?:^|\])[ \t]*${name}(?![\w-])(?:[ \t]*=[ \t]*"?(\w*))?`, 'gim');
  const last = [...parts.join('\n').matchAll(setting)].at(-1);
  return last && (last[1] ?? 'true');
}
