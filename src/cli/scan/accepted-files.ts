import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../core/api/limits';
import { ACCEPTED_FILE, formatAccepted, type Acceptance, type IsNamed } from '../../core/api/project';
import { utf8Bytes } from '../../core/api/text';
import { contains } from '../../disk/folders';
import { updateFile } from '../../disk/replace-files';
import { reasonOf } from '../../disk/system-error';
import { warn } from '../io/output';
import { shown } from './paths';
import type { Projects } from './projects';

export function hasAcceptedFile(folder: string): boolean {
  return existsSync(join(folder, ACCEPTED_FILE));
}

/** For messages. */
export function listNameIn(folder: string): string {
  return shown(join(folder, ACCEPTED_FILE));
}

/** The folder from which a project's paths go, given one of them and the same place as the user gave it. */
export function topAbove(place: string, path: string): string {
  return resolve(
    place,
    ...path
      .split('/')
      .filter(Boolean)
      .map(() => '..'),
  );
}

export function namedAmong(given: readonly string[], top: string): IsNamed {
  return (folder) => given.some((path) => contains(join(top, folder), resolve(path)));
}

/** `change` gets the entries as they are once no other run writes the list. If it gives as many back, nothing is written. */
export async function updateAcceptedFile(
  folder: string,
  projects: Projects,
  change: (entries: Acceptance[]) => Acceptance[],
): Promise<void> {
  const { project, path } = projects.folderAt(folder);
  const file = join(folder, ACCEPTED_FILE);
  let [isReading, hadLinks] = [false, false];
  try {
    await updateFile(file, async () => {
      isReading = true;
      const { text, entries = [] } = (await project.acceptedListIn(path)) ?? {};
      isReading = false;
      const changed = change(entries);
      if (changed.length === entries.length) return undefined;
      hadLinks = (statSync(file, { throwIfNoEntry: false })?.nlink ?? 1) > 1;
      return utf8Bytes(formatAccepted(changed, text));
    });
  } catch (error) {
    throw isReading ? error : new InputError(`Cannot write ${listNameIn(folder)}: ${reasonOf(error)}.`);
  }
  if (hadLinks) warn(`${listNameIn(folder)} had hard links, and those keep the old list.`);
}
