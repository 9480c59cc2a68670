import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { temporaryFolder, writeFiles } from '../../scripts/support/folders';
import { ROOT } from '../../scripts/support/paths';

export const INSTALL_TIMEOUT_MS = 900_000;

export function git(cwd: string, ...args: string[]) {
  const author = ['-c', 'user.name=test', '-c', 'user.email='];
  return execFileSync('git', [...author, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** The last commit, not the working tree. */
export const COMMIT = git(ROOT, 'rev-parse', 'HEAD');
export const GIT_URL = `git+${pathToFileURL(ROOT).href}#${COMMIT}`;

/** A repository with these files in its one commit. */
export function repositoryWith(files: Record<string, string>) {
  const folder = temporaryFolder();
  writeFiles(folder, files);
  git(folder, 'init');
  git(folder, 'add', '.');
  git(folder, 'commit', '-m', 'Start');
  return folder;
}
