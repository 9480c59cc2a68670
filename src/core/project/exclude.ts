import ignore from 'ignore';

/** A brace alone in brackets is a plain character. */
const BRACE_GROUP = /(?!(?<=\[)\{\])\{([^{}]*)\}/;
const MAX_ALTERNATIVES = 1000;
/** `ignore` remembers every path that it is asked about. */
const PATHS_PER_CACHE = 2000;

/**
 * Tests `/`-separated relative paths against globs with `*`, `**`, `?`, `[a-z]` and `{a,b}`. A glob with no
 * slash matches at any depth, and one that matches a folder matches all in it. A folder's path ends in `/`.
 */
export function excludeMatcher(globs: readonly string[]): (relativePath: string) => boolean {
  if (globs.length === 0) return () => false;
  const options = { ignoreCase: false, allowRelativePaths: true };
  const rules = ignore(options).add(globs.flatMap(expandBraces).map(asIgnorePattern));
  let matcher = rules;
  let asked = 0;
  return (path) => {
    if (asked++ % PATHS_PER_CACHE === 0) matcher = ignore(options).add(rules);
    return matcher.ignores(path);
  };
}

/** The glob that matches one path from the top, and no other. A backslash is no escape: Windows users write it for `/`. */
export function globOfPath(relativePath: string): string {
  return `/${relativePath.replace(/[*?[{}\\]|\s$/g, '[$&]')}`;
}

function asIgnorePattern(glob: string): string {
  return glob
    .replace(/\[\\\]|\\/g, (backslash) => (backslash === '\\' ? '/' : '[\\\\]'))
    .replace(/^\.\//, '/')
    .replace(/^#/, '\\#');
}

function expandBraces(glob: string): string[] {
  const expanded: string[] = [];
  const pending = [glob];
  for (let next; (next = pending.pop()) !== undefined && expanded.length < MAX_ALTERNATIVES;) {
    const group = BRACE_GROUP.exec(next);
    if (!group) {
      expanded.push(next);
      continue;
    }
    const [before, after] = [next.slice(0, group.index), next.slice(group.index + group[0].length)];
    for (const choice of (group[1] ?? '').split(',')) pending.push(before + choice + after);
  }
  return expanded;
}
