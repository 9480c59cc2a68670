import assert from 'node:assert/strict';
import jwt from 'jsonwebtoken';
import { useWorkbench } from './use-workbench';

describe('the walkthrough', () => {
  const workbench = useWorkbench(() => ({
    files: { 'empty.txt': '' },
    viewport: { width: 1700, height: 900 },
  }));

  it('opens a sample whose tokens are live and whose password is the one it gives', async () => {
    const { editor, quickInput, notifications, page } = workbench();
    await workbench().runCommand('Welcome: Open Walkthrough...');
    await quickInput.pick('Get Started with CredLens');
    await page.locator('.getting-started-step').getByText('Open Sample').click();

    await editor.hover('eyJ', /expires in [34]\d min/, 'orders.read');
    await editor.hover('https', /expires in 2\d h/, 'temporary credentials');
    for (const hash of ['$2b$', '$scrypt$']) {
      await editor.hover(hash, 'Verify');
      await editor.clickHoverLink('Verify');
      await quickInput.answer(/The password/, 'correct horse');
      await notifications.shown(/^Match/);
      await notifications.clear();
    }
  });

  it('renews the expired token of the sample with the secret in its comment', async () => {
    const { editor, quickInput, notifications } = workbench();
    const [, expired] = /deploy: (\S+)/.exec(await editor.text());
    await editor.hover(expired, 'expired 35 days ago');
    await editor.clickHoverLink('Renew');
    await quickInput.answer(/lifetime/, '10y');
    await notifications.shown(/^Renewed/);
    const [, renewed] = /deploy: (\S+)/.exec(await editor.text());
    assert.equal(jwt.verify(renewed, 'sample').sub, 'ci');
  });

  it('verifies and renews the chain of the sample, with the keys beside it', async () => {
    const { editor, quickInput, notifications, page } = workbench();
    await editor.click('deploy');
    await page.keyboard.press('ControlOrMeta+End');
    await editor.hover('BEGIN CERT', 'localhost', /expires in 1[12] days/);
    await editor.clickHoverLink('Verify');
    await notifications.shown(/No fault found/);
    await notifications.clear();

    await editor.hover('BEGIN CERT', 'Renew');
    await editor.clickHoverLink('Renew');
    await quickInput.answer(/lifetime/, '10y');
    await quickInput.pick('Renew 3 copies');
    await notifications.shown(/^Renewed/);
    await editor.hover('BEGIN CERT', /expires in (?:9|10) years/);
  });
});
