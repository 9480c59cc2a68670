import { createHash } from 'node:crypto';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../editor/cache';
import { installNode } from '../editor/vscode';
import { temporaryFolder } from '../support/folders';
import { ROOT } from '../support/paths';
import { npm } from '../support/processes';
import type { Wine } from './wine';

const LEFT_OUT = /^\/(?:\.git|node_modules|\.vscode-test)$/;
const ECHO_MS = 1000;

/** The checkout's dependencies, with the native parts of Windows. */
async function installModules(): Promise<string> {
  const lock = createHash('sha256')
    .update(readFileSync(join(ROOT, 'package-lock.json')))
    .digest('hex');
  const folder = await cached(`modules-win32-${lock.slice(0, 12)}`, async (into) => {
    for (const name of ['package.json', 'package-lock.json']) cpSync(join(ROOT, name), join(into, name));
    await npm(['ci', '--ignore-scripts', '--os=win32', '--cpu=x64'], into);
  });
  return join(folder, 'node_modules');
}

/** Runs mocha with node.exe on a copy of the built checkout. Its path has a space, as many on Windows do. */
export async function runUnitTests(wine: Wine, args: string[]): Promise<void> {
  const copy = join(temporaryFolder(), 'Cred Lens');
  cpSync(ROOT, copy, { recursive: true, filter: (path) => !LEFT_OUT.test(path.slice(ROOT.length)) });
  symlinkSync(await installModules(), join(copy, 'node_modules'));

  const mocha = ['node_modules/mocha/bin/mocha.js', 'test/unit/**/*.test.ts', ...args];
  const running = wine.start(await installNode('oldest', wine), mocha, {}, copy);
  let echoed = 0;
  const echo = (): void => {
    const output = running.output();
    process.stdout.write(output.slice(echoed));
    echoed = output.length;
  };
  const timer = setInterval(echo, ECHO_MS);
  const code = await running.exited.finally(() => clearInterval(timer));
  echo();
  if (code !== 0) throw new Error('The unit tests failed.');
}
