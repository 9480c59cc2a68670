import ignore from 'ignore';
import { decodeText } from '../text/decode';
import { foldersOf, type FileTree } from './file-tree';
import { ignoreRulesIn, type IgnoreRules } from './gitignore';

/** Whether Git would keep a file out of a commit, though a scan reads it: a `.env`, or a path that was named. */
export async function isGitIgnored(tree: FileTree, path: string): Promise<boolean> {
  let rules: IgnoreRules = {};
  for (const folder of foldersOf(path)) {
    rules = await ignoreRulesIn(tree, folder, await tree.list(folder).catch(() => []), rules);
  }
  const own = await tree.read('.git/info/exclude').then(decodeText, () => '');
  const patterns = ignore({ ignoreCase: rules.ignoreCase ?? false, allowRelativePaths: true });
  return patterns
    .add(own)
    .add(rules.patterns ?? [])
    .ignores(path);
}
