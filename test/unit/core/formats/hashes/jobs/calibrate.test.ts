import assert from 'node:assert/strict';
import { calibrate } from '../../../../../../src/core/formats/hashes/jobs/calibrate';
import { InputError } from '../../../../../../src/core/input-error';

const MIB = 2 ** 20;

/** A clock by which the runs take the given times, and every later one the last of them. */
function runsTaking(durations) {
  let readings = 0;
  return () => (readings++ % 2 === 0 ? 0 : (durations[readings / 2 - 1] ?? durations.at(-1)));
}

/** A short trial has three runs. */
const trialsTaking = (...durations) => runsTaking(durations.flatMap((ms) => [ms, ms, ms]));

describe('calibrate', () => {
  const bcrypt = { scheme: 'bcrypt', budgetMs: 100, memoryBytes: 0 } as const;

  it('gives the highest bcrypt cost that was measured within the budget', async () => {
    // Cost 4 takes 10 ms, so cost 7 should take 80 ms and cost 8 too long.
    assert.deepEqual(await calibrate(bcrypt, trialsTaking(10, 80)), {
      parameters: { cost: 7 },
      ms: 80,
      memoryBytes: 0,
    });
  });

  it('is not misled by a slow first run', async () => {
    assert.deepEqual((await calibrate(bcrypt, runsTaking([500, 10, 30, 80]))).parameters, { cost: 7 });
  });

  it('steps back from a trial that overran', async () => {
    assert.deepEqual((await calibrate(bcrypt, trialsTaking(10, 120, 60))).parameters, { cost: 6 });
  });

  it('scales PBKDF2 in whole thousands', async () => {
    const { parameters } = await calibrate({ ...bcrypt, scheme: 'phc-pbkdf2' }, trialsTaking(2, 20, 94));
    assert.deepEqual(parameters, { iterations: 47_000, digest: 'sha256' });
  });

  for (const [scheme, memory, passes] of [
    ['phc-scrypt', { N: 2048 }, 'p'],
    ['argon2id', { m: 3072 }, 't'],
  ]) {
    it(`fills the memory budget of ${scheme}, then adds passes`, async () => {
      const result = await calibrate({ scheme, budgetMs: 100, memoryBytes: 3.5 * MIB }, trialsTaking(5, 95));
      assert.deepEqual({ ...result.parameters, ...memory }, result.parameters);
      assert.ok(result.parameters[passes] > 1);
      assert.ok(result.memoryBytes <= 3.5 * MIB);
    });
  }

  it('refuses budgets that nothing fits', async () => {
    for (const change of [
      { budgetMs: 5 },
      { budgetMs: 0 },
      { budgetMs: NaN },
      { scheme: 'argon2id', memoryBytes: 1000 },
    ]) {
      await assert.rejects(calibrate({ ...bcrypt, ...change }, trialsTaking(10)), InputError);
    }
  });
});
