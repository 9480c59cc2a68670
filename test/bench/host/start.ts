import { setTimeout as sleep } from 'node:timers/promises';
import { ms, timeRow, type Row } from '../row';
import { hoverTime, placesIn } from './hover';
import { bestOf, close, longestStall, open, problemsShown, withCredLens } from './support';

/** What happens once: activation with a file open, the first scan, and the first hovers. */
export async function measureStart(): Promise<Row[]> {
  const { document } = await open('small.java');
  await sleep(1000);
  const activations: number[] = [];
  const best = await bestOf(5, () =>
    withCredLens(async (credLens) => {
      activations.push(credLens.activationMs);
      const scan = await longestStall(() => problemsShown('small.java').then(() => sleep(300)));
      const hovers: number[] = [];
      for (const place of placesIn(document)) hovers.push(await hoverTime(credLens, document, place));
      return { scan, hover: Math.max(...hovers) };
    }),
  );
  await close();
  return [
    timeRow('Activation', Math.min(...activations), 20, `the first of five: ${ms(activations[0])}`),
    timeRow('Stall: the first scan after activation', best.scan, 16),
    timeRow('Stall: the first hover', best.hover, 16),
  ];
}
