import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { join } from 'node:path';
import jwt from 'jsonwebtoken';
import { waitFor } from '../../scripts/support/wait';
import { useWorkbench } from './use-workbench';

const claims = { sub: 'ada', iat: 1_600_000_000, exp: 1_600_003_600 };
const keyPair = () =>
  generateKeyPairSync('ec', {
    namedCurve: 'P-256',
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });

describe('edits and questions, by mouse and keyboard', () => {
  const token = jwt.sign(claims, 'not in the project');
  const workbench = useWorkbench(() => ({
    settings: { 'files.readonlyInclude': { '**/locked.py': true } },
    files: {
      'locked.py': `token = "${token}"\n`,
      'signed.txt': `${jwt.sign(claims, keyPair().privateKey, { algorithm: 'ES256' })}\n`,
      'other.pem': keyPair().privateKey,
      'many.txt': `${jwt.sign(claims, 'another secret')}\n`.repeat(2000),
    },
  }));

  async function renew(file: string) {
    await workbench().openFile(file);
    await workbench().editor.click('eyJ');
    await workbench().runCommand('CredLens: Renew Test Token…');
    await workbench().quickInput.answer(/new lifetime/, '90d');
  }

  it('offers a token renewed in a read-only file to copy, and claims no success', async () => {
    const { editor, quickInput, notifications } = workbench();
    await renew('locked.py');
    await quickInput.shown(/secret that signed/);
    await quickInput.answer(/secret that signed/, 'wrong');
    await quickInput.shown(/Try again/);
    assert.ok(await quickInput.isMasked());
    await quickInput.answer(/Try again/, 'not in the project');
    await notifications.shown(/read-only.* ready to copy/);
    assert.doesNotMatch((await notifications.messages()).join(), /Renewed until/);
    assert.ok((await editor.text()).includes(token));
    await notifications.press('Copy');
  });

  it('asks again after a wrong key file, in a list that invites no key', async () => {
    const { quickInput, notifications, folder } = workbench();
    await renew('signed.txt');
    await quickInput.shown(/where is the key\?[^]*\nPick one of the options below$/);
    await quickInput.pick('Choose a key file…');
    await quickInput.answer(/other\.pem/, join(folder, 'other.pem'));
    await quickInput.shown(/does not verify the old token/);
    await quickInput.pick('Keep the old signature');
    await notifications.shown(/^Renewed until .* will not verify/);
  });

  it('underlines what is in view, far past the five hundredth problem', async () => {
    const { editor, page } = workbench();
    await workbench().openFile('many.txt');
    await editor.click('eyJ');
    await page.keyboard.press('ControlOrMeta+End');
    await waitFor('squiggles at the end', async () => {
      assert.ok((await workbench().statusBar()).includes('Ln 2001, Col 1'));
      const lines = (await editor.text()).split('\n').filter(Boolean);
      return lines.length > 0 && (await editor.squiggles()).length >= lines.length;
    });
  });
});
