import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { digits, type Row } from '../row';
import { close, open, problemsShown, withCredLens } from './support';

const WATCHED_MS = 5000;

/** Notes each timer that CredLens sets, and then looks at those that fire or still wait once it is idle. */
export async function measureIdle(): Promise<Row[]> {
  const { setTimeout, setInterval } = globalThis;
  const timers: { delay: number; handle }[] = [];
  const noting =
    (set) =>
    (task, delay, ...rest) => {
      const handle = set(task, delay, ...rest);
      if (/extension-\d+\.js/.test(new Error().stack!.split('\n')[2]))
        timers.push({ delay: delay ?? 0, handle });
      return handle;
    };
  Object.assign(globalThis, { setTimeout: noting(setTimeout), setInterval: noting(setInterval) });

  const delays = await withCredLens(async () => {
    await open('idle.txt');
    await problemsShown('idle.txt');
    await sleep(1500);
    const waiting = timers.splice(0).filter(({ handle }) => !handle._destroyed);
    await sleep(WATCHED_MS);
    return [...waiting, ...timers].map(({ delay }) => delay);
  });
  Object.assign(globalThis, { setTimeout, setInterval });
  await close();

  assert.ok(delays.length > 0, 'The countdown has a timer, and this did not see it.');
  const shortest = Math.min(...delays) / 1000;
  return [
    {
      work: 'Shortest timer while idle, with a hash and a token of 400 days in view',
      figure: `${digits(shortest)} s`,
      target: '60 s',
      met: shortest >= 60,
    },
  ];
}
