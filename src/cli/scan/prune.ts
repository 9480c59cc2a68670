import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { ACCEPTED_FILE, type Acceptance } from '../../core/project/accepted-list';
import { foldersOf } from '../../core/project/file-tree';
import { inert } from '../../core/text/inert';
import { nativePath } from '../../disk/read-file';
import { print, warn } from '../io/output';
import { errorCode } from '../../disk/system-error';
import { counted } from '../report/wording';
import { hasAcceptedFile, readAcceptedFile, writeAcceptedFile, type AcceptedFile } from './accepted-files';
import type { Projects } from './projects';
import type { Judging } from './reported-finding';
import { contains, shown } from './paths';
import type { FileReport } from './report';
import { scanAll } from './schedule';
import { resolvePaths, targetsOf, type Target } from './targets';

/** Removes the lines under some paths whose credential is gone. A path may be gone itself. */
export async function prune(given: string[], projects: Projects, judging: Judging): Promise<void> {
  const scopes = (given.length > 0 ? given : ['.']).map((path) => resolve(path));
  const lists = (await listFolders(scopes, projects)).map(readAcceptedFile);
  let removed = 0;
  for (const list of lists) {
    const inScope = list.entries.filter(({ path }) =>
      scopes.some((scope) => contains(scope, join(list.folder, path))),
    );
    const stale = new Set(await staleAmong(inScope, list, projects, judging));
    if (stale.size === 0) continue;
    writeAcceptedFile(
      list,
      list.entries.filter((entry) => !stale.has(entry)),
    );
    const lines = [...stale].map(({ fingerprint, path }) => `  ${fingerprint}  ${inert(path)}\n`);
    await print(`${lines.join('')}Removed ${counted(stale.size, 'line')} from ${inert(list.name)}.\n`);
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
  list: AcceptedFile,
  projects: Projects,
  judging: Judging,
): Promise<Acceptance[]> {
  const fileOf = ({ path }: Acceptance): string => shown(join(list.folder, path));
  const held = new Map<string, Set<string | undefined> | 'unknown'>();
  for await (const reports of scanAll(
    targetsAmong(entries.map(fileOf)),
    {
      ...judging,
      identifiesAll: true,
    },
    projects,
  )) {
    for (const report of reports) {
      held.set(
        report.file,
        isWhole(report) ? new Set(report.findings.map(({ fingerprint }) => fingerprint)) : 'unknown',
      );
    }
  }
  for (const [file, content] of held)
    if (content === 'unknown') warn(`Kept the lines of ${file}, which could not be read in full.`);
  return entries.filter((entry) => {
    const content = held.get(fileOf(entry));
    return content !== 'unknown' && !content?.has(entry.fingerprint);
  });
}

function* targetsAmong(files: string[]): Generator<Target> {
  for (const file of new Set(files)) if (!isGone(file)) yield { file, named: true };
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
