import { decodeText } from '../text/decode';
import type { FileTree, TreeEntry } from './file-tree';
import { ignoreRules, type IgnoreRules } from './gitignore';

export interface WalkOptions {
  /** As made by `excludeMatcher`. */
  isExcluded?: (path: string) => boolean;
  /** Also picks what `.gitignore` names, and `node_modules`. */
  noIgnore?: boolean;
  /** Walks this folder alone, even if it is ignored, under the `.gitignore` files above it. */
  start?: string;
}

/** A file to scan, or a folder that could not be listed. Binary files are told only by reading them. */
export type Walked = { kind: 'file'; path: string } | { kind: 'unlisted'; path: string; error: unknown };

interface Pending {
  path: string;
  isFolder: boolean;
  rules: IgnoreRules | undefined;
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
    try {
      const entries = await tree.list(path);
      const rules = await rulesIn(tree, path, entries, next.rules, options);
      for (const entry of entries.sort(lastPathFirst)) {
        if (!admits(path, entry, rules, options)) continue;
        pending.push({ path: join(path, entry.name), isFolder: entry.isFolder, rules });
      }
    } catch (error) {
      yield { kind: 'unlisted', path, error };
    }
  }
}

/** Whether a walk of the whole tree would yield this file. */
export async function isPicked(tree: FileTree, path: string, options: WalkOptions = {}): Promise<boolean> {
  let folder = '';
  let rules: IgnoreRules | undefined;
  let entry: TreeEntry | undefined;
  for (const name of path.split('/')) {
    const entries = await tree.list(folder).catch(() => []);
    rules = await rulesIn(tree, folder, entries, rules, options);
    entry = entries.find((candidate) => candidate.name === name);
    if (!entry || !admits(folder, entry, rules, options)) return false;
    folder = join(folder, name);
  }
  return entry?.isFolder === false;
}

function admits(
  folder: string,
  entry: TreeEntry,
  rules: IgnoreRules | undefined,
  options: WalkOptions,
): boolean {
  const path = join(folder, sortKey(entry));
  if (VERSION_CONTROL.has(entry.name) || options.isExcluded?.(path)) return false;
  if (options.noIgnore) return true;
  if (entry.isFolder && entry.name === 'node_modules') return false;
  return !rules?.ignores(path) || (!entry.isFolder && ENV_FILE.test(entry.name));
}

async function rulesIn(
  tree: FileTree,
  folder: string,
  entries: TreeEntry[],
  outer: IgnoreRules | undefined,
  options: WalkOptions,
): Promise<IgnoreRules | undefined> {
  if (options.noIgnore) return undefined;
  // A repository inside another has only its own rules.
  const inherited = entries.some(({ name }) => name === '.git') ? undefined : outer;
  if (!entries.some(({ name }) => name === '.gitignore')) return inherited && ignoreRules(inherited, folder);
  const text = await tree.read(join(folder, '.gitignore')).then(decodeText, () => '');
  return ignoreRules(inherited, folder, text);
}

async function rulesAbove(
  tree: FileTree,
  start: string,
  options: WalkOptions,
): Promise<IgnoreRules | undefined> {
  if (!start || options.noIgnore) return undefined;
  let folder = '';
  let rules: IgnoreRules | undefined;
  for (const name of start.split('/')) {
    rules = await rulesIn(tree, folder, await tree.list(folder).catch(() => []), rules, options);
    folder = join(folder, name);
    // Rules that hide the very folder that was asked for are set aside.
    if (rules?.checkIgnore(`${folder}/`).ignored) rules = undefined;
  }
  return rules;
}

function join(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

function sortKey({ name, isFolder }: TreeEntry): string {
  return isFolder ? `${name}/` : name;
}

function lastPathFirst(a: TreeEntry, b: TreeEntry): number {
  return sortKey(a) < sortKey(b) ? 1 : -1;
}
