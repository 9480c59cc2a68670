import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import bcrypt from 'bcryptjs';
import jwt from 'jsonwebtoken';
import { writeFiles } from '../../scripts/support/folders';
import { ROOT } from '../../scripts/support/paths';
import { waitFor } from '../../scripts/support/wait';
import { chooseOnRow, rowsIn } from './panel-rows';
import { useWorkbench } from './use-workbench';

const DAY = 86_400;
const NOW = Math.floor(Date.now() / 1000);
const token = (sub: string, days: number) =>
  jwt.sign({ sub, iat: NOW - 4000 * DAY, exp: NOW + days * DAY }, 'key');
const dead = (count: number, from: number) =>
  Array.from({ length: count }, (_, index) => token(`user-${from + index}`, -100 - from - index)).join('\n');

const CROWDED_PROJECT = {
  'test/recorded/login.txt': dead(150, 0),
  'test/recorded/orders.txt': dead(50, 150),
  'docs/examples.txt': dead(25, 200),
  'test/api.json': JSON.stringify({ admin: token('admin', 12.5), partner: token('partner', 45.5) }, null, 2),
  'test/e2e/setup.json': JSON.stringify([token('admin', 12.5)]),
  'test/session.json': `{"expires_at": ${NOW - 2.5 * DAY}}`,
  'seed.sql': `'${bcrypt.hashSync('sample', '$2b$04$uxx3FDofYGeqorx75N6HYe').slice(0, 50)}'`,
};

describe('the view, among 225 dead fixtures', () => {
  const workbench = useWorkbench(() => ({ files: CROWDED_PROJECT }));
  const rows = () => rowsIn(workbench());
  const read = (path: string) => readFileSync(join(workbench().folder, path), 'utf8');
  const shows = (badge: string, ...expected: RegExp[]) =>
    waitFor('the rows', async () => {
      const texts = (await rows().allInnerTexts()).map((text) => text.replace(/\s+/g, ' '));
      assert.equal(texts.length, expected.length, texts.join('|'));
      expected.forEach((pattern, index) => assert.match(texts[index], pattern));
      const badges = await workbench()
        .page.locator('.part.panel .action-item.checked .badge:visible')
        .allInnerTexts();
      assert.equal(badges.join(''), badge);
      return true;
    });
  const choose = (row: string, item: string) => chooseOnRow(workbench(), row, item);

  const SOON = [/^Ends soon ?1/, /^JWT · admin ?expires in 12 days · test\/api\.json:2 and 1 copy/];
  const JUST = [/^Just ended ?1/, /expires_at ?expired 2 days.* · test\/session\.json:1/];
  const BROKEN = [/^Broken ?1/, /^bcrypt hash ?Damaged.* · seed\.sql:1/];
  const LATER = [/^Ends later ?1/, /^JWT · partner ?expires in 45 days/];

  it('leads with what is due, and folds the long dead away', async () => {
    await workbench().runCommand('CredLens: Scan Workspace');
    await workbench().runCommand('View: Toggle Maximized Panel');
    await shows('3', ...SOON, ...JUST, ...BROKEN, ...LATER, /^Long dead ?225/);
  });

  it('sets what will end by a date apart from what is dead already', async () => {
    const { quickInput, page } = workbench();
    await workbench().runCommand('CredLens: View As Of…');
    await quickInput.answer(/that moment/, '+90d');
    await shows(
      '3',
      /^Ends by \d{4}-\d\d-\d\d ?2/,
      /admin ?ends \d{4}/,
      /partner ?ends \d{4}/,
      ...BROKEN,
      /^Long dead ?226/,
    );
    await page.locator('.statusbar-item', { hasText: 'CredLens as of' }).click();
  });

  it('accepts a row with its copies, and excludes a file or a folder', async () => {
    await shows('3', ...SOON, ...JUST, ...BROKEN, ...LATER, /^Long dead ?225/);
    await choose('admin', 'Accept');
    await shows('2', ...JUST, ...BROKEN, ...LATER, /^Long dead ?225/, /^Accepted ?1/);
    await workbench().notifications.clear();
    assert.match(
      read('.credlens-accepted'),
      /^credlens-accepted version 1\n(\w{16}) {2}test\/api.json\n\1 {2}test\/e2e\/setup.json\n$/,
    );

    await choose('seed.sql', 'Exclude File');
    await shows('1', ...JUST, ...LATER, /^Long dead ?225/, /^Accepted ?1/);
    await rows().filter({ hasText: 'Long dead' }).click();
    await shows(
      '1',
      ...JUST,
      ...LATER,
      /^Long dead ?225/,
      /^docs ?25/,
      /^test\/recorded ?200/,
      /^Accepted ?1/,
    );
    await choose('test/recorded', 'Exclude Folder');
    await workbench().quickInput.pick('test/recorded/');
    await shows('1', ...JUST, ...LATER, /^Long dead ?25/, /^docs ?25/, /^Accepted ?1/);
    assert.deepEqual(JSON.parse(read('.vscode/settings.json'))['credlens.exclude'], [
      '/seed.sql',
      '/test/recorded/**',
    ]);

    await choose('session.json', 'Accept');
    await shows('', ...LATER, /^Long dead ?25/, /^docs ?25/, /^Accepted ?2/);
  });
});

