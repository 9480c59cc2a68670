import type { Stopwatch } from '../core/formats/hashes/jobs/budget';
import { InputError } from '../core/input-error';
import { JOBS, type JobArgs, type JobName, type JobReply, type JobRequest, type JobResult } from './jobs';

type Handlers = { [Name in JobName]: (args: JobArgs<Name>, clock: Stopwatch) => Promise<JobResult<Name>> };

/** Never rejects: an error's class would not survive being posted. */
export async function answer<Name extends JobName>({ name, args }: JobRequest<Name>): Promise<JobReply> {
  const handlers: Handlers = JOBS;
  try {
    return { kind: 'done', result: await handlers[name](args, () => performance.now()) };
  } catch (error) {
    return error instanceof InputError
      ? { kind: 'refused', message: error.message }
      : { kind: 'failed', cause: String(error) };
  }
}
