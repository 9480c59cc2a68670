import ignore, { type Ignore } from 'ignore';
import { decodeText } from '../../text/decode';
import { pathIn, type FileTree, type TreeEntry } from '../file-tree';
import { fitsClues, withCluesOf, type Clues } from './ignore-clues';
import { repositoryAt, type Repository } from './repository';

/** The rules of `.gitignore` and `info/exclude` in force in one folder. They take paths from the top of the tree. */
export interface IgnoreRules {
  repository?: Repository;
  /** The folder is ignored itself, and is entered only for what Git tracks in it. */
  isAllIgnored?: boolean;
  patterns?: Ignore;
  clues?: Clues;
  /** Undefined until a repository's configuration, or the file system, has told. */
  ignoreCase?: boolean;
}

/**
 * A folder's rules: its parent's, then those of its own file. Each folder gets its own copy, which shares
 * the compiled patterns, because `ignore` remembers every path that it is asked about.
 */
export async function ignoreRulesIn(
  tree: FileTree,
  folder: string,
  entries: TreeEntry[],
  outer: IgnoreRules,
): Promise<IgnoreRules> {
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  const read = (path: string): Promise<string | undefined> =>
    tree.read(pathIn(folder, path)).then(decodeText, () => undefined);

  // A repository inside another has only its own rules. The top's `.git` may be a link, which no listing has.
  const isTop = has('.git') || (folder === '' && (await tree.exists('.git')));
  const repository = isTop ? await repositoryAt(tree, folder) : undefined;
  const inherited: IgnoreRules = repository ? { repository, ignoreCase: repository.ignoreCase } : outer;
  const text = `${repository?.excludes ?? ''}\n${(has('.gitignore') && (await read('.gitignore'))) || ''}`;
  const own = text.split(/\r\n?|\n/).filter((line) => line.trim() && !line.startsWith('#'));
  if (own.length === 0 && !inherited.patterns) return inherited;
  // With no configuration, ask the file system, as Git does when it writes one.
  const ignoreCase = inherited.ignoreCase ?? (!has('.GITIGNORE') && (await read('.GITIGNORE')) !== undefined);

  const patterns = ignore({ ignoreCase, allowRelativePaths: true });
  if (inherited.patterns) patterns.add(inherited.patterns);
  patterns.add(folder ? own.map((line) => rebased(line, folder)) : own);
  return { ...inherited, ignoreCase, patterns, clues: withCluesOf(own, inherited.clues) };
}

/** Whether the rules name an entry of their folder, tracked or not. A folder's path ends in `/`. */
export function matchesRules(
  { isAllIgnored, patterns, clues }: IgnoreRules,
  path: string,
  name: string,
): boolean {
  return isAllIgnored ?? (!!patterns && !!clues && fitsClues(clues, path, name) && patterns.ignores(path));
}

/** One list for all levels lets a nested `!build/` undo an outer `build/`, as in Git. */
function rebased(line: string, folder: string): string {
  const negation = line.startsWith('!') ? '!' : '';
  const pattern = line.slice(negation.length);
  if (/^\/?\s*$/.test(pattern)) return '';
  const isAnchored = pattern.trimEnd().slice(0, -1).includes('/');
  const base = folder.replace(/[\\*?[]/g, '\\$&');
  return `${negation}/${base}/${isAnchored ? pattern.replace(/^\//, '') : `**/${pattern}`}`;
}
