import ignore, { type Ignore } from 'ignore';

/** The `.gitignore` rules in force in one folder. They take paths from the top of the tree. */
export type IgnoreRules = Ignore;

/**
 * A folder's rules: its parent's, then those of its own file. Each folder gets its own copy, which shares
 * the compiled patterns, because `ignore` remembers every path that it is asked about.
 */
export function ignoreRules(inherited: IgnoreRules | undefined, folder: string, text = ''): IgnoreRules {
  const rules = ignore({ ignoreCase: false, allowRelativePaths: true });
  if (inherited) rules.add(inherited);
  const patterns = text.split(/\r\n?|\n/).filter((line) => line.trim() && !line.startsWith('#'));
  return rules.add(folder ? patterns.map((pattern) => rebased(pattern, folder)) : patterns);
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
