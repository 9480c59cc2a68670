import { memoized } from '../../memoize';
import { folderOfPath, foldersOf, type FileTree } from '../file-tree';
import { ignoreRulesIn, type IgnoreRules } from './gitignore';
import type { IndexEntry } from './index-file';
import { forgetRepositories, type Repository } from './repository';

/** What Git makes of a file, which need not exist. With an index that cannot be read, nothing counts as tracked. */
export interface GitState {
  isInRepository: boolean;
  isTracked: boolean;
  /** It is tracked, but a sparse checkout leaves it out. */
  isSparse: boolean;
  /** It lies in another working tree than the top does. A submodule need not be checked out. */
  within?: 'submodule' | 'worktree' | 'repository';
  /** The top of that working tree. */
  withinFolder?: string;
}

const rulesByTree = new WeakMap<FileTree, (folder: string) => Promise<IgnoreRules>>();

export async function gitStateOf(tree: FileTree, path: string): Promise<GitState> {
  const { repository } = await rulesIn(tree, folderOfPath(path));
  const entry = await entryOf(repository, path);
  return {
    isInRepository: repository !== undefined,
    isTracked: entry !== undefined,
    isSparse: !!entry?.isSkipped && !(await tree.exists(path)),
    ...(await otherWorkingTree(tree, path)),
  };
}

/** Git would keep it out of a commit. Never true of a tracked file. */
export async function isGitIgnored(tree: FileTree, path: string): Promise<boolean> {
  const { repository, patterns } = await rulesIn(tree, folderOfPath(path));
  return !!patterns?.ignores(path) && !(await entryOf(repository, path));
}

/** For a tree that is kept while the user works in it. */
export function forgetGit(tree: FileTree): void {
  rulesByTree.delete(tree);
  forgetRepositories(tree);
}

async function otherWorkingTree(tree: FileTree, path: string): Promise<Partial<GitState>> {
  for (const folder of foldersOf(path).slice(1).reverse()) {
    const outer = (await rulesIn(tree, folderOfPath(folder))).repository;
    const own = (await rulesIn(tree, folder)).repository;
    if ((await entryOf(outer, folder))?.isSubmodule) return { within: 'submodule', withinFolder: folder };
    if (own !== outer)
      return { within: own?.isLinkedWorktree ? 'worktree' : 'repository', withinFolder: folder };
  }
  return {};
}

function rulesIn(tree: FileTree, folder: string): Promise<IgnoreRules> {
  const at =
    rulesByTree.get(tree) ??
    memoized(async (each) => {
      const outer = each ? await rulesIn(tree, folderOfPath(each)) : {};
      return ignoreRulesIn(tree, each, await tree.list(each).catch(() => []), outer);
    });
  rulesByTree.set(tree, at);
  return at(folder);
}

async function entryOf(repository: Repository | undefined, path: string): Promise<IndexEntry | undefined> {
  return (await repository?.tracked().catch(() => undefined))?.entryOf(path);
}
