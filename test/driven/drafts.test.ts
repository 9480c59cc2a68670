import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import jwt from 'jsonwebtoken';
import { waitFor } from '../../scripts/support/wait';
import { useWorkbench } from './use-workbench';

const SECRET = 'a secret for tests';
const token = jwt.sign('{"sub":"ada","id":9007199254740993,"iat":1600000000,"exp":4000000000}', SECRET);
const { publicKey, privateKey } = generateKeyPairSync('ec', {
  namedCurve: 'P-256',
  publicKeyEncoding: { type: 'spki', format: 'pem' },
  privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
});

describe('editing and making a token, by mouse and keyboard', () => {
  const workbench = useWorkbench(() => ({
    settings: { 'files.readonlyInclude': { '**/locked.py': true } },
    files: {
      '.env': `PORT=1\nJWT_SECRET=${SECRET}\n`,
      'auth.py': `token = "${token}"\n`,
      'private.py': `token = "${token}"\n`,
      'locked.py': `token = "${token}"\n`,
      'stranger.py': `token = "${jwt.sign({ sub: 'ada' }, 'not in the project')}"\n`,
      'graph.txt': jwt.sign({}, 'unknown', { header: { nonce: 'n' } }),
      'paseto.txt': `v4.local.${'A'.repeat(120)}`,
      'es/key.pem': privateKey,
      'es/old.txt': jwt.sign({ iss: 'issuer' }, privateKey, { algorithm: 'ES256', keyid: 'one' }),
      'es/new.txt': 'Bearer ',
    },
  }));
  const press = (key: string) => workbench().page.keyboard.press(key);
  const shows = (pattern: RegExp) =>
    waitFor(`${pattern} in the editor`, async () => pattern.test(await workbench().editor.text()));
  const onDisk = (file: string) => readFileSync(join(workbench().folder, file), 'utf8');

  /** The line of links comes last, and moves the text. */
  const opened = () => workbench().editor.root.getByText('Save to sign').waitFor();

  async function edit(file: string) {
    await workbench().openFile(file);
    await workbench().editor.runFromContextMenu('eyJ', 'Edit Token…');
    await opened();
  }

  async function type(over: string, text: string) {
    await workbench().editor.select(over);
    await workbench().page.keyboard.type(text);
  }

  /** VS Code drops a save that coincides with an automatic one. The key goes round that. */
  const saveFromPalette = () =>
    waitFor('the signature', async () => {
      await workbench().runCommand('File: Save');
      return workbench()
        .editor.root.getByText('Signed, and')
        .waitFor({ timeout: 10_000 })
        .then(() => true);
    });

  async function saveThatFile(file: string) {
    const before = onDisk(file);
    await workbench().notifications.press('Save That File');
    return waitFor('the new token', () => onDisk(file) !== before && /eyJ[\w.-]+/.exec(onDisk(file))[0]);
  }

  afterEach(async () => {
    const tabs = workbench().page.locator('.tabs-container .tab');
    await waitFor('the editors to close', async () => {
      await workbench().runCommand('View: Revert and Close Editor');
      return (await tabs.count()) === 0;
    });
  });

  it('edits from the hover with the key in the project, again and again, and keeps bad JSON', async () => {
    const { editor, notifications, quickInput } = workbench();
    await workbench().openFile('auth.py');
    await editor.hover('eyJ', 'Edit');
    await editor.clickHoverLink('Edit');
    await editor.root.getByText('Save to sign and replace the token in auth.py').waitFor();
    await waitFor('the dates', async () =>
      /2020-09-13 .* ago,2096-10-02/.test((await editor.inlayHints()).join()),
    );

    await type('ada', 'grace');
    await press('ControlOrMeta+s');
    await notifications.shown(/^Replaced the token in auth\.py\. It is signed with the key in \.env:2\.$/);
    await editor.root.getByText('Signed, and put into auth.py').waitFor();
    const first = await saveThatFile('auth.py');
    assert.equal(jwt.verify(first, SECRET).sub, 'grace');
    assert.match(Buffer.from(first.split('.')[1], 'base64url').toString(), /"id":9007199254740993,/);

    await type('1600000000', 'soon');
    await press('ControlOrMeta+s');
    await notifications.shown(/^Not signed\. Line 8: This is not JSON/);
    await shows(/grace[^]*soon/);
    await notifications.clear();
    await type('soon', '1');
    await waitFor('the question', async () => {
      await editor.root.getByText('Set Expiry…').click();
      return quickInput.field.waitFor({ timeout: 5_000 }).then(() => true);
    });
    await quickInput.answer(/offset from now/, '2099-01-01');
    await shows(/4070908800/);
    await saveFromPalette();
    const { sub, iat, exp } = jwt.verify(await saveThatFile('auth.py'), SECRET);
    assert.deepEqual([sub, iat, exp], ['grace', 1, 4070908800]);
  });

  it('makes a new token as the nearest one whose key is in the project, at the cursor', async () => {
    const { notifications, editor } = workbench();
    await workbench().openFile('es/new.txt');
    await editor.click('Bearer');
    await press('End');
    await workbench().runCommand('CredLens: New Test Token…');
    await editor.root.getByText('Save to sign and insert into new.txt').waitFor();
    await type('test-user', 'ada');
    await press('ControlOrMeta+s');
    await notifications.shown(/^Inserted the token into new\.txt\. .* es\/key\.pem:2/);
    const made = await saveThatFile('es/new.txt');
    assert.equal(onDisk('es/new.txt'), `Bearer ${made}`);
    const { header, payload } = jwt.verify(made, publicKey, { issuer: 'issuer', complete: true });
    assert.deepEqual([header.kid, payload.sub], ['one', 'ada']);
  });

  it('asks for a key that is not there, and loses nothing to Escape, a wrong key or a closed tab', async () => {
    const { notifications, quickInput } = workbench();
    await edit('stranger.py');
    await type('ada', 'grace');
    await press('ControlOrMeta+s');
    await quickInput.shown(/secret that signed/);
    assert.ok(await quickInput.isMasked());
    await press('Escape');
    await workbench().runCommand('View: Close Editor');
    await notifications.shown(/not put into stranger\.py/);
    await notifications.press('Reopen');
    await shows(/grace/);
    await press('ControlOrMeta+s');
    await quickInput.answer(/secret that signed/, '"not in the project"');
    await quickInput.shown(/without its quotes/);
    await quickInput.pick('Try another key');
    await quickInput.answer(/Try again/, 'not in the project');
    assert.equal(jwt.verify(await saveThatFile('stranger.py'), 'not in the project').sub, 'grace');
  });

  it('offers the token to copy where the file is read-only', async () => {
    const { notifications, editor, page } = workbench();
    await workbench().openFile('locked.py');
    await editor.click('eyJ');
    await workbench().runCommand('CredLens: Edit Token…');
    await opened();
    await type('ada', 'grace');
    await press('ControlOrMeta+s');
    await notifications.shown(/^locked\.py is read-only, so nothing was overwritten/);
    await notifications.press('Copy');
    const copied = () => page.evaluate('navigator.clipboard.readText()');
    assert.equal((await waitFor('the copy', async () => jwt.verify(await copied(), SECRET))).sub, 'grace');
    await shows(/grace/);
  });

  it('says of a Graph token and a PASETO why it asks for no key', async () => {
    for (const [file, text, message] of [
      ['graph.txt', 'eyJ', /only Graph can verify it/],
      ['paseto.txt', 'local', /PASETO library/],
    ]) {
      await workbench().openFile(file);
      await workbench().editor.click(text);
      await workbench().runCommand('CredLens: Verify…');
      await workbench().notifications.shown(message);
    }
  });

  it('keeps what is typed out of the profile, where the unsaved text of a file does go', async () => {
    const { editor, notifications, page } = workbench();
    /** A backup falls due sooner for the draft than for text that is typed after it. */
    async function assertNotStored(marker: string, control: string) {
      await press('ControlOrMeta+1');
      await press('ControlOrMeta+End');
      await page.keyboard.type(control, { delay: 100 });
      await waitFor(
        'the backup of the file',
        async () => (await workbench().storesHolding(control)).length > 0,
      );
      assert.deepEqual(await workbench().storesHolding(marker), []);
    }
    await edit('private.py');
    await type('ada', 'zqunsigned');
    await assertNotStored('zqunsigned', '#zqfirstcontrol');
    assert.ok((await editor.text()).includes(token.slice(0, 60)), 'An automatic save signs nothing.');

    await press('ControlOrMeta+2');
    await saveFromPalette();
    await saveThatFile('private.py');
    await type('1600000000', 'zqbroken');
    await press('ControlOrMeta+s');
    await notifications.shown(/^Not signed/);
    await assertNotStored('zqbroken', '#zqsecondcontrol');
    assert.deepEqual(await workbench().storesHolding('zqunsigned'), []);

    await page.reload();
    await shows(/zqsecondcontrol/);
    await page.locator('.tab', { hasText: 'jwt-draft' }).waitFor({ state: 'hidden' });
    assert.deepEqual(await workbench().storesHolding('zq(?:unsigned|broken)'), []);
  });
});
