import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Workbench } from '../../scripts/driver/workbench';
import { temporaryFolder } from '../../scripts/support/folders';
import { waitFor } from '../../scripts/support/wait';
import { producedStore, storeNamed } from '../support/stores';
import { rowsIn } from './panel-rows';
import { useWorkbench } from './use-workbench';

const MARKUP = '<img src=x><a href="command:a">';

/** The view of this file. */
const viewIn = ({ page }: Workbench, name: string) =>
  waitFor(`the view of ${name}`, async () => {
    for (const frame of page.frames().slice(1)) {
      if (await frame.getByRole('heading', { name, exact: true }).isVisible()) return frame;
    }
  });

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

  const viewOf = (name: string) => viewIn(workbench(), name);

  it('opens from the Explorer, the first to end on top, as text, and works by keyboard', async () => {
    await inExplorer('trust.jks').click();
    const view = await viewOf('trust.jks');
    assert.deepEqual(await view.locator('.name').allInnerTexts(), ['host3.test', 'host1.test', 'host2.test']);
    assert.match(await view.locator('.headline').first().innerText(), /^expire[sd] .*\d/);
    assert.equal(await view.locator('progress').count(), 3);
    assert.ok((await view.locator('body').innerText()).includes(MARKUP));
    assert.deepEqual(
      await view.locator('img, a').allTextContents(),
      Array(3).fill(['Verify…', 'Renew…']).flat(),
    );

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
    await rows.filter({ hasText: /^unopened\.pfx ?locked PKCS#12 keystore/ }).click();
    await viewOf('unopened.pfx');
    await workbench().runCommand('CredLens: Unlock Keystore…');
    await quickInput.answer(/Unlock unopened/, 'Quitte-42');
    await rows.filter({ hasText: /^Locked/ }).waitFor({ state: 'detached' });
    await rows.filter({ hasText: 'leaf.store.test' }).first().waitFor();
  });
});

describe('a keystore that keytool made', () => {
  before(function () {
    if (spawnSync('keytool', ['-help']).error) this.skip();
  });

  const keytool = (store: string, line: string) =>
    execFileSync(
      'keytool',
      ['-J-Duser.language=en', ...line.split(' '), '-keystore', store, '-storepass', 'changeit'],
      { encoding: 'utf8', stdio: 'pipe' },
    );

  const workbench = useWorkbench(() => {
    const folder = temporaryFolder();
    const [store, other, trusted] = ['app.p12', 'app.jceks', 'other.der'].map((name) => join(folder, name));
    writeFileSync(trusted, storeNamed('der'));
    keytool(store, '-genkeypair -keyalg EC -alias ca -dname CN=Authority -ext bc:c -validity 9000');
    keytool(store, '-genkeypair -keyalg EC -alias server -dname CN=shop.test -signer ca -validity 9');
    keytool(store, '-genseckey -keyalg AES -keysize 128 -alias cookies');
    keytool(store, `-importcert -noprompt -alias partner -file ${trusted}`);
    keytool(other, '-genseckey -storetype jceks -keyalg AES -keysize 128 -alias only -keypass changeit');
    return {
      files: {
        'keys/app.p12': readFileSync(store),
        'app.jceks': readFileSync(other),
        'locked.p12': producedStore('aes-192'),
      },
    };
  });
  const pathOf = (name: string) => join(workbench().folder, name);
  const row = (text: string) => rowsIn(workbench()).filter({ hasText: text }).first();
  const view = () => viewIn(workbench(), 'app.p12');

  it('lists the entries that keytool does, with a chain under its key', async () => {
    for (const path of ['app.jceks', 'keys/app.p12']) {
      await workbench().openFile(path);
      const frame = await viewIn(workbench(), path.replace('keys/', ''));
      const listed = keytool(pathOf(path), '-list');
      const expected = [...listed.matchAll(/^(\w+), .*, (\w+Entry),/gm)].map(
        ([, alias, type]) => `${alias} ${type}`,
      );
      const shown = (await frame.locator('h2').allInnerTexts()).map((text) =>
        text.replace(/ .*\((\w+)\).*/, ' $1'),
      );
      assert.deepEqual(shown.sort(), expected.sort());
      assert.ok(
        (await frame.locator('.summary').innerText()).includes(/contains (\d+ entr\w+)/.exec(listed)![1]),
      );
    }
    const server = (await view()).locator('section', { hasText: 'chain of 2' });
    assert.deepEqual(await server.locator('.name').allInnerTexts(), ['shop.test', 'Authority']);
  });

  it("opens a row's certificate in the tab that the store has, and states its end once", async () => {
    await workbench().runCommand('CredLens: Scan Workspace');
    await row('shop.test').click();
    const card = (await view()).locator('details[open]', { hasText: 'shop.test' });
    await card.waitFor();
    assert.equal(await workbench().page.locator('.tab', { hasText: 'app.p12' }).count(), 1);
    const { validTo } = new X509Certificate(
      keytool(pathOf('keys/app.p12'), '-exportcert -rfc -alias server'),
    );
    const text = await card.innerText();
    assert.equal(
      text.split('\n').filter((line) => line.includes(new Date(validTo).toISOString().slice(0, 10))).length,
      1,
      text,
    );
    assert.equal(text.match(/expires/gi)?.length, 1, text);

    await workbench().runCommand('View: Close All Editors');
    await workbench().page.locator('.tab').first().waitFor({ state: 'detached' });
    await row('shop.test').click();
    await (await view()).locator('details[open]', { hasText: 'shop.test' }).waitFor();
    await row('locked.p12').hover();
  });

  it('verifies and renews the certificate whose button is pressed', async () => {
    const { quickInput, notifications } = workbench();
    const card = (await view()).locator('details[open]');
    await card.getByRole('link', { name: 'Verify…' }).click();
    await notifications.shown(/chain of .*shop\.test/);
    await notifications.clear();
    await card.getByRole('link', { name: 'Renew…' }).click();
    await quickInput.answer(/new lifetime/, '5y');
    await quickInput.pick(/^Renew 1 /);
    await notifications.shown(/^Renewed/);
    const { validTo } = new X509Certificate(
      keytool(pathOf('keys/app.p12'), '-exportcert -rfc -alias server'),
    );
    assert.ok(Date.parse(validTo) > Date.now() + 4 * 365 * 86_400_000, validTo);
    // Its row changes its group, and so moves the others from under the mouse.
    await row('shop.test')
      .filter({ hasText: /expires in [45] years/ })
      .waitFor();
  });

  it('is unlocked from its row', async () => {
    await row('locked.p12').hover();
    await row('locked.p12')
      .getByRole('button', { name: /^Unlock/ })
      .click();
    await workbench().quickInput.answer(/Unlock locked\.p12/, 'Quitte-42');
    await workbench().notifications.shown(/^Unlocked: 2 certificates/);
  });

  it('says when its file or its folder has been deleted, and shows it again when it is back', async () => {
    const bytes = readFileSync(pathOf('keys/app.p12'));
    const says = (text: string) => waitFor(text, async () => (await view()).getByText(text).isVisible());
    rmSync(pathOf('keys/app.p12'));
    await says('This file has been deleted.');
    assert.equal(await (await view()).locator('details').count(), 0);
    writeFileSync(pathOf('keys/app.p12'), bytes);
    await says('4 entries');
    rmSync(pathOf('keys'), { recursive: true });
    await says('This file has been deleted.');
  });
});
