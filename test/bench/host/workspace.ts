import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import events from 'node:events';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { MB, megabytes, ms, ratioRow, timeRow, times, type Row } from '../row';
import { settledMemory } from './memory';
import { bestOf, command, input, longestStall, print, withCredLens } from './support';

const MAX_PEAK = 300 * MB;

/** Moves a folder into the empty workspace for a while. */
async function inFolder<T>(name: string, work: () => Promise<T>): Promise<T> {
  const move = (from: string, to: string) => renameSync(input(from).fsPath, input(to).fsPath);
  move(name, `workspace/${name}`);
  await sleep(2000);
  return work().finally(() => move(`workspace/${name}`, name));
}

function scan() {
  return withCredLens(async () => {
    const before = await settledMemory();
    const start = performance.now();
    const stall = await longestStall(async () => command('credlens.scanWorkspace'));
    const time = performance.now() - start;
    print(`scanned in ${ms(time)}`);
    return { stall, time, heap: (await settledMemory()).heapUsed - before.heapUsed };
  });
}

/** The most that the host's resident memory grows by, threads included. */
function peakOfScan() {
  return withCredLens(async () => {
    const before = await settledMemory();
    let peak = before.rss;
    const timer = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 5);
    await command('credlens.scanWorkspace');
    clearInterval(timer);
    return { peak, growth: peak - before.rss };
  });
}

/** Presses Cancel as soon as it is shown, and gives the time until the command has ended. */
function timeToCancel() {
  return withCredLens(async () => {
    const { withProgress } = vscode.window;
    const source = new vscode.CancellationTokenSource();
    let pressed = NaN;
    vscode.window.withProgress = (_options, task) => {
      const done = task({ report() {} }, source.token);
      pressed = performance.now();
      source.cancel();
      return done;
    };
    await Promise.allSettled([command('credlens.scanWorkspace')]);
    vscode.window.withProgress = withProgress;
    const time = performance.now() - pressed;
    print(`cancelled in ${ms(time)}`);
    return { time };
  });
}

async function checkTime() {
  const start = performance.now();
  const args = [join(__dirname, 'dist/cli.js'), 'check'];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const child = spawn(process.execPath, args, { cwd: input('workspace').fsPath, env, stdio: 'ignore' });
  assert.deepEqual(await events.once(child, 'exit'), [0, null]);
  const time = performance.now() - start;
  print(`checked in ${ms(time)}`);
  return { time };
}

async function readEveryFile(folder = input('workspace')) {
  for (const [name, type] of await vscode.workspace.fs.readDirectory(folder)) {
    const uri = vscode.Uri.joinPath(folder, name);
    await (type === vscode.FileType.Directory ? readEveryFile(uri) : vscode.workspace.fs.readFile(uri));
  }
}

async function scanBesideReading(runs: number) {
  const best = await bestOf(runs, scan);
  const reading = await longestStall(() => readEveryFile());
  print('read through workspace.fs');
  return { ...best, reading };
}

export async function measureWorkspace(): Promise<Row[]> {
  const once = await inFolder('once', () => scanBesideReading(3));
  const tenfold = await inFolder('tenfold', async () => ({
    memory: await peakOfScan(),
    cancel: await bestOf(3, timeToCancel),
    check: await bestOf(3, checkTime),
    ...(await scanBesideReading(3)),
  }));
  const large = await inFolder('large', () => scanBesideReading(3));
  const stallRow = (title: string, { stall, reading }) =>
    timeRow(`Stall: Scan Workspace, ${title}`, stall, 16, `only reading them: ${ms(reading)}`);
  const shown = ({ time, heap }) => `${ms(time)}, ${megabytes(heap)} kept`;
  const growth = Math.max(tenfold.time / once.time, tenfold.heap / once.heap);
  return [
    stallRow('2,000 files', once),
    stallRow('20,000 files', tenfold),
    stallRow('both 10 MB files', large),
    ratioRow('Scan Workspace, 20,000 files', tenfold.time, '`credlens check`', tenfold.check.time, 3),
    {
      work: 'Peak memory of the extension host in that scan',
      figure: megabytes(tenfold.memory.peak),
      beside: `of which the scan: ${megabytes(tenfold.memory.growth)}`,
      target: megabytes(MAX_PEAK),
      met: tenfold.memory.peak <= MAX_PEAK,
    },
    timeRow('Cancel of that scan', tenfold.cancel.time, 100),
    {
      work: 'Scan Workspace, growth from 2,000 to 20,000 files',
      figure: `${shown(tenfold)}: at most ${times(growth)}`,
      beside: `2,000: ${shown(once)}`,
      target: '10×',
      met: growth <= 10,
    },
  ];
}
