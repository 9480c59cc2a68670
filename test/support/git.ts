import { execFileSync, spawnSync } from 'node:child_process';

export const HAS_GIT = spawnSync('git', ['--version']).status === 0;

const SETTINGS = [
  'user.name=test',
  'user.email=test@example.com',
  'protocol.file.allow=always',
  'core.autocrlf=false',
];

/** Runs Git without the configuration of this machine, or of a hook that runs the tests. */
export function git(cwd: string, ...args: string[]) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'));
  const env = { ...Object.fromEntries(inherited), GIT_CONFIG_NOSYSTEM: '1', HOME: cwd, XDG_CONFIG_HOME: cwd };
  const flags = SETTINGS.flatMap((setting) => ['-c', setting]);
  return execFileSync('git', [...flags, ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

/** Makes a repository of a folder, and commits all in it, ignored or not. */
export function committed(folder: string, ...initFlags: string[]) {
  git(folder, 'init', ...initFlags);
  git(folder, 'add', '--force', '.');
  git(folder, 'commit', '--message', 'first');
  return folder;
}
