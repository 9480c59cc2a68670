import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { waitFor } from '../../scripts/support/wait';
import { endOf } from '../support/certificates';
import { nodeHandshake, PEM, STORE_PASSWORD, STORES } from '../support/renewable-stores';
import { useWorkbench } from './use-workbench';

describe('renewing where a key is locked or lost', () => {
  const workbench = useWorkbench(() => ({
    files: {
      ...Object.fromEntries(
        ['root.pem', 'middle.pem', 'server.pem', 'server.key', 'middle.crl'].map((name) => [name, PEM[name]]),
      ),
      'ca.key': PEM['pbes2.enc'],
      'trust.jks': STORES['trust.jks'],
      'self.jks': STORES['self.jks'],
    },
  }));
  const bytesOf = (path: string) => readFileSync(join(workbench().folder, path));
  const read = (path: string) => String(bytesOf(path));

  it('asks for the password of the key in a store that is open in its view', async () => {
    const { page, quickInput, notifications } = workbench();
    await page.locator('.explorer-folders-view').getByText('self.jks', { exact: true }).click();
    await page.locator('.tab.active', { hasText: 'self.jks' }).waitFor();
    await workbench().runCommand('CredLens: Renew Test Certificate…');
    await quickInput.shown(/which certificate[^]*dsa1024/);
    await quickInput.pick('All of them');
    await quickInput.answer(/new lifetime/, '10y');
    await quickInput.answer(/password of the private key in self\.jks/, 'wrong');
    await quickInput.shown(/does not open it/);
    assert.ok(await quickInput.isMasked());
    await quickInput.answer(/does not open it/, STORE_PASSWORD);
    await quickInput.pick('Renew 5 copies in 1 file');
    await notifications.shown(/^Renewed 5 copies in 1 file until .* with the key in self\.jks/);
    assert.notDeepEqual(bytesOf('self.jks'), STORES['self.jks']);
    await notifications.clear();
  });

  it('asks for the password of an encrypted key, for a revocation list', async () => {
    const { editor, quickInput, notifications } = workbench();
    await workbench().openFile('middle.crl');
    await editor.hover('BEGIN', 'Renew…');
    await editor.clickHoverLink('Renew…');
    await quickInput.answer(/Renew Revocation List[^]*new lifetime/, '10y');
    await quickInput.shown(/signed by Store Middle[^]*ca\.key/);
    await quickInput.pick('Type the password of the encrypted key…');
    await quickInput.answer(/private key in ca\.key/, STORE_PASSWORD);
    await notifications.shown(/^Renewed until .* with the key in ca\.key/);
    await notifications.clear();
    await workbench().runCommand('File: Save');
    await waitFor('the new list', () => read('middle.crl') !== PEM['middle.crl']);
  });

  it('makes new keys when told that they are lost, and asks for the password of a trust store', async () => {
    const { editor, quickInput, notifications } = workbench();
    await workbench().openFile('server.pem');
    await editor.hover('BEGIN', 'Renew…');
    await editor.clickHoverLink('Renew…');
    await quickInput.answer(/new lifetime/, '10y');
    await quickInput.pick('It is lost: make a new key');
    await quickInput.answer(/password of the keystore trust\.jks/, STORE_PASSWORD);
    await quickInput.shown(/root\.pem:1.*with a new key/s);
    await quickInput.pick('Renew 5 copies in 5 files');
    await notifications.shown(/with a new key.*is not stored/);

    assert.ok(endOf(read('server.pem')) > Date.now());
    assert.ok(bytesOf('trust.jks').includes(new X509Certificate(read('root.pem')).raw));
    const server = { key: PEM['server.key'], cert: read('server.pem') + read('middle.pem') };
    assert.equal(await nodeHandshake(server, { ca: read('root.pem') }), 'ok');
  });
});

describe('renewing several certificates whose authority has lost its key', () => {
  const workbench = useWorkbench(() => ({
    theme: 'light',
    files: { 'aes.p12': STORES['aes.p12'], 'app.properties': `store=aes.p12\npassword=${STORE_PASSWORD}\n` },
  }));

  it('asks once, and makes no key if the answer is no', async () => {
    const { page, quickInput, notifications } = workbench();
    const store = () => readFileSync(join(workbench().folder, 'aes.p12'));
    const answer = async (choice: string) => {
      await workbench().runCommand('CredLens: Renew Test Certificate…');
      await quickInput.pick('All of them');
      await quickInput.answer(/new lifetime/, '10y');
      await quickInput.shown(/the key of Store \w+, Store \w+ is not in the project/);
      await quickInput.pick(choice);
    };
    await page.locator('.explorer-folders-view').getByText('aes.p12', { exact: true }).click();
    await page.locator('.tab.active', { hasText: 'aes.p12' }).waitFor();
    await page.locator('iframe.webview').first().waitFor();
    await answer('Leave what it signed');
    await notifications.shown(/^Not renewed/);
    assert.deepEqual(store(), STORES['aes.p12']);
    await notifications.clear();

    await answer('Make a new key');
    await quickInput.pick('Renew 3 copies in 1 file');
    await notifications.shown(/with a new key/);
    assert.notDeepEqual(store(), STORES['aes.p12']);
  });
});
