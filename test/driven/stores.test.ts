import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { waitFor } from '../../scripts/support/wait';
import { producedStore, storeNamed } from '../support/stores';
import { useWorkbench } from './use-workbench';

const MARKUP = '<img src=x><a href="command:a">';

describe('a keystore', () => {
  const trust = storeNamed('jks-trust').toString('latin1');
  const workbench = useWorkbench(() => ({
    files: {
      'trust.jks': Buffer.from(
        trust.replace('\0\x06entry1', `\0${String.fromCharCode(MARKUP.length)}${MARKUP}`),
        'latin1',
      ),
      'release #1 (50%).p12': producedStore('aes-128'),
      'binary.crt': storeNamed('der'),
      'text.crt': new X509Certificate(storeNamed('der')).toString(),
      identity: storeNamed('jks-key'),
      'trust.bin': storeNamed('jks-trust'),
      'unopened.pfx': producedStore('aes-192'),
      'store.env': `STORE=${producedStore('rc2-128').toString('base64')}\n`,
    },
  }));

  const inExplorer = (name: string) =>
    workbench().page.locator('.explorer-folders-view').getByText(name, { exact: true });

  /** The view of this file. */
  const viewOf = (name: string) =>
    waitFor(`the view of ${name}`, async () => {
      for (const frame of workbench().page.frames().slice(1)) {
        if (await frame.getByRole('heading', { name, exact: true }).isVisible()) return frame;
      }
    });

  it('opens from the Explorer, the first to end on top, as text, and works by keyboard', async () => {
    await inExplorer('trust.jks').click();
    const view = await viewOf('trust.jks');
    assert.deepEqual(await view.locator('.name').allInnerTexts(), ['host3.test', 'host1.test', 'host2.test']);
    assert.match(await view.locator('.headline').first().innerText(), /^expire[sd] .*\d/);
    assert.equal(await view.locator('progress').count(), 3);
    assert.ok((await view.locator('body').innerText()).includes(MARKUP));
    assert.deepEqual(await view.locator('img, a').allTextContents(), Array(3).fill('Verify…'));

    await view.locator('summary').first().focus();
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await workbench().page.keyboard.press(key);
    const { fingerprint256 } = new X509Certificate(storeNamed('der'));
    await view.locator('details[open]', { hasText: fingerprint256 }).waitFor();
  });

  it('unlocks with a masked password, and stays so', async () => {
    const { page, quickInput } = workbench();
    const name = 'release #1 (50%).p12';
    await inExplorer(name).click();
    await (await viewOf(name)).getByRole('link', { name: 'Unlock Keystore…' }).click();
    await quickInput.shown(/Unlock release/);
    assert.ok(await quickInput.isMasked());
    await quickInput.answer(/Unlock release/, 'Birne-7');
    await quickInput.answer(/does not open it/, 'Quitte-42');
    const isOpen = () =>
      waitFor('its entries', async () =>
        (await viewOf(name)).getByText('leaf.store.test').first().isVisible(),
      );
    await isOpen();

    await workbench().runCommand('View: Close All Editors');
    await page.locator('.tab').first().waitFor({ state: 'detached' });
    await inExplorer(name).click();
    await isOpen();
  });

  it('takes a .crt only if it is binary', async () => {
    const { page } = workbench();
    await inExplorer('binary.crt').click();
    await (await viewOf('binary.crt')).getByText('host2.test').first().waitFor();
    await waitFor(
      'one tab',
      async () => (await page.locator('.tab', { hasText: 'binary.crt' }).count()) === 1,
    );
    await inExplorer('text.crt').click();
    await page.locator('.view-line', { hasText: 'BEGIN' }).waitFor();
  });

  it("opens under any name from the Explorer's menu", async () => {
    const { page } = workbench();
    await inExplorer('identity').click({ button: 'right' });
    const item = page.getByRole('menuitem', { name: 'Open Decoded' });
    await item.waitFor();
    // A menu ignores clicks in its first moments.
    await waitFor(
      'the menu to close',
      async () => !(await item.isVisible()) || void (await item.click({ timeout: 3000 })),
    );
    await (await viewOf('identity')).getByText('JKS · 1 entry').waitFor();
  });

  it('is among the editors to open a file with', async () => {
    await inExplorer('trust.bin').click();
    await workbench().page.locator('.tab.active', { hasText: 'trust.bin' }).waitFor();
    await workbench().runCommand('View: Reopen Editor With...');
    await workbench().quickInput.pick(/CredLens Entries/);
    await (await viewOf('trust.bin')).getByText('JKS · 3 entries').waitFor();
  });

  it('unlocks as base64 in a text, from the quick fix', async () => {
    const { editor, quickInput, notifications } = workbench();
    await workbench().openFile('store.env');
    await editor.click('MII');
    await workbench().runQuickFix('Unlock Keystore…');
    await quickInput.answer(/Unlock store\.env/, 'Quitte-42');
    await notifications.shown(/^Unlocked: 2 certificates/);
    await editor.hover('MII', /leaf\.store\.test/);
  });

  it('opens from its row after a scan, and leaves the locked once the palette has unlocked it', async () => {
    const { page, quickInput } = workbench();
    const rows = page.locator('.part.panel .monaco-list-row');
    await workbench().runCommand('CredLens: Scan Workspace');
    await rows.filter({ hasText: 'unopened.pfx' }).click();
    await viewOf('unopened.pfx');
    await workbench().runCommand('CredLens: Unlock Keystore…');
    await quickInput.answer(/Unlock unopened/, 'Quitte-42');
    await rows.filter({ hasText: /^Locked/ }).waitFor({ state: 'detached' });
    await rows.filter({ hasText: 'leaf.store.test' }).first().waitFor();
  });
});
