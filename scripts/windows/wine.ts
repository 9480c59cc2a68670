import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../editor/cache';
import { THIS_SYSTEM, type System } from '../editor/system';
import { temporaryFolder, writeFiles } from '../support/folders';
import { findOnPath } from '../support/paths';
import { run, start, type Running } from '../support/processes';

const LINKER = 'x86_64-w64-mingw32-ld';
const PACKAGES = 'wine, wine64 and binutils-mingw-w64-x86-64';

function environment(prefix: string): NodeJS.ProcessEnv {
  // Without the overrides Wine offers to download Mono and Gecko.
  return { WINEPREFIX: prefix, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' };
}

/** esbuild and Rust addons take their random bytes from a library that Wine 8 lacks. */
async function addRandomLibrary(prefix: string): Promise<void> {
  const cwd = temporaryFolder();
  writeFiles(cwd, { 'empty.s': '', 'exports.def': 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n' });
  await run('x86_64-w64-mingw32-as', ['empty.s', '-o', 'empty.o'], { cwd });
  const library = join(prefix, 'drive_c', 'windows', 'system32', 'bcryptprimitives.dll');
  await run(LINKER, ['-shared', '-e', '0', 'empty.o', 'exports.def', '-o', library], { cwd });
}

async function createPrefix(prefix: string): Promise<void> {
  // Node refuses to start on anything older than Windows 10. The prefix must be at rest before it is renamed.
  await run('sh', ['-c', 'wine wineboot -i && wine winecfg -v win10 && wineserver -w'], {
    env: environment(prefix),
  });
  await addRandomLibrary(prefix);
}

/** On a Unix pipe node.exe dies with EBADF, so it reads and writes files. */
function startInWine(program: string, args: string[], env: NodeJS.ProcessEnv, cwd?: string): Running {
  const log = join(temporaryFolder(), 'output');
  writeFileSync(log, '');
  const script = 'log=$1; shift; : >"$log.in"; exec wine "$@" <"$log.in" >>"$log" 2>&1';
  const running = start('sh', ['-c', script, 'sh', log, program, ...args], { env, cwd });
  return { ...running, output: () => readFileSync(log, 'utf8') };
}

export interface Wine extends System {
  start(program: string, args: string[], env: NodeJS.ProcessEnv, cwd?: string): Running;
}

/** Windows programs under Wine: `win32`, drive letters, names that ignore case, and CRLF. */
export async function installWine(): Promise<Wine> {
  const missing = ['wine', 'wineserver', LINKER].filter((name) => !findOnPath(name));
  if (THIS_SYSTEM.os !== 'linux' || THIS_SYSTEM.cpu !== 'x64') {
    throw new Error(
      'test:windows runs Windows Node under Wine, on Linux x64. On Windows itself, run npm test.',
    );
  }
  if (missing.length > 0)
    throw new Error(`Not on PATH: ${missing.join(', ')}. On Debian, install ${PACKAGES}.`);
  const prefix = await cached('wine-prefix', createPrefix);
  return {
    os: 'win32',
    cpu: 'x64',
    path: (local) => `Z:${local.replaceAll('/', '\\')}`,
    uriPath: (local) => `/z:${THIS_SYSTEM.uriPath(local)}`,
    start: (program, args, env, cwd) => startInWine(program, args, { ...environment(prefix), ...env }, cwd),
  };
}
