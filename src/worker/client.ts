import { InputError } from '../core/input-error';
import type { JobArgs, JobName, JobReply, JobRequest, JobResult } from './jobs';

export interface RunningWorker {
  post(request: JobRequest): void;
  terminate(): void;
}

/** Starts a worker. A worker that dies is reported as a `failed` reply. */
export type Spawner = (onReply: (reply: JobReply) => void) => RunningWorker;

/** Each job has a worker of its own: ending it is what cancels the work and gives the memory back. */
export async function runJob<Name extends JobName>(
  spawn: Spawner,
  name: Name,
  args: JobArgs<Name>,
  signal?: AbortSignal,
): Promise<JobResult<Name>> {
  signal?.throwIfAborted();
  const reply = await ask(spawn, { name, args }, signal);
  signal?.throwIfAborted();
  if (reply.kind === 'done') return reply.result as JobResult<Name>;
  throw new InputError(reply.kind === 'refused' ? reply.message : describeFailure(name, reply.cause));
}

async function ask(spawn: Spawner, request: JobRequest, signal?: AbortSignal): Promise<JobReply> {
  let settle!: (reply: JobReply) => void;
  const reply = new Promise<JobReply>((resolve) => (settle = resolve));
  const onAbort = (): void => settle({ kind: 'failed', cause: 'cancelled' });
  const worker = spawn(settle);
  try {
    signal?.addEventListener('abort', onAbort);
    worker.post(request);
    return await reply;
  } finally {
    signal?.removeEventListener('abort', onAbort);
    worker.terminate();
  }
}

// Engines have no common error type for this, only these words.
const OUT_OF_MEMORY = /out of memory|allocat|invalid typed array length/i;

const STORE_WORK: Partial<Record<JobName, string>> = {
  readStore: 'Reading the store',
  unlockKeys: 'Decrypting the key',
  rewriteStore: 'Writing the store',
};

function describeFailure(name: JobName, cause: string): string {
  const [firstLine] = cause.split('\n', 1);
  const work = STORE_WORK[name];
  if (work) return `${work} stopped unexpectedly (${firstLine}).`;
  return OUT_OF_MEMORY.test(cause)
    ? 'Hashing ran out of memory. Close other programs, or use a hash with a lower memory cost.'
    : `Hashing stopped unexpectedly (${firstLine}).`;
}
