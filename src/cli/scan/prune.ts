import { existsSync, lstatSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isLfsPointer } from '../../core/api/engine';
import {
  acceptanceKey,
  ACCEPTED_FILE,
  foldersOf,
  otherCheckoutAround,
  pathIn,
  type Acceptance,
} from '../../core/api/project';
import { counted, inert } from '../../core/api/text';
import { contains } from '../../disk/folders';
import { nativePath } from '../../disk/read-file';
import { print, warn } from '../io/output';
import { errorCode } from '../../disk/system-error';
import { hasAcceptedFile, listNameIn, namedAmong, topAbove, updateAcceptedFile } from './accepted-files';
import type { Projects } from './projects';
import type { Judging } from './reported-finding';
import { shown } from './paths';
import type { FileReport } from './report';
import { scanAll } from './schedule';
import { resolvePaths, targetsOf, type ScanTarget } from './targets';

/** What git-crypt and git-annex leave in place of a file. */
const STAND_IN = /^(?:\0GITCRYPT|\/annex\/objects\/)/;

/** Removes the lines under some paths whose credential is gone. A path may be gone itself. */
export async function prune(given: string[], projects: Projects, judging: Judging): Promise<void> {
  const scopes = (given.length > 0 ? given : ['.']).map((path) => resolve(path));
  // All are read first, so that a damaged one stops the run before anything is written.
  const lists: { folder: string; entries: Acceptance[] }[] = [];
  for (const folder of await listFolders(scopes, projects)) {
    const { project, path } = projects.folderAt(folder);
    if (
      (await otherCheckoutAround(project, path, namedAmong(scopes, topAbove(folder, path)))) === undefined
    ) {
      lists.push({ folder, entries: (await project.acceptedListIn(path))?.entries ?? [] });
    } else warn(`Left ${listNameIn(folder)}, which is in another checkout. Name its folder to prune it.`);
  }
  let removed = 0;
  for (const list of lists) {
    const inScope = list.entries.filter(({ path }) =>
      scopes.some((scope) => contains(scope, join(list.folder, path))),
    );
    const stale = new Set(await staleAmong(inScope, list.folder, projects, judging));
    if (stale.size === 0) continue;
    const keys = new Set([...stale].map(acceptanceKey));
    await updateAcceptedFile(list.folder, projects, (entries) =>
      entries.filter((entry) => !keys.has(acceptanceKey(entry))),
    );
    const lines = [...stale].map(({ fingerprint, path }) => `  ${fingerprint}  ${inert(path)}\n`);
    await print(
      `${lines.join('')}Removed ${counted(stale.size, 'line')} from ${inert(listNameIn(list.folder))}.\n`,
    );
    removed += stale.size;
  }
  if (removed === 0) await print('Nothing to remove.\n');
}

/** The lists above the paths, and those inside them. */
async function listFolders(scopes: string[], projects: Projects): Promise<string[]> {
  const folders = scopes.flatMap((scope) => {
    const { path } = projects.fileAt(join(scope, ACCEPTED_FILE));
    return foldersOf(path)
      .map((_, up) => resolve(scope, '../'.repeat(up)))
      .reverse();
  });
  for await (const { file } of targetsOf(resolvePaths(scopes.filter(existsSync)), projects, {
    keepsExcluded: true,
  })) {
    if (basename(file) === ACCEPTED_FILE) folders.push(dirname(resolve(file)));
  }
  return [...new Set(folders)].filter(hasAcceptedFile);
}

/** Each file is read whether or not a scan would pick it. What cannot be seen is not known to be gone. */
async function staleAmong(
  entries: Acceptance[],
  folder: string,
  projects: Projects,
  judging: Judging,
): Promise<Acceptance[]> {
  const fileOf = ({ path }: Acceptance): string => shown(join(folder, path));
  const held = new Map<string, Set<string | undefined>>();
  const unknown = new Map<string, string>();
  const targets: ScanTarget[] = [];
  for (const file of new Set(entries.map(fileOf))) {
    const why = await whyUnseen(file, projects);
    if (why) unknown.set(file, why);
    else if (!isGone(file)) targets.push({ file, named: true });
  }
  for await (const reports of scanAll(targets, { ...judging, hasIds: true }, projects)) {
    for (const report of reports) {
      if (isWhole(report))
        held.set(report.file, new Set(report.findings.map(({ fingerprint }) => fingerprint)));
      else unknown.set(report.file, 'could not be read in full');
    }
  }
  for (const [file, why] of unknown) warn(`Kept the lines of ${file}, which ${why}.`);
  return entries.filter(
    (entry) => !unknown.has(fileOf(entry)) && !held.get(fileOf(entry))?.has(entry.fingerprint),
  );
}

/** For a file that the project has, though this checkout lacks its content. */
async function whyUnseen(file: string, projects: Projects): Promise<string | undefined> {
  const { project, path } = projects.fileAt(file);
  if (!isGone(file)) {
    const head = await project.tree.read(path, () => true).catch(() => new Uint8Array());
    if (isLfsPointer(head)) return 'is a Git LFS pointer';
    return STAND_IN.test(String.fromCharCode(...head.subarray(0, 16)))
      ? 'is locked or not fetched'
      : undefined;
  }
  if (isLink(file)) return 'is a link to a missing file';
  const { isSparse, within, withinFolder = '' } = await project.gitStateOf(path);
  if (isSparse) return 'the sparse checkout leaves out';
  const isAbsent = within === 'submodule' && !(await project.tree.exists(pathIn(withinFolder, '.git')));
  return isAbsent ? 'is in a submodule that is not checked out' : undefined;
}

function isLink(file: string): boolean {
  try {
    return lstatSync(nativePath(file)).isSymbolicLink();
  } catch {
    return false;
  }
}

function isGone(file: string): boolean {
  try {
    return !statSync(nativePath(file)).isFile();
  } catch (error) {
    return errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR';
  }
}

function isWhole({ skipped, notes, findings }: FileReport): boolean {
  return !skipped && notes.length === 0 && findings.every(({ facts }) => facts.kind !== 'keystore');
}
