import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { git } from '../../support/git';
import { CLI, folderWith, preload } from './support';

/** A new repository with one commit, of all that it does not ignore. */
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
