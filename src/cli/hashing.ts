import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import { checkHardLimits, estimateCost } from '../core/formats/hashes/cost';
import type { Recipe } from '../core/formats/hashes/recipe';
import { InputError } from '../core/input-error';
import { SLOW_IN_CLI_MS } from '../core/limits';
import type { Bytes } from '../core/text/bytes';
import { formatSpan } from '../core/time/duration';
import type { Spawner } from '../worker/client';
import type { JobReply, JobRequest } from '../worker/jobs';
import type { Arguments } from './arguments';
import { readPassword } from './io/password';

/** The algorithms are in the editor's worker bundle, which lies beside this one. */
export const spawnWorker = inProcessSpawner(join(__dirname, 'worker.js'));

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

/** What the worker's bundle uses of a Web Worker's global scope. */
interface Scope {
  onmessage?: (event: { data: JobRequest }) => void;
  postMessage: (reply: JobReply) => void;
}

/**
 * Runs the worker's bundle on this thread. The CLI has nothing else to do meanwhile and Ctrl+C is its Cancel,
 * so a thread would only add its start-up, and V8 aborts when `ulimit -v` leaves no room for one.
 */
function inProcessSpawner(path: string): Spawner {
  let scope: Scope | undefined;
  return (onReply) => {
    if (scope) scope.postMessage = onReply;
    else scope = load(path, onReply);
    return { post: (data) => scope?.onmessage?.({ data }), terminate: () => undefined };
  };
}

function load(path: string, postMessage: Scope['postMessage']): Scope {
  const scope = { postMessage };
  const bundle = compileFunction(readFileSync(path, 'utf8'), ['self', 'postMessage'], { filename: path });
  bundle.call(undefined, scope, postMessage);
  return scope;
}
