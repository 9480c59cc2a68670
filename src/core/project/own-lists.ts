// Which accepted lists may be written. One in a submodule or another worktree may not, unless the user named that.
import { ACCEPTED_FILE } from './accepted-list';
import { nearestFolderWith, pathIn } from './file-tree';
import type { Project } from './project';

/** Whether the user named a folder of the project, or something in it. */
export type IsNamed = (folder: string) => boolean;

/** The folder of the nearest list above a file that may be written. */
export async function nearestOwnList(
  project: Project,
  path: string,
  isNamed: IsNamed,
): Promise<string | undefined> {
  const folder = await nearestFolderWith(project.tree, ACCEPTED_FILE, path);
  const other = folder === undefined ? undefined : await otherCheckoutAround(project, folder, isNamed);
  return other === undefined ? folder : nearestOwnList(project, other, isNamed);
}

/** The top of the checkout that keeps a folder's list from being written. */
export async function otherCheckoutAround(
  project: Project,
  folder: string,
  isNamed: IsNamed,
): Promise<string | undefined> {
  const { within, withinFolder } = await project.gitStateOf(pathIn(folder, ACCEPTED_FILE));
  if (withinFolder === undefined || isNamed(withinFolder)) return undefined;
  // Clones that stand side by side in a plain folder are all the user's project.
  const isPlainClone = within === 'repository' && !(await project.gitStateOf(withinFolder)).isInRepository;
  return isPlainClone ? undefined : withinFolder;
}
