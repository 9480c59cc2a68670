import { givenPasswords, PASSWORDS_VARIABLE, takingTurns, type StoreAccess } from '../../core/api/project';
import type { StoreContents, StoreRequest } from '../../core/api/stores';
import { runJob } from '../../worker/client';
import type { JobArgs, JobName, JobResult } from '../../worker/jobs';
import { spawnWorker } from '../hashing';

const MAX_KEPT_BYTES = 16 * 1024;

const inTurn = takingTurns();

/** How stores are opened in one run. */
export function storesOnDisk(): StoreAccess {
  const passwords = givenPasswords(process.env[PASSWORDS_VARIABLE]);
  const answers = new Map<string, StoreContents>();

  /** Projects hold many copies of one PKCS#12 file, and each password takes tens of milliseconds. */
  async function read(request: StoreRequest): Promise<StoreContents> {
    const { format, bytes, passwords } = request;
    if (format !== 'pkcs12' || bytes.length > MAX_KEPT_BYTES) return jobInTurn('readStore', request);
    const key = JSON.stringify([passwords, Buffer.from(bytes).toString('base64')]);
    const contents = answers.get(key) ?? (await jobInTurn('readStore', request));
    answers.set(key, contents);
    return contents;
  }

  return { read, clock: () => performance.now(), passwords };
}

/** The worker's bundle runs on this thread, and answers one job at a time. */
export function jobInTurn<Name extends JobName>(name: Name, args: JobArgs<Name>): Promise<JobResult<Name>> {
  return inTurn(() => runJob(spawnWorker, name, args));
}
