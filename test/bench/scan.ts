import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { installVsCode } from '../../scripts/editor/vscode';
import { scanOf, timeOfProcess } from './measure';
import { digits, MB, megabytes, ratioRow, type Row } from './row';

const RUNS = 5;
const MAX_RATIO = 5;
const MAX_PEAK = 300 * MB;
const PATTERN = String.raw`eyJ|\$2[abxy]\$|\$argon2|\$scrypt|X-Amz-|-----BEGIN|(?i:expir)|max-age`;

/** The first tree is the VS Code that the editor tests use, and the ripgrep is the one that it comes with. */
export async function measureScan(): Promise<Row[]> {
  const vscode = join((await installVsCode('oldest')).serverScript, '../..');
  const ripgrep = join(vscode, 'node_modules/@vscode/ripgrep/bin/rg');
  const repositories = process.env.CREDLENS_BENCH_REPOSITORIES;
  return [
    ...rowsFor('an installed VS Code', join(vscode, '../..'), ['--no-ignore'], ripgrep),
    ...(repositories
      ? rowsFor('real repositories', repositories, [], ripgrep)
      : [{ work: '`credlens scan`, real repositories', figure: 'not run: set CREDLENS_BENCH_REPOSITORIES' }]),
  ];
}

/** Both programs take the `flags`, and so read the same files. */
function rowsFor(name: string, tree: string, flags: string[], ripgrep: string): Row[] {
  const search = [...flags, '--hidden', '--glob', '!.git', '--count', '-e', PATTERN, '.'];
  // This run also brings the files into memory.
  const statistics = String(
    execFileSync(ripgrep, ['--stats', ...search], { cwd: tree, maxBuffer: 100 * MB }),
  );
  const searched = (unit: string) => Number(new RegExp(`(\\d+) ${unit} searched`).exec(statistics)?.[1]);

  let [ours, theirs, peak] = [Infinity, Infinity, 0];
  for (let run = 0; run < RUNS; run++) {
    const scan = scanOf(tree, flags);
    ours = Math.min(ours, scan.time);
    peak = Math.max(peak, scan.peak);
    theirs = Math.min(theirs, timeOfProcess(ripgrep, search, tree));
  }

  const command = ['credlens scan', ...flags].join(' ');
  const size = `${megabytes(searched('bytes'))} in ${digits(searched('files'))} files`;
  return [
    ratioRow(`\`${command}\`, ${name}: ${size}`, ours, 'ripgrep', theirs, MAX_RATIO),
    {
      work: 'Peak memory of that scan',
      figure: megabytes(peak),
      target: megabytes(MAX_PEAK),
      met: peak <= MAX_PEAK,
    },
  ];
}
