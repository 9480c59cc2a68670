import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import jwt from 'jsonwebtoken';
import { isCutOff } from '../../scripts/driver/visible-text';
import { waitFor } from '../../scripts/support/wait';
import { useWorkbench } from './use-workbench';

const DAY = 86_400;
const endingIn = (seconds: number, key = 'key', options = {}) => {
  const now = Math.floor(Date.now() / 1000);
  return jwt.sign({ sub: 'ada', iat: now - 9 * DAY, exp: now + seconds }, key, options);
};

const { publicKey, privateKey } = generateKeyPairSync('ec', {
  namedCurve: 'P-256',
  publicKeyEncoding: { type: 'spki', format: 'pem' },
  privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
});

describe('tokens and time, by mouse and keyboard', () => {
  const workbench = useWorkbench(() => ({
    files: {
      'renew.py': `token = "${endingIn(-3.5 * DAY)}"\n`,
      'signed.txt': `${endingIn(-1.5 * DAY, privateKey, { algorithm: 'ES256' })}\nplain words\n`,
      'public.pem': publicKey,
      'words.txt': 'plain words\n',
      'later.txt': `\n\n${endingIn(60.5 * DAY)}\n`,
    },
  }));
  const hint = (pattern: RegExp) =>
    waitFor(
      `a hint like ${pattern}`,
      async () => pattern.exec((await workbench().editor.inlayHints()).join())?.[0],
    );
  const viewRows = () => workbench().page.locator('.part.panel .monaco-list-row');

  it('fills the view, whose rows follow files and View As Of, and lead to their line', async () => {
    const { quickInput, folder, page } = workbench();
    const shows = (...expected: RegExp[]) =>
      waitFor('the rows', async () => {
        const rows = (await viewRows().allInnerTexts()).filter((row) => /:\d/.test(row));
        assert.equal(rows.length, expected.length, rows.join('|'));
        expected.forEach((pattern, index) => assert.match(rows[index], pattern));
        return true;
      });
    const expired = [/expired 1 day.* · signed\.txt:1/, /JWT · ada\s*expired 3 days 12 h ago · renew\.py:1/];
    const later = /expires in 60 days · later\.txt:3/;
    await workbench().runCommand('CredLens: Scan Workspace');
    await shows(...expired, later);
    await page.locator('.part.panel').getByText('Read 5 files.').waitFor();
    assert.equal(await isCutOff(viewRows().locator('.monaco-icon-label-container')), false);

    await workbench().runCommand('CredLens: View As Of…');
    await quickInput.answer(/that moment/, '+45d');
    await shows(/expires in 15 days · later\.txt:3/);
    assert.match((await workbench().statusBar()).join(), /as of \S+ \d\d:\d\d:\d\d UTC/);
    await viewRows().filter({ hasText: 'later.txt' }).click();
    await hint(/expires in 15 days/);
    assert.ok((await workbench().statusBar()).includes('Ln 3, Col 1'));

    await page.locator('.statusbar-item', { hasText: 'CredLens as of' }).click();
    await hint(/expires in 60 days/);
    await shows(...expired, later);
    assert.doesNotMatch((await workbench().statusBar()).join(), /as of/);

    writeFileSync(join(folder, 'outside.txt'), endingIn(-7.5 * DAY));
    await shows(...expired, /outside\.txt/, later);
    rmSync(join(folder, 'outside.txt'));
    await shows(...expired, later);
  });

  it('ticks from expiring to expired with no edit, and leaves an open hover alone', async () => {
    const { editor, folder } = workbench();
    writeFileSync(join(folder, 'ticking.txt'), `${endingIn(25)}\n`);
    await workbench().openFile('ticking.txt');
    const first = await hint(/expires in \d+ s/);
    await editor.hover('eyJ', 'Signature not checked');
    await waitFor('a tick', async () => (await hint(/expire.*/)) !== first);
    assert.ok(await editor.card.isVisible());
    await hint(/^expired/);
    await waitFor('the warning', async () => (await editor.squiggles())[0]?.severity === 'warning');
  });

  it('checks a signature with a key file, and gives the time as a verdict of its own', async () => {
    const { editor, quickInput, notifications, folder, page } = workbench();
    await workbench().openFile('signed.txt');
    await editor.runFromContextMenu('eyJ', 'Verify…');
    await notifications.shown(/^Match\. .*ES256.* the key in public\.pem:2\. Time: expired 1 day/);
    await page.locator('.notification-toast').getByText('Try Another Key…').click();
    await quickInput.pick('Choose a key file…');
    await quickInput.shown(/public\.pem/);
    await quickInput.answer(/public\.pem/, join(folder, 'public.pem'));
    await notifications.shown(/^Match\. This key .*ES256.* Time: expired 1 day/);
    assert.equal(await isCutOff(page.locator('.notification-toast .notification-list-item-message')), false);
  });

  it('opens the decoded token from its hover, which then gets out of the way', async () => {
    const { editor } = workbench();
    await workbench().openFile('signed.txt');
    // After a context menu, VS Code 1.139 takes the button to be down, and shows no hover until a click.
    await editor.click('plain');
    await editor.hover('eyJ', 'Open Decoded');
    await editor.clickHoverLink('Open Decoded');
    await waitFor('the document', async () => /^\/\/ JWT/.test(await editor.text()));
    await editor.card.waitFor({ state: 'hidden' });
    await workbench().runCommand('View: Close Editor');
  });

  it('has context menu entries only where they apply', async () => {
    const { editor, page } = workbench();
    const offers = (text: string, expected: string[]) =>
      waitFor(`the entries on ${text}`, async () => {
        const labels = await editor.openContextMenu(text);
        await page.keyboard.press('Escape');
        assert.deepEqual(
          labels.filter((label) => /^(Verify|Hash|Rehash|Open Decoded|Renew)/.test(label)),
          expected,
        );
        return true;
      });
    await workbench().openFile('signed.txt');
    await offers('eyJ', ['Verify…', 'Open Decoded', 'Renew Test Token…']);
    await workbench().openFile('public.pem');
    await offers('BEGIN', ['Open Decoded']);
    await workbench().openFile('words.txt');
    await offers('plain', []);
  });

  it('renews from the quick fix, only with the key that signed, in one undo step', async () => {
    const { editor, quickInput, notifications, page, folder } = workbench();
    await workbench().openFile('renew.py');
    const saved = () => readFileSync(join(folder, 'renew.py'), 'utf8');
    const before = saved();
    await editor.click('eyJ');
    await workbench().runQuickFix('Renew Test Token…');
    await quickInput.answer(/new lifetime/, '90d');
    await quickInput.shown(/secret that signed/);
    assert.ok(await quickInput.isMasked());
    await quickInput.answer(/secret that signed/, 'wrong');
    await quickInput.answer(/does not verify the old token.* Try again/, 'key');
    await notifications.shown(/^Renewed until/);
    await notifications.clear();
    await editor.click('token');
    await workbench().runCommand('File: Save');
    const claims = await waitFor('the new token', () => jwt.verify(/"(.*)"/.exec(saved())[1], 'key'));
    assert.deepEqual([claims.sub, claims.exp - claims.iat], ['ada', 90 * DAY]);
    await page.keyboard.press('ControlOrMeta+z');
    await waitFor('the old token', async () => (await editor.text()).trim() === before.trim());
  });
});
