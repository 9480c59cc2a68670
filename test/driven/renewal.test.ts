import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import jwt from 'jsonwebtoken';
import { temporaryFolder } from '../../scripts/support/folders';
import { waitFor } from '../../scripts/support/wait';
import { CERTIFICATES, CLIENT_PKCS12, derOf, endOf } from '../support/certificates';
import { useWorkbench } from './use-workbench';

const DAY = 86_400;
const SECRET = 'three lines above';
const endingIn = (days: number, sub: string, secret = SECRET) =>
  jwt.sign({ sub, exp: Math.floor(Date.now() / 1000) + days * DAY }, secret, { noTimestamp: true });

const OLD = endingIn(-3, 'ada');
const { root, client, p384 } = CERTIFICATES;

/** 12 copies. Saving through an editor would trim the spaces, and make the line ends alike. */
const copiesOf = (token: string) => ({
  'auth.js': `const secret = '${SECRET}';  \n\n\nconst token = '${token}';\nuse('${token}');\n`,
  'api.http': `\ufeffGET /a\r\nAuthorization: Bearer ${token}  \n\r\nGET /b?t=${token}\r\n# ${token}`,
  'fixtures/users.json': JSON.stringify({ a: token, b: token, c: JSON.stringify({ token }) }),
  'k8s/secret.yaml': `data:\n  t: ${Buffer.from(`${token}\n${token}`).toString('base64')}\n`,
  'smoke.sh': `A="${token}"\ncurl -H "Authorization: Bearer ${token}"\n`,
});

