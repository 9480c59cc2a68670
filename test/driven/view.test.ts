import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import bcrypt from 'bcryptjs';
import jwt from 'jsonwebtoken';
import { waitFor } from '../../scripts/support/wait';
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
  const rows = () => workbench().page.locator('.part.panel .monaco-list-row');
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
  async function choose(row: string, item: string) {
    const { page } = workbench();
    const entry = page.locator('.monaco-menu .action-item', { hasText: item });
    await rows().filter({ hasText: row }).first().click({ button: 'right' });
    // A menu ignores the mouse for a moment after it has opened.
    await waitFor(`"${item}" to be taken`, async () => {
      await entry.click({ timeout: 2000 }).catch(() => {});
      return (await entry.count()) === 0;
    });
  }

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
    await shows('2', ...JUST, ...BROKEN, ...LATER, /^Long dead ?225/);
    assert.match(
      read('.credlens-accepted'),
      /^credlens-accepted version 1\n(\w{16}) {2}test\/api.json\n\1 {2}test\/e2e\/setup.json\n$/,
    );

    await choose('seed.sql', 'Exclude File');
    await shows('1', ...JUST, ...LATER, /^Long dead ?225/);
    await rows().filter({ hasText: 'Long dead' }).click();
    await shows('1', ...JUST, ...LATER, /^Long dead ?225/, /^docs ?25/, /^test\/recorded ?200/);
    await choose('test/recorded', 'Exclude Folder');
    await shows('1', ...JUST, ...LATER, /^Long dead ?25/, /^docs ?25/);
    assert.deepEqual(JSON.parse(read('.vscode/settings.json'))['credlens.exclude'], [
      '/seed.sql',
      '/test/recorded/**',
    ]);

    await choose('session.json', 'Accept');
    await shows('', ...LATER, /^Long dead ?25/, /^docs ?25/);
  });
});
