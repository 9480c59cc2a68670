// Why a file must be left as it is.
import { accessSync, constants, existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CHANGED, READ_ONLY } from '../core/api/renewal';
import { contains, repositoryOf } from './folders';
import { nativePath } from './read-file';
import { errorCode } from './system-error';

const OWNER_WRITES = 0o200;

/** `roots` are the folders of the project. A submodule or a worktree is written only if a root or a `named` file is in it. */
export function obstacleOnDisk(
  path: string,
  roots: readonly string[],
  named: readonly string[] = [],
): string | undefined {
  if (nativePath(path) !== path) return 'its name is not UTF-8';
  try {
    const real = realpathSync(path);
    const around = roots.map((root) => realpathSync(root)).filter((root) => contains(root, real));
    if (around.length === 0) return 'a link out of the project';
    const checkout = otherCheckoutOf(real, [
      ...around,
      ...named.filter(existsSync).map((each) => realpathSync(each)),
    ]);
    if (checkout) return `in ${checkout}`;
    const { mode, nlink } = statSync(real);
    // The superuser may write anything, and a rename asks only the folder.
    if (!(mode & OWNER_WRITES)) return READ_ONLY;
    for (const each of [real, dirname(real)]) accessSync(each, constants.W_OK);
    return nlink > 1 ? 'has hard links, which replacing it would break' : undefined;
  } catch (error) {
    return ['EACCES', 'EPERM', 'EROFS'].includes(errorCode(error) ?? '') ? READ_ONLY : CHANGED;
  }
}

/** It goes by the real path, since a link may lead into a submodule. */
function otherCheckoutOf(real: string, named: readonly string[]): string | undefined {
  const folder = repositoryOf(dirname(real));
  if (folder === undefined || named.some((each) => contains(folder, each))) return undefined;
  if (lstatSync(join(folder, '.git')).isFile()) return 'a submodule or another worktree';
  // Clones that stand side by side in a plain folder are all the user's project.
  return repositoryOf(dirname(folder)) === undefined ? undefined : 'another repository';
}
