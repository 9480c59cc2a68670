import { InputError } from '../../../input-error';
import { MAX_HASH_MEMORY_BYTES } from '../../../limits';
import type { HashParameters } from '../../../model/settings';
import { derive } from '../algorithms/derive';
import { estimateCost, MIB, type Cost } from '../cost';
import { planHash } from '../plan';
import type { Recipe } from '../recipe';
import type { Stopwatch } from './budget';

export interface CalibrationRequest {
  scheme: 'bcrypt' | 'phc-scrypt' | 'argon2id' | 'phc-pbkdf2';
  /** For one hash. */
  budgetMs: number;
  memoryBytes: number;
}

export interface Calibration {
  parameters: HashParameters;
  /** Measured, with these parameters. */
  ms: number;
  memoryBytes: number;
}

interface Candidate {
  parameters: HashParameters;
  recipe: Recipe;
  estimate: Cost;
}

const PASSWORD = new Uint8Array(16).fill(0x61);
const MAX_TRIALS = 10;
const SHORT_MS = 50;
/** A short trial predicts badly, so the next is at most this much longer. */
const MAX_GROWTH = 10;
/** A gain or a margin smaller than this is lost in the noise of measuring. */
const NOISE = 1.05;

/** Each trial tells how this machine compares with the estimates, and so which parameters to try next. */
export async function calibrate(request: CalibrationRequest, clock: Stopwatch): Promise<Calibration> {
  checkBudgets(request);
  const { budgetMs } = request;
  let candidate = strongestWithin(0, request);
  let best: { result: Calibration; estimateMs: number } | undefined;
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    const { parameters, estimate } = candidate;
    const ms = await measure(candidate, clock);
    if (ms <= budgetMs)
      best = { result: { parameters, ms, memoryBytes: estimate.memoryBytes }, estimateMs: estimate.ms };

    const next = strongestWithin(estimate.ms * Math.min(MAX_GROWTH, budgetMs / NOISE / ms), request);
    if (best && next.estimate.ms < best.estimateMs * NOISE) break;
    candidate = next;
  }
  if (!best) throw new InputError(`Even the lowest cost takes more than ${budgetMs} ms on this machine.`);
  return best.result;
}

/** A short run is repeated, since compiling or another program can multiply its time. */
async function measure({ recipe, estimate }: Candidate, clock: Stopwatch): Promise<number> {
  let fastest = Infinity;
  for (let left = estimate.ms < SHORT_MS ? 3 : 1; left > 0; left--) {
    const start = clock();
    await derive(recipe, PASSWORD);
    fastest = Math.min(fastest, clock() - start);
  }
  return fastest;
}

function checkBudgets({ scheme, budgetMs, memoryBytes }: CalibrationRequest): void {
  if (!(budgetMs > 0 && budgetMs < Infinity)) throw new InputError('The time budget must be above zero.');
  if ((scheme === 'phc-scrypt' || scheme === 'argon2id') && !(memoryBytes >= MIB)) {
    throw new InputError('The memory budget must be at least 1 MiB.');
  }
}

/** The weakest, if none is estimated to be that fast. */
function strongestWithin(estimateMs: number, { scheme, memoryBytes }: CalibrationRequest): Candidate {
  function candidateFor(work: number): Candidate {
    const parameters = SCALES[scheme](work, Math.min(memoryBytes, MAX_HASH_MEMORY_BYTES));
    const { recipe } = planHash(scheme, parameters);
    return { parameters, recipe, estimate: estimateCost(recipe, PASSWORD.length) };
  }

  let work = 0;
  for (let step = 2 ** 31; step >= 1; step /= 2) {
    if (candidateFor(work + step).estimate.ms <= estimateMs) work += step;
  }
  return candidateFor(work);
}

/** The strongest parameters that need at most `work` (rounds, or KiB mixed), or else the weakest. */
type Scale = (work: number, memoryBytes: number) => HashParameters;

// Memory is filled first, since it is what costs an attacker most. Further time goes into passes over it.
const SCALES: Record<CalibrationRequest['scheme'], Scale> = {
  bcrypt: (work) => ({ cost: wholeWithin(Math.log2(work), 4, 31) }),
  'phc-scrypt': (work, memoryBytes) => {
    const N = 2 ** wholeWithin(Math.log2(work), 10, Math.log2(memoryBytes / 1024));
    return { N, r: 8, p: wholeWithin(work / N, 1, 255) };
  },
  argon2id: (work, memoryBytes) => {
    const m = 1024 * wholeWithin(work / 1024, 1, memoryBytes / MIB);
    return { m, t: wholeWithin(work / m, 1, 1000), p: 1 };
  },
  'phc-pbkdf2': (work) => ({ iterations: 1000 * wholeWithin(work / 1000, 1, 2_000_000), digest: 'sha256' }),
};

function wholeWithin(value: number, min: number, max: number): number {
  return Math.floor(Math.max(min, Math.min(max, value)));
}
