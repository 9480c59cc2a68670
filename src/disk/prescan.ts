import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import {
  isUnknownBinary,
  Project,
  unopenedPages,
  type PrescannedFile,
  type PrescanRequest,
} from '../core/api/project';
import { diskTree } from './disk-tree';
import { readFileBorrowed } from './read-file';
import { reasonOf } from './system-error';
import { textOf } from './text-of';

/** Half of the cores are left to the editor, and each thread has a heap of its own. */
const THREADS = Math.min(Math.ceil(availableParallelism() / 2), 3);
const BATCH_FILES = 200;
const BATCH_BYTES = 2 ** 20;

/** Each thread walks the whole folder, and reads its own `share` of the files. */
interface ThreadData extends PrescanRequest {
  top: string;
  share: number;
  threads: number;
}

/** `bundle` must call `servePrescan` when its argument is `--prescan`. Aborting ends the threads at once. */
export async function prescan(
  bundle: string,
  request: PrescanRequest & { top: string },
  take: (file: PrescannedFile) => Promise<void>,
  signal: AbortSignal,
  threads = THREADS,
): Promise<void> {
  const workers: Worker[] = [];
  const stop = (): void => workers.forEach((worker) => void worker.terminate());

  async function run(share: number): Promise<void> {
    const worker = new Worker(bundle, {
      argv: ['--prescan'],
      execArgv: [],
      workerData: { ...request, share, threads } satisfies ThreadData,
      // V8 aborts the whole process if it cannot reserve the code range, so ask for little.
      resourceLimits: { codeRangeSizeMb: 16, maxYoungGenerationSizeMb: 8 },
    });
    workers.push(worker);
    // `on` throws for an error alone, and may have stopped listening by then.
    worker.on('exit', () => worker.emit('error', new Error('The thread has ended.'))).on('error', () => {});
    for await (const [batch] of on(worker, 'message', { signal }) as AsyncIterable<
      [PrescannedFile[] | null]
    >) {
      if (!batch) return;
      // It reads on meanwhile, but no further than one batch, so that bytes do not pile up.
      worker.postMessage('next');
      for (const file of batch) await take(file);
    }
  }

  signal.throwIfAborted();
  signal.addEventListener('abort', stop);
  const results = await Promise.allSettled(Array.from({ length: threads }, (_, share) => run(share)));
  signal.removeEventListener('abort', stop);
  stop();
  signal.throwIfAborted();
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}

/** The thread's own side. */
export async function servePrescan(): Promise<void> {
  if (!parentPort) return;
  const requests = on(parentPort, 'message');
  let isFirst = true;
  for await (const batch of batchesOf(workerData as ThreadData)) {
    if (!isFirst) await requests.next();
    isFirst = false;
    parentPort.postMessage(
      batch,
      batch.flatMap(({ bytes }) => (bytes ? [bytes.buffer as ArrayBuffer] : [])),
    );
  }
  parentPort.postMessage(null);
}

async function* batchesOf(data: ThreadData): AsyncGenerator<PrescannedFile[]> {
  const { top, start, defaults, settingsByFolder, share, threads } = data;
  // The editor reads the same settings files, and tells the user of a damaged one.
  const project = new Project(diskTree(top), {
    defaults,
    settingsByFolder,
    reasonOf,
    nameOf: String,
    complain: () => {},
  });
  let [batch, size]: [PrescannedFile[], number] = [[], 0];
  for await (const walked of project.walk({ start })) {
    const { path } = walked;
    // By its path and not by its turn, since the walks may differ while files come and go.
    if (checksumOf(path) % threads !== share) continue;
    const file = walked.kind === 'file' ? prescanned(path, data) : { path, skipped: reasonOf(walked.error) };
    size += file.bytes?.length ?? 0;
    if (batch.push(file) < BATCH_FILES && size < BATCH_BYTES) continue;
    yield batch;
    [batch, size] = [[], 0];
  }
  yield batch;
}

function prescanned(path: string, { top, namePrefix, listsOnly }: ThreadData): PrescannedFile {
  if (listsOnly) return { path };
  try {
    const bytes = readFileBorrowed(join(top, path), { isEnough: isUnknownBinary });
    for (const { findings, unread } of unopenedPages(bytes, namePrefix + path, { decode: textOf }) ?? []) {
      if (findings.length + unread.length > 0) return { path, bytes: new Uint8Array(bytes) };
    }
    return { path };
  } catch (error) {
    return { path, skipped: reasonOf(error) };
  }
}

function checksumOf(path: string): number {
  let sum = 0;
  for (let at = 0; at < path.length; at++) sum += path.charCodeAt(at);
  return sum;
}
