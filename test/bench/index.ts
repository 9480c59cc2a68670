// Prints every measure beside its target. `npm run bench -- scan editor` runs only those groups.
import { availableParallelism, cpus, loadavg } from 'node:os';
import { main } from '../../scripts/support/main';
import { measureEditor } from './editor';
import { measureFinding } from './finding';
import { measureGrowth } from './growth';
import { measureHashing } from './hashing';
import { measureHostile } from './hostile';
import { measurePackage } from './package';
import { measureRenewal } from './renewal';
import { tableOf, type Row } from './row';
import { measureScan } from './scan';

const GROUPS = new Map<string, () => Row[] | Promise<Row[]>>([
  ['hashing', measureHashing],
  ['scan', measureScan],
  ['finding', measureFinding],
  ['growth', measureGrowth],
  ['renewal', measureRenewal],
  ['hostile', measureHostile],
  ['editor', measureEditor],
  ['package', measurePackage],
]);

main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : [...GROUPS.keys()];
  const unknown = names.find((name) => !GROUPS.has(name));
  if (unknown)
    throw new Error(`No group is named ${unknown}. Choose from: ${[...GROUPS.keys()].join(', ')}.`);

  const rows: Row[] = [];
  for (const name of names) {
    console.error(`${Math.round(process.uptime())} s, load ${loadavg()[0].toFixed(1)}: measuring ${name}`);
    rows.push(...(await GROUPS.get(name)!()));
  }
  console.log(`\n${tableOf(rows)}\n`);
  console.log(
    `${cpus()[0].model}, ${availableParallelism()} cores, ${process.platform}, Node ${process.version}`,
  );
});
