// Runs inside the extension host, and leaves its rows in a file.
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { OUTCOME } from '../../../scripts/editor/suite-protocol';
import type { Row } from '../row';
import { measureEditing, measureHashingStall } from './editing';
import { measureHover } from './hover';
import { measureIdle } from './idle';
import { measureMemory } from './memory';
import { measureStart } from './start';
import { input, print } from './support';
import { measureWorkspace } from './workspace';

/** `CREDLENS_BENCH_PART=Hover` runs only `measureHover`. */
declare const PART: string;

const PARTS = [
  measureStart,
  // Before the 10 MB files: VS Code keeps their memory, which would count as the scan's.
  measureWorkspace,
  measureHover,
  measureEditing,
  measureHashingStall,
  measureMemory,
  measureIdle,
];
/** For VS Code's own start to end. */
const SETTLE_MS = 3000;

export async function run() {
  try {
    await sleep(SETTLE_MS);
    const rows: Row[] = [];
    for (const measure of PARTS.filter(({ name }) => name.includes(PART))) {
      print(measure.name);
      rows.push(...(await measure()));
    }
    writeFileSync(input('rows.json').fsPath, JSON.stringify(rows));
    console.log(`${OUTCOME}passed`);
  } catch (error) {
    print(error.stack);
    console.log(`${OUTCOME}failed`);
  }
}
