import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import jwt from 'jsonwebtoken';
import { waitFor } from '../../scripts/support/wait';
import { useWorkbench } from './use-workbench';

const pair = () => generateKeyPairSync('ec', { namedCurve: 'P-256' });
const [one, two] = [pair(), pair()];
const pem = ({ privateKey }) => privateKey.export({ type: 'pkcs8', format: 'pem' });
const jwks = [one, two].map(({ publicKey }, index) => ({
  kid: `key.${index + 1}`,
  ...publicKey.export({ format: 'jwk' }),
}));
const SECRET = 'a secret for tests';
const [copied, alone, onClipboard] = ['ada', 'alan', 'clara'].map((sub) => jwt.sign({ sub }, SECRET));
const scope = Array.from({ length: 90 }, (_, index) => `read:thing${index}`).join(' ');

describe('what a token command leaves behind, by mouse and keyboard', () => {
  const workbench = useWorkbench(() => ({
    files: {
      '.env': `JWT_SECRET=${SECRET}\n`,
      'keys/first.pem': pem(one),
      'keys/second.pem': pem(two),
      'keys/jwks.json': JSON.stringify({ keys: jwks }, null, 2),
      'kid.txt': jwt.sign({ sub: 'ada' }, one.privateKey, { algorithm: 'ES256', keyid: 'key.1' }),
      'copied.py': `token = "${copied}"\n`,
      'copies/a.json': JSON.stringify({ token: copied }),
      'copies/b.yaml': `header: ${btoa(`Bearer ${copied}`)}\n`,
      'alone.py': `token = "${alone}"\n`,
      'wrapped.log': `start\n${jwt.sign({ sub: 'wanda' }, 'unknown').replace(/.{50}/g, '$&\n')}\ndone\n`,
      'stranger.txt': jwt.sign({ sub: 'ada' }, 'not in the project'),
      'scope.txt': jwt.sign({ sub: 'ada', scope, aud: 'api', iss: 'https://issuer.example' }, SECRET),
    },
  }));
  const press = (key: string) => workbench().page.keyboard.press(key);
  const onDisk = (file: string) => readFileSync(join(workbench().folder, file), 'utf8');
  const tokenIn = (text: string) => /eyJ[\w.-]+/.exec(text)[0];
  const shows = (pattern: RegExp) =>
    waitFor(`${pattern} in the editor`, async () => pattern.test(await workbench().editor.text()));

  async function runAt(file: string, text: string, command: string) {
    await workbench().openFile(file);
    await workbench().editor.click(text);
    await workbench().runCommand(`CredLens: ${command}`);
  }

  async function edit(file: string, over: string, text: string) {
    await runAt(file, 'eyJ', 'Edit Token…');
    await workbench().editor.root.getByText('Save to sign').waitFor();
    await workbench().editor.select(over);
    await workbench().page.keyboard.type(text);
  }

  afterEach(async () => {
    const tabs = workbench().page.locator('.tabs-container .tab');
    await waitFor('the editors to close', async () => {
      await workbench().runCommand('View: Revert and Close Editor');
      return (await tabs.count()) === 0;
    });
  });

  it('signs with the key that a changed kid names, and warns of a kid that names none', async () => {
    const { notifications, editor, page } = workbench();
    const before = onDisk('kid.txt');
    await edit('kid.txt', 'key.1', 'key.2');
    await press('ControlOrMeta+s');
    await notifications.shown(/signed with the key in keys\/second\.pem:2\.$/);
    await notifications.press('Save That File');
    await waitFor('the new token', () => onDisk('kid.txt') !== before);
    assert.equal(jwt.verify(onDisk('kid.txt'), two.publicKey, { complete: true }).header.kid, 'key.2');

    await editor.select('key.2');
    await page.keyboard.type('key.3');
    await press('ControlOrMeta+s');
    await notifications.shown(/keys\/first\.pem:2\. That key is not known by this kid/);
  });

  it("offers to replace the token's other copies", async () => {
    const { notifications } = workbench();
    await edit('copied.py', 'ada', 'grace');
    await press('ControlOrMeta+s');
    await notifications.shown(/^The old token is also in copies\/a\.json, copies\/b\.yaml\.$/);
    await notifications.press('Replace 2 copies in 2 files');
    await notifications.shown(/^Replaced 2 copies in 2 files\.$/);
    for (const text of [onDisk('copies/a.json'), atob(onDisk('copies/b.yaml').slice(8).trim())]) {
      assert.equal(jwt.verify(tokenIn(text), SECRET).sub, 'grace');
    }
  });

  it('signs at Save All, also after the automatic save, and says when it did not', async () => {
    const { notifications, editor, page } = workbench();
    // Nothing on the screen shows the automatic save, which comes after half a second.
    const isSavedToMemory = () => page.waitForTimeout(2000);
    await edit('alone.py', 'alan', 'grace');
    await isSavedToMemory();
    await workbench().runCommand('File: Save All Files');
    await notifications.shown(/^Replaced the token in alone\.py/);
    assert.equal(jwt.verify(tokenIn(onDisk('alone.py')), SECRET).sub, 'grace');

    await editor.select('HS256');
    await page.keyboard.type('ES384');
    await isSavedToMemory();
    await workbench().runCommand('File: Save All');
    await workbench().quickInput.shown(/where is the key/);
    await press('Escape');
    await notifications.shown(/^Not signed, so Save All did not put the token into alone\.py/);
  });

  it('decodes what has the focus, names it, and joins a wrapped token', async () => {
    const { page } = workbench();
    await page.evaluate(
      `navigator.clipboard.writeText(${JSON.stringify(onClipboard.replace(/.{40}/g, '$&\n'))})`,
    );
    await runAt('wrapped.log', 'eyJ', 'Open Decoded');
    await shows(/Decoded from wrapped\.log:2 [^]*"sub": "wanda"/);

    await workbench().openFile('stranger.txt');
    await workbench().editor.click('eyJ');
    await workbench().runCommand('View: Show Search');
    await workbench().runCommand('CredLens: Open Decoded');
    await shows(/Decoded from the clipboard [^]*"sub": "clara"/);
  });

  it('shows a match in place of the "No match" before it', async () => {
    const { notifications, quickInput } = workbench();
    await runAt('stranger.txt', 'eyJ', 'Verify…');
    await quickInput.answer(/secret that signed/, 'wrong');
    await notifications.shown(/^No match/);
    await quickInput.answer(/Try again/, 'not in the project');
    await notifications.shown(/^Match/);
    assert.doesNotMatch((await notifications.messages()).join('\n'), /No match/);
  });

  it('begins the remainder of a long scope with its label', async () => {
    const { editor } = workbench();
    await workbench().openFile('scope.txt');
    assert.match(await editor.hover('eyJ', 'More scope'), /issuer\.example\s+More scope: read:thing\d+/);
  });
});
