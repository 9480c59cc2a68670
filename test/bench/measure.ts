import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { temporaryFolder, writeFiles } from '../../scripts/support/folders';
import { ROOT } from '../../scripts/support/paths';
import type * as Finder from '../../src/core/engine/find/whole-text';

export function timeOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export const bestOf = (runs: number, measure: () => number) =>
  Math.min(...Array.from({ length: runs }, measure));

/** The finder as it ships: bundled and minified, without the loader that runs this benchmark. */
export function bundledFinder(): typeof Finder {
  const outfile = join(temporaryFolder(), 'finder.cjs');
  const entryPoints = [join(ROOT, 'src/core/engine/find/whole-text.ts')];
  buildSync({ entryPoints, outfile, bundle: true, minify: true, format: 'cjs', target: 'es2022' });
  return createRequire(__filename)(outfile);
}

/** Wall time of a program that exits with 0 or 1, with its output thrown away. */
export function timeOfProcess(program: string, args: string[], cwd: string): number {
  return timeOf(() => {
    const { status, stderr, error } = spawnSync(program, args, { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
    if (status !== 0 && status !== 1) throw error ?? new Error(`${program} failed: ${stderr}`);
  });
}

/** `credlens scan` as a whole process: its wall time, and its peak resident memory in bytes. */
export function scanOf(folder: string, flags = ['--no-ignore']): { time: number; peak: number } {
  const scratch = temporaryFolder();
  // Linux lets a child inherit its parent's `maxRSS`, which `VmHWM` is free of.
  writeFiles(scratch, {
    'peak.cjs': `process.on('exit', () => {
      const fs = require('fs');
      const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
      const kilobytes = /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS;
      fs.writeFileSync(__dirname + '/peak', String(kilobytes * 1024));
    });`,
  });
  const args = ['-r', join(scratch, 'peak.cjs'), join(ROOT, 'dist/cli.js'), 'scan', ...flags, '.'];
  const time = timeOfProcess(process.execPath, args, folder);
  return { time, peak: Number(readFileSync(join(scratch, 'peak'), 'utf8')) };
}