describe('renewing everywhere', () => {
  const workbench = useWorkbench(() => ({
    theme: 'light',
    files: {
      ...copiesOf(OLD),
      '.vscode/settings.json': JSON.stringify({ 'files.trimTrailingWhitespace': true }),
      'certs/client.pem': client.pem,
      'certs/ca.pem': root.pem + root.key,
      'lone.pem': p384.pem,
      'soon/a.txt': endingIn(2, 'grace'),
      'soon/b.txt': endingIn(3, 'edsger'),
      'soon/c.txt': endingIn(4, 'alan', 'nowhere to be found'),
    },
  }));
  const pathOf = (path: string) => join(workbench().folder, path);
  const read = (path: string) => readFileSync(pathOf(path), 'utf8');
  const holds = (token: string) =>
    waitFor('the five files', () => {
      for (const [path, content] of Object.entries(copiesOf(token))) assert.equal(read(path), content);
      return true;
    });
  const row = (text: string | RegExp) =>
    workbench().page.locator('.part.panel .monaco-list-row', { hasText: text });

  it('renews 12 copies in 5 files in three steps, and undoes that in one', async () => {
    const { editor, quickInput, notifications, page } = workbench();
    chmodSync(pathOf('smoke.sh'), 0o755);
    await workbench().openFile('auth.js');
    await editor.hover('eyJ', /JWT/);
    await editor.clickHoverLink('Renew…');
    await quickInput.answer(/new lifetime/, '10y');
    const plan = await quickInput.shown(/Renew 12 copies in 5 files/);
    assert.match(plan, /key in auth\.js:1[^]*api\.http:2\s*3 copies[^]*smoke\.sh:1\s*2 copies/);
    await holds(OLD);
    await page.keyboard.press('Enter');
    await notifications.shown(/^Renewed 12 copies in 5 files until .* with the key in auth\.js:1\.$/);

    const [renewed] = /eyJ[\w.-]+/.exec(read('smoke.sh'));
    assert.equal(jwt.verify(renewed, SECRET).sub, 'ada');
    await holds(renewed);
    assert.equal(statSync(pathOf('smoke.sh')).mode & 0o777, 0o755);

    await page.keyboard.press('ControlOrMeta+z');
    await notifications.shown(/undone in 5 files/);
    await holds(OLD);
    await page.keyboard.press('ControlOrMeta+Shift+z');
    await notifications.shown(/made again in 5 files/);
    await holds(renewed);
    await notifications.clear();
  });

  it('renews a certificate from its quick fix, with its issuer and its keystore', async () => {
    const { editor, quickInput, notifications } = workbench();
    writeFileSync(pathOf('certs/client.der'), derOf(client.pem));
    writeFileSync(pathOf('certs/client.p12'), CLIENT_PKCS12);
    await workbench().openFile('certs/client.pem');
    await editor.hover('BEGIN', 'Renew…');
    await editor.click('BEGIN');
    await workbench().runQuickFix('Renew Test Certificate…');
    await quickInput.answer(/new lifetime/, '1y');
    await quickInput.shown(/client\.p12:1[^]*ca\.pem:1.*issuer/s);
    await quickInput.pick('Renew 4 copies in 4 files');
    await notifications.shown(/4 files until/);
    assert.notDeepEqual(readFileSync(pathOf('certs/client.p12')), CLIENT_PKCS12);

    const [leaf, ca] = ['certs/client.pem', 'certs/ca.pem'].map(read);
    assert.ok(new X509Certificate(leaf).verify(new X509Certificate(ca).publicKey));
    assert.ok([leaf, ca].every((each) => endOf(each) > Date.now()));
    assert.deepEqual(readFileSync(pathOf('certs/client.der')), derOf(leaf));

    await notifications.press('Undo');
    await notifications.shown(/undone in 4 files/);
    assert.deepEqual(readFileSync(pathOf('certs/client.p12')), CLIENT_PKCS12);
    assert.deepEqual(['certs/client.pem', 'certs/ca.pem'].map(read), [client.pem, root.pem + root.key]);
    assert.deepEqual(readFileSync(pathOf('certs/client.der')), derOf(client.pem));
    await notifications.clear();
  });

  it('asks for a key that is not in the project, again after a wrong one', async () => {
    const { editor, quickInput, notifications } = workbench();
    const outside = join(temporaryFolder(), 'lone.key');
    await workbench().openFile('lone.pem');
    await editor.runFromContextMenu('BEGIN', 'Renew Test Certificate…');
    await quickInput.answer(/new lifetime/, '1y');
    for (const [key, question] of [
      [root.key, /signed by CN=p384/],
      [p384.key, /did not sign the certificate/],
    ]) {
      await quickInput.shown(question);
      writeFileSync(outside, key);
      await quickInput.pick('Choose a key file…');
      await quickInput.shown(/lone\.pem/);
      // The dialog drops an Enter that comes while it lists another folder.
      await quickInput.pick('lone.key', outside);
    }
    await notifications.shown(/^Renewed until/);
    await notifications.clear();
    assert.equal(read('lone.pem'), p384.pem);
    await workbench().runCommand('File: Save');
    await waitFor('the new certificate', () => endOf(read('lone.pem')) > Date.now());
  });

  it('renews a row and a group of the view, and names what has no key', async () => {
    const { quickInput, notifications } = workbench();
    const isRenewed = (path: string) => jwt.verify(read(path), SECRET).exp > Date.now() / 1000 + 300 * DAY;
    await workbench().runCommand('CredLens: Scan Workspace');
    await row('soon/a.txt').hover();
    await row('soon/a.txt').getByRole('button', { name: 'Renew…' }).click();
    await quickInput.answer(/new lifetime/, '1y');
    await quickInput.pick('Renew 1 copy in 1 file');
    await notifications.shown(/^Renewed until/);
    assert.deepEqual(['soon/a.txt', 'soon/b.txt'].map(isRenewed), [true, false]);
    await notifications.clear();

    await row(/^Ends soon\s*2/).hover();
    await row(/^Ends soon/)
      .getByRole('button', { name: 'Renew All…' })
      .click();
    await quickInput.answer(/new lifetime/, '1y');
    await quickInput.pick('Renew 1 copy in 1 file');
    await notifications.shown(/Not renewed: soon\/c\.txt \(The secret that signed it was not found/);
    assert.ok(isRenewed('soon/b.txt'));
  });
});
