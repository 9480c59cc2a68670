import { checkHardLimits, estimateCost, type Recipe } from '../core/api/hashes';
import { SLOW_IN_EDITOR_MS } from '../core/api/limits';
import type { Bytes } from '../core/api/text';
import { formatSpan } from '../core/api/time';
import { runJob } from '../worker/client';
import type { JobArgs, JobName, JobResult } from '../worker/jobs';
import type { Services } from './services';
import { host } from './host';
import { askChoice } from './ui/ask';
import { withCancel } from './ui/progress';

/** Runs the jobs in a worker, one after another, under one Cancel button. */
export function inWorker<Name extends JobName>(
  { extensionUri }: Services,
  title: string,
  name: Name,
  jobs: JobArgs<Name>[],
): Promise<JobResult<Name>[]> {
  return withCancel(title, async (signal, report) => {
    const spawn = await host.spawnerOf(extensionUri);
    const results: JobResult<Name>[] = [];
    for (const args of jobs) {
      if (jobs.length > 1) report(`${results.length + 1} of ${jobs.length}`);
      results.push(await runJob(spawn, name, args, signal));
    }
    return results;
  });
}

export async function oneInWorker<Name extends JobName>(
  services: Services,
  title: string,
  name: Name,
  args: JobArgs<Name>,
): Promise<JobResult<Name>> {
  return (await inWorker(services, title, name, [args]))[0] as JobResult<Name>;
}

/** Refuses what is past a hard limit, and asks before a slow hash. Gives the estimate for one hash. */
export async function agreeOnCost(recipe: Recipe, passwords: Bytes[]): Promise<number> {
  const longest = passwords.reduce((most, { length }) => Math.max(most, length), 0);
  checkHardLimits(recipe, longest);
  const { ms } = estimateCost(recipe, longest);
  if (ms <= SLOW_IN_EDITOR_MS) return ms;
  await askChoice(
    `This will take about ${formatSpan(ms * passwords.length)}`,
    'Pick Start, or press Escape to cancel',
    [{ label: 'Start', description: 'It runs in the background, and can be cancelled', value: true }],
  );
  return ms;
}
