import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { installVsCode } from '../../scripts/editor/vscode';
import { scanOf, timeOfProcess } from './measure';
import { MB, megabytes, ratioRow, type Row } from './row';
import { DETECTORS } from '../../src/core/engine/registry';

const RUNS = 5;
const MAX_PEAK = 300 * MB;

/** The tree is the VS Code that the editor tests use, and the ripgrep is the one that it comes with. */
export async function measureScan(): Promise<Row[]> {
  const vscode = join((await installVsCode('oldest')).serverScript, '../..');
  const tree = join(vscode, '../..');
  const ripgrep = join(vscode, 'node_modules/@vscode/ripgrep/bin/rg');
  const keywords = DETECTORS.flatMap((detector) => detector.keywords);
  const search = [
    '--no-ignore',
    '--hidden',
    '--count',
    '-iF',
    ...keywords.flatMap((each) => ['-e', each]),
    '.',
  ];

  let [ours, theirs, peak] = [Infinity, Infinity, 0];
  for (let run = 0; run < RUNS; run++) {
    const scan = scanOf(tree);
    ours = Math.min(ours, scan.time);
    peak = Math.max(peak, scan.peak);
    theirs = Math.min(theirs, timeOfProcess(ripgrep, search, tree));
  }

  const statistics = execFileSync(ripgrep, ['--stats', ...search], { cwd: tree, maxBuffer: 100 * MB });
  const size = Number(/(\d+) bytes searched/.exec(String(statistics))?.[1]);
  return [
    ratioRow(`\`credlens scan --no-ignore\`, ${megabytes(size)} of text`, ours, 'ripgrep', theirs, 8),
    {
      work: 'Peak memory of that scan',
      figure: megabytes(peak),
      target: megabytes(MAX_PEAK),
      met: peak <= MAX_PEAK,
    },
  ];
}
