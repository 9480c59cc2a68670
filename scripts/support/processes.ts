import { spawn, spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { atExit } from './at-exit';

interface Options {
  cwd?: string;
  /** Added to this process's environment. */
  env?: NodeJS.ProcessEnv;
}

export interface Running {
  /** Standard output and error so far. */
  output(): string;
  exited: Promise<number | null>;
  stop(): void;
}

function killGroup(pid: number): void {
  try {
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // Nothing was left of it.
  }
}

/** Starts a program in a process group of its own. Neither it nor what it forks outlives this process. */
export function start(command: string, args: string[], { cwd, env }: Options = {}): Running {
  const child = spawn(process.execPath, [join(__dirname, 'supervisor.js'), command, ...args], {
    cwd,
    env: { ...process.env, ...env },
    detached: true,
    windowsHide: true,
  });
  const stop = atExit(() => child.pid && killGroup(child.pid));
  const streams = [child.stdout, child.stderr];
  let output = '';
  for (const stream of streams) stream.setEncoding('utf8').on('data', (text: string) => (output += text));
  child.on('exit', stop);
  return {
    output: () => output,
    exited: new Promise((resolve, reject) => child.on('close', resolve).on('error', reject)),
    stop,
  };
}

/** Waits for a program's end and returns its output, which is in the error if it fails. */
export async function succeeded(running: Running, what: string): Promise<string> {
  if ((await running.exited) !== 0) throw new Error(`${what} failed:\n${running.output()}`);
  return running.output();
}

export function run(command: string, args: string[], options?: Options): Promise<string> {
  return succeeded(start(command, args, options), [command, ...args].join(' '));
}

/** For a word that goes through cmd.exe, as the arguments of a batch file do. */
export function quotedOnWindows(word: string): string {
  return process.platform === 'win32' ? `"${word}"` : word;
}

/** npm's script runs on Node itself, because on Windows `npm` is a batch file that needs a shell. */
export function npm(args: string[], cwd: string): Promise<string> {
  const home = dirname(process.execPath);
  const modules = process.platform === 'win32' ? home : join(home, '..', 'lib');
  const script = process.env.npm_execpath ?? join(modules, 'node_modules', 'npm', 'bin', 'npm-cli.js');
  // Without --prefix, npm would take the project of the script that started this one.
  return run(process.execPath, [script, ...args, '--prefix', cwd, '--no-audit', '--no-fund'], { cwd });
}
