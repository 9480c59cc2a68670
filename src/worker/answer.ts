import { calibrate } from '../core/formats/hashes/jobs/calibrate';
import { createHash, rewriteHash } from '../core/formats/hashes/jobs/create-hash';
import { explainMismatch } from '../core/formats/hashes/jobs/explain-mismatch';
import { firstMatch } from '../core/formats/hashes/jobs/first-match';
import { verifyPassword } from '../core/formats/hashes/jobs/verify-password';
import { InputError } from '../core/input-error';
import type { JobArgs, JobName, JobReply, JobRequest, JobResult } from './jobs';

const clock = (): number => performance.now();

const HANDLERS: { [Name in JobName]: (args: JobArgs<Name>) => Promise<JobResult<Name>> } = {
  verifyPassword,
  createHash,
  rewriteHash,
  explainMismatch: (args) => explainMismatch(args, clock),
  firstMatch: (args) => firstMatch(args, clock),
  calibrate: (args) => calibrate(args, clock),
  // Their ciphers would slow the start of every other job.
  readStore: async (args) =>
    (await import('../core/formats/stores/readers/read-store')).readStore(args, clock),
  unlockKeys: async (args) =>
    (await import('../core/formats/stores/readers/unlock-keys')).unlockKeys(args, clock),
  rewriteStore: async (args) =>
    (await import('../core/formats/stores/writers/rewrite-store')).rewriteStore(args, clock),
};

/** Never rejects: an error's class would not survive being posted. */
export async function answer<Name extends JobName>({ name, args }: JobRequest<Name>): Promise<JobReply> {
  try {
    return { kind: 'done', result: await HANDLERS[name](args) };
  } catch (error) {
    return error instanceof InputError
      ? { kind: 'refused', message: error.message }
      : { kind: 'failed', cause: String(error) };
  }
}
