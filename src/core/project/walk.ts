import { InputError } from '../input-error';
import { pathFrom, pathIn, type FileTree, type TreeEntry } from './file-tree';
import { ignoreRulesIn, matchesRules, type IgnoreRules } from './git/gitignore';

export interface WalkOptions {
  /** As made by `excludeMatcher`. */
  isExcluded?: (path: string) => boolean;
  /** What each folder excludes besides. */
  rulesIn?: (folder: string) => Promise<Exclusion>;
  /** Also picks what `.gitignore` names, and `node_modules`. */
  noIgnore?: boolean;
  /** Walks this folder alone, even if it is ignored, under the `.gitignore` files above it. */
  start?: string;
}

interface Exclusion {
  isExcluded(path: string): boolean;
}

/** A file to scan, or what could not be looked into. Binary files are told only by reading them. */
export type Walked = { kind: 'file'; path: string } | { kind: 'unlisted'; path: string; error: unknown };

/** A folder to enter, with the rules of its parent. */
interface Folder {
  kind: 'folder';
  path: string;
  rules: IgnoreRules;
}

/** New content waits in a folder of such a name, beside its file. A kill may leave one behind. */
export const DRAFT_NAME = /^\.credlens(?:-\d+){2,3}\.draft$/;
const VERSION_CONTROL = new Set(['.git', '.hg', '.svn']);
const ENV_FILE = /^\.env(?:rc$|[._-])|\.env$/i;

/** Yields the files that a scan reads, sorted by path. */
export async function* walkFiles(tree: FileTree, options: WalkOptions = {}): AsyncGenerator<Walked> {
  const pending: (Walked | Folder)[] = [await startOf(tree, options)];
  for (let next; (next = pending.pop());) {
    if (next.kind !== 'folder') yield next;
    else for (const each of await pickedIn(tree, next, options)) pending.push(each);
  }
}

/** Whether the walk would yield this file. */
export async function isPicked(tree: FileTree, path: string, options: WalkOptions = {}): Promise<boolean> {
  let next: Walked | Folder | undefined = await startOf(tree, options);
  for (const name of pathFrom(next.path, path).split('/')) {
    if (next?.kind !== 'folder') return false;
    [next] = await pickedIn(tree, next, options, name);
  }
  return next?.kind === 'file';
}

/** The entries of a folder that count, the last path first. With `only`, just the one of that name. */
async function pickedIn(
  tree: FileTree,
  folder: Folder,
  { isExcluded, noIgnore, rulesIn }: WalkOptions,
  only?: string,
): Promise<(Walked | Folder)[]> {
  const exclusion = await rulesIn?.(folder.path);
  let entries: TreeEntry[];
  try {
    entries = await tree.list(folder.path);
  } catch (error) {
    return [{ kind: 'unlisted', path: folder.path, error }];
  }
  const rules = noIgnore ? {} : await ignoreRulesIn(tree, folder.path, entries, folder.rules);
  const picked: (Walked | Folder)[] = [];
  for (const entry of only ? entries.filter(({ name }) => name === only) : entries.sort(lastPathFirst)) {
    const [path, key] = [pathIn(folder.path, entry.name), pathIn(folder.path, sortKey(entry))];
    if (
      VERSION_CONTROL.has(entry.name) ||
      DRAFT_NAME.test(entry.name) ||
      isExcluded?.(key) ||
      exclusion?.isExcluded(key)
    )
      continue;
    const isIgnored = !noIgnore && isIgnoredUnlessTracked(entry, key, rules);
    try {
      if (isIgnored && !(await rules.repository?.tracked())?.has(path)) continue;
      const inner = isIgnored ? { ...rules, isAllIgnored: true } : rules;
      picked.push(entry.isFolder ? { kind: 'folder', path, rules: inner } : { kind: 'file', path });
    } catch (cause) {
      const why = cause instanceof InputError ? ` (${cause.message})` : '';
      const error = new InputError(`ignored unless Git tracks it, and Git's index cannot be read${why}`);
      picked.push({ kind: 'unlisted', path, error });
    }
  }
  return picked;
}

function isIgnoredUnlessTracked({ name, isFolder }: TreeEntry, key: string, rules: IgnoreRules): boolean {
  if (isFolder && name === 'node_modules') return true;
  return matchesRules(rules, key, name) && (isFolder || !!rules.isAllIgnored || !ENV_FILE.test(name));
}

async function startOf(tree: FileTree, { start = '', noIgnore }: WalkOptions): Promise<Folder> {
  let rules: IgnoreRules = {};
  let folder = '';
  for (const name of start && !noIgnore ? start.split('/') : []) {
    rules = await ignoreRulesIn(tree, folder, await tree.list(folder).catch(() => []), rules);
    folder = pathIn(folder, name);
    // Rules that hide the very folder that was asked for are set aside.
    if (rules.patterns?.checkIgnore(`${folder}/`).ignored)
      rules = { ...rules, patterns: undefined, clues: undefined };
  }
  return { kind: 'folder', path: start, rules };
}

function sortKey({ name, isFolder }: TreeEntry): string {
  return isFolder ? `${name}/` : name;
}

function lastPathFirst(a: TreeEntry, b: TreeEntry): number {
  return sortKey(a) < sortKey(b) ? 1 : -1;
}
