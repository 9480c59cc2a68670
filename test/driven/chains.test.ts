import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { waitFor } from '../../scripts/support/wait';
import { CLIENT_PKCS12 } from '../support/certificates';
import { INTERMEDIATE, LEAF, pems, ROOT } from '../support/chains';
import { useWorkbench } from './use-workbench';

const inYaml = (...chain) => `tls:\n  cert: |\n${pems(...chain).replace(/^(?=.)/gm, '    ')}`;

describe('verifying a chain', () => {
  const workbench = useWorkbench(() => ({
    files: {
      '.vscode/settings.json': JSON.stringify({ 'files.autoSave': 'off' }),
      'server.pem': LEAF.pem,
      'server.key': LEAF.keyPem,
      'certs/int.pem': INTERMEDIATE.pem,
      'certs/root.pem': ROOT.pem,
      'values.yaml': inYaml(INTERMEDIATE, LEAF),
      'client.p12': CLIENT_PKCS12,
    },
  }));
  const savedAs = async (path: string, expected: string) => {
    await workbench().runCommand('File: Save');
    await waitFor(`the new ${path}`, () => readFileSync(join(workbench().folder, path), 'utf8') === expected);
  };

  it('finds the missing intermediate, adds it, and undoes that in one step', async () => {
    const { editor, notifications } = workbench();
    await workbench().openFile('server.pem');
    await editor.hover('BEGIN', /X\.509/);
    await editor.clickHoverLink('Verify');
    await notifications.shown(
      /^unable to get local issuer certificate.*its intermediate is in certs\/int\.pem/,
    );
    await notifications.press('Add to Chain');
    await notifications.shown(
      /No fault found.*root is in certs\/root\.pem.*key is in server\.key.*Not checked: .*revocation/,
    );
    await savedAs('server.pem', pems(LEAF, INTERMEDIATE));
    await workbench().page.keyboard.press('ControlOrMeta+z');
    await savedAs('server.pem', LEAF.pem);
  });

  it('leaves a text that changed meanwhile', async () => {
    const { editor, notifications, page } = workbench();
    await workbench().openFile('server.pem');
    await workbench().runCommand('CredLens: Verify…');
    await notifications.shown(/^unable to get local issuer certificate/);
    await editor.click('BEGIN');
    await page.keyboard.press('PageDown');
    await page.keyboard.type('#');
    await notifications.press('Add to Chain');
    await notifications.shown(/^The text changed meanwhile, so nothing was changed/);
    await savedAs('server.pem', `${LEAF.pem}#`);
  });

  it('puts a chain in order, and checks a host', async () => {
    const { editor, notifications, quickInput } = workbench();
    await workbench().openFile('values.yaml');
    await editor.hover(LEAF.pem.split('\n')[2].slice(0, 30), /wrong order/);
    await editor.clickHoverLink('Verify');
    await notifications.shown(/^wrong order/);
    await notifications.press('Put in Order');
    await notifications.shown(/No fault found/);
    await notifications.press('Check a Host…');
    await quickInput.answer(/client asks for/, 'https://www.example.test/');
    await notifications.shown(/^hostname mismatch: .*not www\.example\.test/);
    await savedAs('values.yaml', inYaml(LEAF, INTERMEDIATE));
    await notifications.press('Details');
    await waitFor('the report', async () =>
      /issued\sby\s+Test\sRoot/.test(
        await workbench().page.locator('.editor-group-container').last().innerText(),
      ),
    );
  });

  it("verifies a store's entry from its view", async () => {
    const { page, notifications } = workbench();
    await workbench().runCommand('View: Close All Editors');
    await page.locator('.explorer-folders-view').getByText('client.p12', { exact: true }).click();
    const view = await waitFor('the view', async () => {
      for (const frame of page.frames().slice(1)) if (await frame.locator('summary').count()) return frame;
    });
    if ((await view.locator('details[open]').count()) === 0) await view.locator('summary').first().click();
    await view.getByRole('link', { name: 'Verify…' }).first().click();
    await notifications.shown(
      /Test Root \(certs\/root\.pem\) has the right name but another key.*1 more fault/,
    );
  });
});
