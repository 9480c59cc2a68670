import ignore, { type Ignore } from 'ignore';
import { decodeText } from '../text/decode';
import { pathIn, type FileTree, type TreeEntry } from './file-tree';
import { fitsClues, withCluesOf, type Clues } from './ignore-clues';

/** The `.gitignore` rules in force in one folder. They take paths from the top of the tree. */
export interface IgnoreRules {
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

  // A repository inside another has only its own rules.
  const inherited: IgnoreRules = has('.git')
    ? { ignoreCase: configuredIgnoreCase(await read('.git/config')) }
    : outer;
  const text = has('.gitignore') ? await read('.gitignore') : undefined;
  if (text === undefined && !inherited.patterns) return inherited;
  // With no configuration at hand, as in a submodule, ask the file system, as Git did when it wrote one.
  const ignoreCase = inherited.ignoreCase ?? (!has('.GITIGNORE') && (await read('.GITIGNORE')) !== undefined);

  const patterns = ignore({ ignoreCase, allowRelativePaths: true });
  if (inherited.patterns) patterns.add(inherited.patterns);
  const own = (text ?? '').split(/\r\n?|\n/).filter((line) => line.trim() && !line.startsWith('#'));
  patterns.add(folder ? own.map((line) => rebased(line, folder)) : own);
  return { ignoreCase, patterns, clues: withCluesOf(own, inherited.clues) };
}

/** For an entry of a folder that is not ignored itself. A folder's path ends in `/`. */
export function isIgnored({ patterns, clues }: IgnoreRules, path: string, name: string): boolean {
  return !!patterns && !!clues && fitsClues(clues, path, name) && patterns.ignores(path);
}

/** `core.ignorecase`. The last value counts, and a name with no value is true. */
function configuredIgnoreCase(config: string | undefined): boolean | undefined {
  if (config === undefined) return undefined;
  const core = config.split(/^[ \t]*\[/m).filter((section) => /^core\]/i.test(section));
  const settings = [
    ...core.join('\n').matchAll(/(?:^|\])[ \t]*ignorecase(?![\w-])(?:[ \t]*=[ \t]*"?(\w*))?/gim),
  ];
  const last = settings.at(-1);
  return last !== undefined && !/^(?:false|no|off|0|)$/i.test(last[1] ?? 'true');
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
