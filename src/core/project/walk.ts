import { pathFrom, pathIn, type FileTree, type TreeEntry } from './file-tree';
import { ignoreRulesIn, isIgnored, type IgnoreRules } from './gitignore';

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

/** A file to scan, or a folder that could not be listed. Binary files are told only by reading them. */
export type Walked = { kind: 'file'; path: string } | { kind: 'unlisted'; path: string; error: unknown };

interface Pending {
  path: string;
  isFolder: boolean;
  rules: IgnoreRules;
}

const VERSION_CONTROL = new Set(['.git', '.hg', '.svn']);
const ENV_FILE = /^\.env(?:rc$|[._-])|\.env$/i;

/** Yields the files that a scan reads, sorted by path. */
export async function* walkFiles(tree: FileTree, options: WalkOptions = {}): AsyncGenerator<Walked> {
  const start = options.start ?? '';
  const pending: Pending[] = [{ path: start, isFolder: true, rules: await rulesAbove(tree, start, options) }];
  for (let next; (next = pending.pop());) {
    const { path } = next;
    if (!next.isFolder) {
      yield { kind: 'file', path };
      continue;
    }
    const exclusion = await options.rulesIn?.(path);
    try {
      const entries = await tree.list(path);
      const rules = await ignoredIn(tree, path, entries, next.rules, options);
      for (const entry of entries.sort(lastPathFirst)) {
        if (!admits(path, entry, rules, exclusion, options)) continue;
        pending.push({ path: pathIn(path, entry.name), isFolder: entry.isFolder, rules });
      }
    } catch (error) {
      yield { kind: 'unlisted', path, error };
    }
  }
}

/** Whether the walk would yield this file. */
export async function isPicked(tree: FileTree, path: string, options: WalkOptions = {}): Promise<boolean> {
  let folder = options.start ?? '';
  let rules = await rulesAbove(tree, folder, options);
  let entry: TreeEntry | undefined;
  for (const name of pathFrom(folder, path).split('/')) {
    const entries = await tree.list(folder).catch(() => []);
    rules = await ignoredIn(tree, folder, entries, rules, options);
    entry = entries.find((candidate) => candidate.name === name);
    if (!entry || !admits(folder, entry, rules, await options.rulesIn?.(folder), options)) return false;
    folder = pathIn(folder, name);
  }
  return entry?.isFolder === false;
}

function admits(
  folder: string,
  entry: TreeEntry,
  rules: IgnoreRules,
  exclusion: Exclusion | undefined,
  options: WalkOptions,
): boolean {
  const path = pathIn(folder, sortKey(entry));
  if (VERSION_CONTROL.has(entry.name) || options.isExcluded?.(path) || exclusion?.isExcluded(path))
    return false;
  if (options.noIgnore) return true;
  if (entry.isFolder && entry.name === 'node_modules') return false;
  return !isIgnored(rules, path, entry.name) || (!entry.isFolder && ENV_FILE.test(entry.name));
}

function ignoredIn(
  tree: FileTree,
  folder: string,
  entries: TreeEntry[],
  outer: IgnoreRules,
  options: WalkOptions,
): IgnoreRules | Promise<IgnoreRules> {
  return options.noIgnore ? outer : ignoreRulesIn(tree, folder, entries, outer);
}

async function rulesAbove(tree: FileTree, start: string, options: WalkOptions): Promise<IgnoreRules> {
  if (!start || options.noIgnore) return {};
  let folder = '';
  let rules: IgnoreRules = {};
  for (const name of start.split('/')) {
    rules = await ignoredIn(tree, folder, await tree.list(folder).catch(() => []), rules, options);
    folder = pathIn(folder, name);
    // Rules that hide the very folder that was asked for are set aside.
    if (rules.patterns?.checkIgnore(`${folder}/`).ignored) rules = { ignoreCase: rules.ignoreCase };
  }
  return rules;
}

function sortKey({ name, isFolder }: TreeEntry): string {
  return isFolder ? `${name}/` : name;
}

function lastPathFirst(a: TreeEntry, b: TreeEntry): number {
  return sortKey(a) < sortKey(b) ? 1 : -1;
}
