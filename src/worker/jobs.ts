// What a worker can do. A client imports only the types, so that it loads no algorithm.
import type { Stopwatch } from '../core/formats/hashes/jobs/budget';
import { calibrate } from '../core/formats/hashes/jobs/calibrate';
import { createHash, rewriteHash } from '../core/formats/hashes/jobs/create-hash';
import { explainMismatch } from '../core/formats/hashes/jobs/explain-mismatch';
import { firstMatch } from '../core/formats/hashes/jobs/first-match';
import { verifyPassword } from '../core/formats/hashes/jobs/verify-password';
import type { StoreRequest, StoreRewriteRequest, UnlockRequest } from '../core/formats/stores/contents';

export const JOBS = {
  verifyPassword,
  createHash,
  rewriteHash,
  explainMismatch,
  firstMatch,
  calibrate,
  // Their ciphers would slow the start of every other job.
  readStore: async (args: StoreRequest, clock: Stopwatch) =>
    (await import('../core/formats/stores/readers/read-store')).readStore(args, clock),
  unlockKeys: async (args: UnlockRequest, clock: Stopwatch) =>
    (await import('../core/formats/stores/readers/unlock-keys')).unlockKeys(args, clock),
  rewriteStore: async (args: StoreRewriteRequest, clock: Stopwatch) =>
    (await import('../core/formats/stores/writers/rewrite-store')).rewriteStore(args, clock),
};

export type JobName = keyof typeof JOBS;
export type JobArgs<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface JobRequest<Name extends JobName = JobName> {
  name: Name;
  args: JobArgs<Name>;
}

export type JobReply =
  | { kind: 'done'; result: JobResult<JobName> }
  | { kind: 'refused'; message: string }
  | { kind: 'failed'; cause: string };
