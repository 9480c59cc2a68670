import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import jwt from 'jsonwebtoken';
import { waitFor } from '../../scripts/support/wait';
import { useWorkbench } from './use-workbench';

const DAY = 86_400;
const NOW = Math.floor(Date.now() / 1000);
const [REAL, TEST] = ['the secret of production', 'a secret for tests'];
const endingIn = (days: number, secret: string) =>
  jwt.sign({ iat: NOW - 99 * DAY, exp: NOW + days * DAY }, secret);

describe('a renewal makes nothing worse', () => {
  const [admin, far, asserted] = [endingIn(-1, REAL), endingIn(7000, TEST), endingIn(2, TEST)];
  const workbench = useWorkbench(() => ({
    files: {
      '.gitignore': '.env.production\n',
      '.env.production': `JWT_SECRET=${REAL}\n`,
      'config.js': `const secret = '${TEST}';\n`,
      'admin/renew.txt': admin,
      'admin/edit.txt': endingIn(9, REAL),
      'admin/new.txt': 'Bearer ',
      'far.txt': far,
      'asserted.txt': asserted,
      'claims.js': `\nequal(claims.exp, ${NOW + 2 * DAY});\n`,
    },
  }));
  const shownToken = async () => /eyJ[\w.-]+/.exec(await workbench().editor.text())[0];
  const read = (path: string) => readFileSync(join(workbench().folder, path), 'utf8');

  async function renew(file: string) {
    await workbench().openFile(file);
    await workbench().editor.runFromContextMenu('eyJ', 'Renew Test Token…');
    await workbench().quickInput.answer(/new lifetime/, '10y');
  }

  it('asks before a key that Git ignores signs, and goes by the answer', async () => {
    const { quickInput, notifications } = workbench();
    await renew('admin/renew.txt');
    await quickInput.shown(/\.env\.production, which Git ignores[^]*admin\/renew\.txt/);
    await quickInput.pick('Do not use it');
    await notifications.shown(/^Not renewed.*which Git ignores/);
    assert.equal(await shownToken(), admin);
    await notifications.clear();

    await renew('admin/renew.txt');
    await quickInput.pick('Sign with the key in .env.production');
    await notifications.shown(/^Renewed until .* Run your tests/);
    await notifications.clear();
  });

  it('asks before it shortens a life', async () => {
    const { quickInput, notifications } = workbench();
    await renew('far.txt');
    await quickInput.shown(/already lasts until/);
    assert.equal(await shownToken(), far);
    await quickInput.pick('Shorten its life');
    await notifications.shown(/^Renewed until/);
    await notifications.clear();
  });

  it('shows the line that holds the old end before it writes, and keeps the start', async () => {
    const { quickInput, notifications } = workbench();
    await renew('asserted.txt');
    await quickInput.shown(/claims\.js:2[^]*old end[^]*Run your tests/);
    assert.equal(await shownToken(), asserted);
    await quickInput.pick('Renew 1 copy in 1 file');
    await notifications.shown(/^Renewed until/);
    await workbench().runCommand('File: Save');
    await waitFor('the new token', () => read('asserted.txt') !== asserted);
    assert.equal(jwt.verify(read('asserted.txt'), TEST).iat, NOW - 99 * DAY);
    await notifications.clear();
  });

  for (const [file, command] of [
    ['admin/edit.txt', 'Edit Token…'],
    ['admin/new.txt', 'New Test Token…'],
  ]) {
    it(`asks for that key in ${command} too`, async () => {
      const { editor, quickInput, notifications, page } = workbench();
      await workbench().openFile(file);
      await editor.click(read(file).slice(0, 3));
      await workbench().runCommand(`CredLens: ${command}`);
      await editor.root.getByText('Save to sign').click();
      await quickInput.pick('Sign with the key in .env.production');
      await notifications.shown(/signed with the key in \.env\.production:1/);
      await notifications.clear();
      await page.keyboard.press('Escape');
      await workbench().runCommand('View: Revert and Close Editor');
    });
  }
});
