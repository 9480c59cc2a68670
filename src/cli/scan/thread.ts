import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { Judging } from './reported-finding';
import { scanTarget, type Scanned } from './scan-file';
import type { ScanTarget } from './targets';

/** Enough to keep a thread busy while the main one is scanning a batch of its own. */
const BATCHES_AHEAD = 4;
/** Each thread has a heap of its own, and the whole scan should stay under 300 MB. */
const MAX_THREADS = 8;

export interface ScanThread {
  hasRoom(): boolean;
  /** Undefined if the thread has failed; the batch is then the caller's to scan. */
  scan(batch: ScanTarget[]): Promise<Scanned[] | undefined>;
  stop(): void;
}

/** The thread's own side. */
export function serveBatches(): void {
  const port = parentPort;
  port?.on('message', (batch: ScanTarget[]) => {
    port.postMessage(batch.map((target) => scanTarget(target, workerData as Judging)));
  });
  port?.postMessage([]);
  // V8 optimises on the cores that the threads need, and inlining large functions costs a scan more than it saves.
  // The flag holds for all threads. Set earlier, it would slow their start.
  void import('node:v8').then((v8) => v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=0'));
}

/** One for each core but the main thread's. */
export function startThreads(judging: Judging): ScanThread[] {
  const threads: ScanThread[] = [];
  const wanted = isAddressSpaceCapped() ? 0 : Math.min(availableParallelism(), MAX_THREADS) - 1;
  try {
    while (threads.length < wanted) threads.push(startThread(judging));
  } catch {
    // Under a cap on processes, the scan goes on with the threads that it has.
  }
  return threads;
}

/** Under Linux's `ulimit -v`, V8 aborts the whole process when a new thread does not fit. */
function isAddressSpaceCapped(): boolean {
  try {
    return /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'latin1'));
  } catch {
    return false;
  }
}

function startThread(judging: Judging): ScanThread {
  const resourceLimits = { maxYoungGenerationSizeMb: 8 };
  const worker = new Worker(__filename, { workerData: judging, resourceLimits });
  let isReady = false;
  // Answers come in order, after an empty one that says the thread has started.
  const waiting: ((reports: Scanned[] | undefined) => void)[] = [(reports) => (isReady = !!reports)];

  function fail(): void {
    isReady = false;
    for (const answer of waiting.splice(0)) answer(undefined);
  }

  worker.on('message', (reports: Scanned[]) => waiting.shift()?.(reports));
  worker.on('error', fail).on('exit', fail);
  return {
    hasRoom: () => isReady && waiting.length < BATCHES_AHEAD,
    scan: (batch) =>
      new Promise((resolve) => {
        waiting.push(resolve);
        worker.postMessage(batch);
      }),
    stop: () => void worker.terminate(),
  };
}
