// Opens a sample folder with the built extension, in the user's VS Code or else in one from npm.
import { spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sampleFiles, TOUR } from '../src/core/sample';
import { startServer } from './editor/server';
import { temporaryFolder, writeFiles } from './support/folders';
import { main } from './support/main';
import { findOnPath, ROOT } from './support/paths';
import { quotedOnWindows } from './support/processes';

const EDITORS = ['code', 'code-insiders', 'codium', 'cursor'];

/** Returns the file to open. */
async function writeSample(folder: string): Promise<string> {
  writeFiles(folder, await sampleFiles(Date.now()));
  return join(folder, TOUR);
}

async function openInDesktop(code: string): Promise<void> {
  // The window outlives this script, so its folder has to stay.
  const folder = mkdtempSync(join(tmpdir(), 'credlens-sample-'));
  const args = ['--new-window', `--extensionDevelopmentPath=${ROOT}`, folder, await writeSample(folder)];
  // On Windows `code` is a batch file, which only a shell can run.
  const { status } =
    process.platform === 'win32'
      ? spawnSync([code, ...args].map(quotedOnWindows).join(' '), { stdio: 'inherit', shell: true })
      : spawnSync(code, args, { stdio: 'inherit' });
  if (status !== 0) throw new Error(`${code} failed. \`npm start -- --browser\` does without it.`);
  console.log(`Opened ${folder} with CredLens.`);
}

async function serve(): Promise<void> {
  const server = await startServer({ release: 'oldest' });
  const folder = join(temporaryFolder(), 'credlens-sample');
  const address = server.address({
    folder,
    openFile: await writeSample(folder),
    extensionDevelopmentPath: ROOT,
  });
  console.log(`VS Code is running with CredLens. Open this address in a browser:\n\n${address}\n`);
  console.log('Ctrl+C stops it.');
  throw new Error(`VS Code ended:\n${await server.ended}`);
}

main(() => {
  const code = process.argv.includes('--browser') ? undefined : EDITORS.map(findOnPath).find(Boolean);
  return code ? openInDesktop(code) : serve();
});
