import { setImmediate } from 'node:timers/promises';
import type { Projects } from './projects';
import type { FileReport } from './report';
import type { Judging } from './reported-finding';
import { scanTarget, scanWithStores, type Scanned } from './scan-file';
import type { ScanTarget } from './targets';
import { startThreads, type ScanThread } from './thread';

/** A thread must load and warm up, which pays only from so many files, or so many bytes. */
const MANY_FILES = 1000;
const MANY_BYTES = 8 * 2 ** 20;
/** What the opening of a file counts as. */
const OPENING_BYTES = 4096;
const BATCH_BYTES = 2 ** 20;
const MAX_BATCH_FILES = 64;
/** Results that may wait behind a slow batch. */
const MAX_QUEUED_BATCHES = 128;

interface Queued {
  isDone: boolean;
  reports: Promise<Scanned[]>;
}

/** Yields reports in the order of the targets. The main thread takes each batch that no other has room for. */
export async function* scanAll(
  targets: AsyncIterable<ScanTarget> | Iterable<ScanTarget>,
  judging: Judging,
  projects: Projects,
): AsyncGenerator<FileReport[]> {
  const queue: Queued[] = [];
  let threads: ScanThread[] | undefined;
  // The walk runs ahead, so that a large scan is known as one from its start.
  const waiting: ScanTarget[] = [];
  let batchFiles = 1;
  let scannedBytes = 0;

  /** Sizes are not known ahead, so the next batch is cut to suit the files of the last. */
  function measure(reports: Scanned[]): void {
    const bytes = reports.reduce(
      (sum, report) => sum + (('bytes' in report && report.bytes) || 0) + OPENING_BYTES,
      0,
    );
    scannedBytes += bytes;
    batchFiles = Math.min(Math.ceil((BATCH_BYTES * reports.length) / bytes), 2 * batchFiles, MAX_BATCH_FILES);
  }

  function enqueue(files: ScanTarget[]): void {
    const scanned = threads?.find((thread) => thread.hasRoom())?.scan(files) ?? Promise.resolve(undefined);
    const queued: Queued = {
      isDone: false,
      reports: scanned.then((answer) => {
        const reports = answer ?? files.map((target) => scanTarget(target, judging));
        measure(reports);
        queued.isDone = true;
        return reports;
      }),
    };
    queue.push(queued);
  }

  async function finished(queued: Queued): Promise<FileReport[]> {
    const reports: FileReport[] = [];
    for (const each of await queued.reports) {
      reports.push('deferred' in each ? await scanWithStores(each.deferred, judging, projects) : each);
    }
    return reports;
  }

  async function* startBatch(): AsyncGenerator<FileReport[]> {
    if (waiting.length >= MANY_FILES || scannedBytes > MANY_BYTES) threads ??= startThreads(judging);
    enqueue(waiting.splice(0, batchFiles));
    // Lets the threads' answers in.
    await setImmediate();
    while (queue[0] && (queue[0].isDone || queue.length > MAX_QUEUED_BATCHES)) {
      yield await finished(queue[0]);
      queue.shift();
    }
  }

  try {
    for await (const target of targets) if (waiting.push(target) >= MANY_FILES) yield* startBatch();
    while (waiting.length > 0) yield* startBatch();
    for (const queued of queue) yield await finished(queued);
  } finally {
    for (const thread of threads ?? []) thread.stop();
  }
}
