import { checkHardLimits, estimateCost, type Recipe } from '../core/api/hashes';
import { InputError, SLOW_IN_CLI_MS } from '../core/api/limits';
import type { Bytes } from '../core/api/text';
import { formatSpan } from '../core/api/time';
import type { Spawner } from '../worker/client';
import type { Arguments } from './arguments';
import { readPassword } from './io/password';

/**
 * Runs the worker's jobs on this thread. The CLI has nothing else to do meanwhile and Ctrl+C is its Cancel,
 * so a thread would only add its start-up, and V8 aborts when `ulimit -v` leaves no room for one.
 */
export const spawnWorker: Spawner = (onReply) => ({
  post: (request) => void import('../worker/answer').then(({ answer }) => answer(request)).then(onReply),
  terminate: () => undefined,
});

/** Limits are checked before asking, so that nobody types in vain, and again because cost can grow with length. */
export async function readPasswordFor(recipe: Recipe, args: Arguments): Promise<Bytes> {
  checkLimits(recipe, 0, args);
  const password = await readPassword(args.has('raw'));
  checkLimits(recipe, password.length, args);
  return password;
}

function checkLimits(recipe: Recipe, passwordBytes: number, args: Arguments): void {
  checkHardLimits(recipe, passwordBytes);
  const { ms } = estimateCost(recipe, passwordBytes);
  if (ms <= SLOW_IN_CLI_MS || args.has('allow-slow')) return;
  throw new InputError(
    `This hash would take about ${formatSpan(ms)}, and the limit is ${SLOW_IN_CLI_MS / 1000} s. Add --allow-slow to wait for it.`,
  );
}
