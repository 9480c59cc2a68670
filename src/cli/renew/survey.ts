import { lstatSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import type { Survey } from '../../core/api/renewal';
import { contains } from '../../disk/folders';
import { nativePath, readFileBorrowed } from '../../disk/read-file';
import { reasonOf } from '../../disk/system-error';
import { startProgress } from '../scan/progress';
import { shown, topOf } from '../scan/paths';
import type { Projects } from '../scan/projects';
import { targetsOf, type NamedPath, type ScanTarget } from '../scan/targets';

/** Adds the files under some paths to a survey. */
export async function surveyPaths(survey: Survey, paths: NamedPath[], projects: Projects): Promise<void> {
  const progress = startProgress();
  const links: ScanTarget[] = [];
  const skip = ({ file, named }: ScanTarget, reason: string): void => {
    if (!survey.skipped.some((each) => each.file === file)) survey.skipped.push({ file, named, reason });
  };

  async function add(target: ScanTarget): Promise<void> {
    const { file, named } = target;
    let key: string;
    try {
      key = nativePath(file) === file ? realpathSync(file) : resolve(file);
    } catch (error) {
      return skip(target, reasonOf(error));
    }
    if (key !== resolve(file) && contains(process.cwd(), key) && (await projects.isExcluded(shown(key))))
      return;
    const read = (): Uint8Array => new Uint8Array(readFileBorrowed(file));
    await survey.add({ ...projects.fileAt(file), name: file, key, named, read });
    progress.update(survey.count.files, survey.count.copies);
  }

  for await (const target of targetsOf(paths, projects)) {
    if (target.excluded) continue;
    if (target.skipped) skip(target, target.skipped);
    else if (lstatSync(nativePath(target.file), { throwIfNoEntry: false })?.isSymbolicLink())
      links.push(target);
    else await add(target);
  }
  // Last, so that a file goes by its own name, and by what the project says of that.
  for (const link of links) await add(link);
  progress.clear();
}

/** The top of the project that a path lies in. A home folder or a whole disk is never one by chance. */
export function projectOf({ absolute, isFolder }: NamedPath): string {
  const folder = isFolder ? absolute : dirname(absolute);
  const top = topOf(folder);
  return top === homedir() || top === dirname(top) ? folder : top;
}
