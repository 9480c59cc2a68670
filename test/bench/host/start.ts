import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { ms, timeRow, type Row } from '../row';
import { hoverTime, placesIn } from './hover';
import { bestOf, close, input, open, withCredLens } from './support';

/** What happens once: activation with a file open, the first scan, and the first hovers. */
export async function measureStart(): Promise<Row[]> {
  const { document } = await open('small.java');
  await sleep(1000);
  const starts: number[] = [];
  const best = await bestOf(5, () =>
    withCredLens(async (credLens) => {
      const began = performance.now();
      await problemsPosted('small.java');
      starts.push(credLens.activationMs + performance.now() - began);
      await sleep(300);
      const hovers: number[] = [];
      for (const place of placesIn(document)) hovers.push(await hoverTime(credLens, document, place));
      return { hover: Math.max(...hovers) };
    }),
  );
  await close();
  const first = `the first of five: ${ms(starts[0])}`;
  return [
    timeRow('Activation and the first scan of a small file', Math.min(...starts), 50, first),
    timeRow('Stall: the first hover', best.hover, 16),
  ];
}

/** `problemsShown` looks too seldom to time this. */
async function problemsPosted(name: string) {
  const deadline = Date.now() + 60_000;
  while (vscode.languages.getDiagnostics(input(name)).length === 0) {
    if (Date.now() > deadline) throw new Error(`${name} got no problem.`);
    await sleep(1);
  }
}
