import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import jwt from 'jsonwebtoken';
import { ROOT } from '../../scripts/support/paths';
import { waitFor } from '../../scripts/support/wait';
import { committed, git, HAS_GIT } from '../support/git';
import { useWorkbench } from './use-workbench';

const DAY = 86_400;
const token = (sub: string, days: number) =>
  jwt.sign({ sub, exp: Math.floor(Date.now() / 1000) + days * DAY }, 'key', { noTimestamp: true });
const settings = (...exclude) =>
  JSON.stringify({ 'credlens.exclude': exclude, 'credlens.expiry.warnWithin': '60d' });

const FILES = {
  '../.gitignore': '*.jwt\n',
  '../.vscode/settings.json': settings('project/old'),
  '../sibling.txt': token('sibling', -1),
  'accepted.txt': token('accepted', -1),
  'old/a.txt': token('old', -1),
  'soon.txt': token('soon', 45),
  'tracked.jwt': token('tracked', -1),
};

describe('a sub-folder of a repository, opened in Restricted Mode', () => {
  const workbench = useWorkbench(() => ({ files: FILES, trusted: false, prepare: undefined }));
  const top = () => dirname(workbench().folder);
  const credlens = (cwd, ...args) =>
    spawnSync(process.execPath, [join(ROOT, 'dist/cli.js'), ...args], { cwd, encoding: 'utf8' }).stdout;

  /** The view lists these files, and `check` fails on the same. */
  async function bothName(...expected: string[]) {
    const { findings } = JSON.parse(credlens(workbench().folder, 'check', '--format', 'json'));
    const failing = findings.filter(({ problems }) => problems.some((each) => each.failing));
    assert.deepEqual(failing.map(({ file }) => file).sort(), expected);
    await waitFor('the rows', async () => {
      const rows = await workbench().page.locator('.part.panel .monaco-list-row').allInnerTexts();
      assert.deepEqual(rows.flatMap((row) => /· (\S+):1/.exec(row)?.[1] ?? []).sort(), expected);
      return true;
    });
  }

  before(function () {
    if (!HAS_GIT) this.skip();
    committed(top());
    credlens(top(), 'accept', 'project/accepted.txt');
    writeFileSync(join(workbench().folder, 'ignored.jwt'), token('ignored', -1));
    writeFileSync(join(workbench().folder, 'mine.txt'), token('mine', -1));
    mkdirSync(join(top(), '.git/info'), { recursive: true });
    writeFileSync(join(top(), '.git/info/exclude'), 'mine.txt\n');
    git(top(), 'config', 'core.fsmonitor', 'echo > ran; false');
  });

  it('goes by the index, the settings and the accepted list above it, and runs no command', async () => {
    await workbench().runCommand('CredLens: Scan Workspace');
    await workbench().runCommand('View: Toggle Maximized Panel');
    await bothName('soon.txt', 'tracked.jwt');
    assert.ok(!existsSync(join(top(), 'ran')));
  });

  it('follows a file that is added by force', async () => {
    git(top(), 'add', '--force', 'project/ignored.jwt');
    await bothName('ignored.jwt', 'soon.txt', 'tracked.jwt');
  });

  it('follows the settings and the list above it', async () => {
    writeFileSync(join(top(), '.vscode/settings.json'), settings('*.jwt'));
    await bothName('old/a.txt', 'soon.txt');
    credlens(top(), 'accept', 'project/soon.txt');
    await bothName('old/a.txt');
  });

  it('reads a file whose name is not UTF-8', async function () {
    if (process.platform !== 'linux') this.skip();
    writeFileSync(Buffer.from(join(workbench().folder, 'clé.txt'), 'latin1'), token('latin', -1));
    await workbench().runCommand('CredLens: Scan Workspace');
    await workbench().page.locator('.part.panel .monaco-list-row', { hasText: 'JWT · latin' }).waitFor();
  });
});