describe('the view, for a user with an exclude list of their own', () => {
  const workbench = useWorkbench(() => ({
    settings: { 'credlens.exclude': ['personal/**'] },
    files: {
      'personal/a.txt': token('personal', -1),
      'app/[id]/deep/a.txt': token('routed', -2),
      'app/xidx/deep/a.txt': token('neighbour', -3),
      'ahead.txt': jwt.sign({ sub: 'ahead', nbf: NOW + 2.5 * DAY, exp: NOW + 5 * DAY }, 'key'),
    },
  }));
  const pathOf = (name: string) => join(workbench().folder, name);
  const row = (text: string) => rowsIn(workbench()).filter({ hasText: text });
  const choose = (text: string, item: string) => chooseOnRow(workbench(), text, item);
  const failingInCheck = () => {
    const { stdout } = spawnSync(process.execPath, [join(ROOT, 'dist/cli.js'), 'check'], {
      cwd: workbench().folder,
      encoding: 'utf8',
    });
    return ['personal/a.txt', 'app/[id]/deep/a.txt', 'app/xidx/deep/a.txt'].filter((path) =>
      stdout.includes(path),
    );
  };

  it('shows the end of what starts later', async () => {
    await workbench().runCommand('CredLens: Scan Workspace');
    const end = new Date((NOW + 5 * DAY) * 1000).toISOString().slice(0, 10);
    assert.match(await row('ahead').innerText(), new RegExp(`starts in 2 days.*, ends ${end}`));
  });

  it('excludes only the folder that is picked, for check too, and undoes that', async () => {
    const { quickInput, notifications } = workbench();
    await choose('routed', 'Exclude Folder');
    await quickInput.shown(/app\/\[id\]\/deep\/\s+app\/\[id\]\/\s+app\//);
    await quickInput.pick(/^app\/\[id\]\/$/);
    await notifications.shown(/^Excluded app\/\[id\]\/ in \.vscode\/settings\.json/);
    await row('routed').waitFor({ state: 'detached' });
    assert.deepEqual(JSON.parse(readFileSync(pathOf('.vscode/settings.json'), 'utf8')), {
      'credlens.exclude': ['/app/[[]id]/**'],
    });
    assert.deepEqual(failingInCheck(), ['personal/a.txt', 'app/xidx/deep/a.txt']);
    assert.deepEqual([await row('neighbour').count(), await row('personal').count()], [1, 0]);

    await notifications.press('Undo');
    await row('routed').waitFor();
    await waitFor('the new file to go', () => !existsSync(pathOf('.vscode/settings.json')));
  });

  it('undoes Accept, and takes a credential back from the Accepted group', async () => {
    const { notifications } = workbench();
    await choose('routed', 'Accept');
    await notifications.shown(
      /^Accepted the JWT in app\/\[id\]\/deep\/a\.txt\. It is listed in \.credlens-accepted\. Commit/,
    );
    await row('Accepted').waitFor();
    assert.equal(await row('routed').count(), 0);
    await notifications.press('Undo');
    await row('routed').waitFor();
    assert.ok(!existsSync(pathOf('.credlens-accepted')));

    await choose('routed', 'Accept');
    await row('Accepted').click();
    await workbench().runCommand('View: Toggle Maximized Panel');
    await notifications.clear();
    const list = readFileSync(pathOf('.credlens-accepted'), 'utf8').replace(/\n$/, '  a reason\n');
    writeFileSync(pathOf('.credlens-accepted'), list);
    await choose('routed', 'Take Back');
    await notifications.shown(/^Took back the JWT/);
    await row('Accepted').waitFor({ state: 'detached' });
    assert.equal(failingInCheck().length, 3);
    await notifications.press('Undo');
    await row('Accepted').waitFor();
    assert.equal(readFileSync(pathOf('.credlens-accepted'), 'utf8'), list);
  });

  it('leaves a broken settings.json as it is, and offers to open it', async () => {
    const { notifications, page } = workbench();
    const broken = '{\n  "editor.tabSize": 2\n  "files.eol": "auto"\n}\n';
    writeFiles(workbench().folder, { '.vscode/settings.json': broken });
    await choose('neighbour', 'Exclude File');
    await notifications.shown(/is not excluded\. \.vscode\/settings\.json:3:3: not valid JSON/);
    await notifications.press('Open Settings');
    await page.locator('.tab.active', { hasText: 'settings.json' }).waitFor();
    assert.equal(readFileSync(pathOf('.vscode/settings.json'), 'utf8'), broken);
  });

  it('keeps its tab after a reload, with a button that scans', async () => {
    const { page } = workbench();
    await Promise.all([page.waitForEvent('load'), workbench().runCommand('Developer: Reload Window')]);
    const tab = page.locator('.part.panel').getByRole('tab', { name: /CredLens/ });
    await tab.click();
    const scan = page.locator('.part.panel .welcome-view').getByRole('button', { name: 'Scan Workspace' });
    await scan.click();
    await row('neighbour').waitFor();
  });
});
