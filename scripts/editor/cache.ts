import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { atExit } from '../support/at-exit';
import { removeFolder, writeFiles } from '../support/folders';
import { npm } from '../support/processes';
import { THIS_SYSTEM } from './system';

const { CREDLENS_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
const CACHE = resolve(
  CREDLENS_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'credlens'),
);
const PARTIAL = '.partial-';
const ABANDONED_AFTER_MS = 6 * 3_600_000;

function removeAbandonedInstalls(): void {
  for (const name of readdirSync(CACHE).filter((entry) => entry.startsWith(PARTIAL))) {
    const changed = statSync(join(CACHE, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - changed > ABANDONED_AFTER_MS) removeFolder(join(CACHE, name));
  }
}

/**
 * Returns a folder of the cache, filled by `install` the first time. It gets its name only when it is
 * complete, so an interrupted install is never used, and of two concurrent ones the first to end wins.
 */
export async function cached(name: string, install: (folder: string) => Promise<void>): Promise<string> {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;

  console.log(`Installing ${name} into ${CACHE}. This happens once.`);
  mkdirSync(CACHE, { recursive: true });
  removeAbandonedInstalls();
  const partial = mkdtempSync(join(CACHE, PARTIAL));
  const discard = atExit(() => removeFolder(partial));
  try {
    await install(partial);
    renameSync(partial, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    discard();
  }
  return folder;
}

/** Installs packages without running their scripts, which would compile or download. */
export async function installPackages(
  folder: string,
  packages: string[],
  system = THIS_SYSTEM,
): Promise<void> {
  if (!existsSync(join(folder, 'package.json'))) writeFiles(folder, { 'package.json': '{}' });
  // Without --force, npm refuses a package that is named for another system.
  const foreign = system === THIS_SYSTEM ? [] : [`--os=${system.os}`, `--cpu=${system.cpu}`, '--force'];
  await npm(
    ['install', '--omit=dev', '--ignore-scripts', '--no-engine-strict', ...foreign, ...packages],
    folder,
  );
}
