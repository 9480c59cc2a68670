import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { devNull } from 'node:os';
import { CLI, folderWith, preload } from './support';

export const HAS_GIT = spawnSync('git', ['--version']).status === 0;

/** With no settings of the machine, such as a list of files that it always ignores. */
export function git(cwd: string, ...args: string[]) {
  const settings = ['user.name=Test', 'user.email=test@example.com', 'protocol.file.allow=always'];
  return execFileSync('git', [...settings.flatMap((each) => ['-c', each]), ...args], {
    cwd,
    env: { ...process.env, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1', XDG_CONFIG_HOME: cwd },
    encoding: 'utf8',
    stdio: 'pipe',
  });
}

/** A new repository with one commit. */
export function repositoryWith(files: Record<string, string | Buffer>) {
  const folder = folderWith(files);
  git(folder, 'init');
  git(folder, 'add', '-A');
  git(folder, 'commit', '-m', 'Start');
  return folder;
}

/** Node's flags that run `fault` before those calls of a function of `fs` for which `when` holds. */
export const faultIn = (name: string, when: string, fault: string) =>
  preload(`import fs from 'node:fs'; { const real = fs.${name}; let calls = 0;
    fs.${name} = (...args) => { calls++; if (${when}) { ${fault} } return real(...args); }; }`);

export const sleep = (ms: number) => `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${ms});`;

/** Starts the built CLI, and does not wait for it. */
export function start(cwd: string, args: string[], nodeFlags: string[] = []) {
  const child = spawn(process.execPath, [...nodeFlags, CLI, ...args], { cwd, stdio: 'pipe' });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (output[name] += data));
  return { child, ended: once(child, 'close').then(([status, signal]) => ({ status, signal, ...output })) };
}
