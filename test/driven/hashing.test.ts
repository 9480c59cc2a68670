import assert from 'node:assert/strict';
import { createHash, pbkdf2Sync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifySync } from '@node-rs/argon2';
import bcrypt from 'bcrypt';
import { waitFor } from '../../scripts/support/wait';
import { readCases } from '../support/cases';
import { useWorkbench } from './use-workbench';

const hash = bcrypt.hashSync('hunter2', 4);
const costing = (cost: number) => hash.replace('$04$', () => `$${cost}$`);

const inConfig = (id: string) =>
  readCases('corpus/config-hashes.jsonl').find(({ scheme }) => scheme === id).text;
const realm = `{${inConfig('keycloak-pbkdf2')}}`;
const postgres = `md5${createHash('md5').update('hunter2alice').digest('hex')}`;

describe('hashing and verifying, by mouse and keyboard', () => {
  const workbench = useWorkbench(() => ({
    files: {
      'verify.txt': [
        `cheap ${hash} # hunter2`,
        `endless ${costing(31)}`,
        `cut ${costing(10).slice(0, 50)}`,
      ].join('\n'),
      'realm.json': realm,
      'definitions.json': inConfig('rabbitmq'),
      'postgres.env': `PGPASSWORD=${postgres}\n`,
      'django.txt': 'second-one\n',
      'with.txt': 'first-one\n',
      'typed.sh': 'HASH="";\n',
      'long.txt': `${'é'.repeat(37)}\n`,
      'changed.txt': 'old-text\n',
      'docker-compose.yml': `env:\n  - HASH=${hash}\n`,
      'compose.yaml': `env:\n  - HASH=${hash.replaceAll('$', '$$$$')}\n`,
    },
  }));

  async function verify(text: string) {
    await workbench().openFile('verify.txt');
    await workbench().editor.click(text);
    await workbench().runCommand('CredLens: Verify…');
  }
  const written = (pattern: RegExp) =>
    waitFor(String(pattern), async () => pattern.exec(await workbench().editor.text())?.[0]);

  it('names the slip behind a mismatch, and asks again', async () => {
    await verify('$2b$04$');
    await workbench().quickInput.answer(/The password/, 'hunter2 ');
    await workbench().notifications.shown(/^No match\. It matches without the trailing space/);
    await workbench().quickInput.answer(/No match\. Try again/, 'hunter2');
    await workbench().notifications.shown(/^Match/);
  });

  it('tries the text beside a hash when the button is pressed', async () => {
    await verify('$2b$04$');
    await workbench().quickInput.root.getByRole('button', { name: 'Try the text beside the hash' }).click();
    await workbench().notifications.shown(/^Match\. The password is the text at line 1, column 70/);
  });

  it('names the damage of a cut hash, without asking for a password', async () => {
    await verify('$2b$10$');
    await workbench().notifications.shown(/^Malformed bcrypt hash.*50 characters/);
  });

  it('asks before a slow hash, with the estimate, and Cancel stops it', async () => {
    const { quickInput, notifications } = workbench();
    await verify('$2b$31$');
    await quickInput.answer(/The password/, 'hunter2');
    await quickInput.shown(/This will take about 1 day/);
    await quickInput.pick('Start');
    await notifications.shown(/Verifying/);
    await notifications.press('Cancel');
    await waitFor('the progress to end', async () => (await notifications.messages()).length === 0);

    await verify('$2b$04$');
    await quickInput.answer(/The password/, 'hunter2');
    await notifications.shown(/^Match/);
  });

  it('picks a scheme and its cost, and names the range of a bad one', async () => {
    const { editor, quickInput } = workbench();
    await workbench().openFile('with.txt');
    await editor.select('first-one');
    await editor.runFromContextMenu('first-one', 'Hash Selection With…');
    await quickInput.pick(/^argon2id/);
    await quickInput.answer(/Options: m \(memory in KiB\)/, 't=0');
    await quickInput.shown(/\b1 to \d/);
    await quickInput.answer(/argon2id/, 'm=64 t=1');
    assert.ok(verifySync(await written(/\$argon2id\$v=19\$m=64,t=1,\S+/), 'first-one'));
  });

  it("gives a framework's own default for its name", async () => {
    const { editor, quickInput, page } = workbench();
    await workbench().openFile('django.txt');
    await editor.select('second-one');
    await editor.runFromContextMenu('second-one', 'Hash Selection With…');
    await quickInput.shown(/1\/2/);
    await page.keyboard.type('django');
    const first = quickInput.root.locator('.monaco-list-row[data-index="0"]');
    await waitFor('the ranking', async () => (await first.innerText()).startsWith('django-pbkdf2'));
    await page.keyboard.press('Enter');
    await quickInput.answer(/Options:/, '10');
    await written(/^pbkdf2_sha256\$10\$/);
  });

  it('asks for the name that a PostgreSQL hash lacks', async () => {
    await workbench().openFile('postgres.env');
    await workbench().editor.click(postgres);
    await workbench().runCommand('CredLens: Verify…');
    await workbench().quickInput.answer(/Whose hash/, 'alice');
    await workbench().quickInput.answer(/The password/, 'hunter2');
    await workbench().notifications.shown(/^Match.*postgres-md5/);
  });

  async function rehashed(file: string, value: string) {
    await workbench().openFile(file);
    await workbench().editor.click(value.slice(0, 12));
    await workbench().runCommand('CredLens: Rehash…');
    await workbench().quickInput.answer(/Its password/, 'changeit');
    await waitFor('the new hash', async () => !(await workbench().editor.text()).includes(value));
    return JSON.parse(await workbench().editor.text());
  }

  it("rehashes Keycloak's record in all its fields, as one undo step", async () => {
    const { credentials } = await rehashed('realm.json', /value\W+([^\\]+)/.exec(realm)[1]);
    const { value, salt } = JSON.parse(credentials[0].secretData);
    assert.equal(JSON.parse(credentials[0].credentialData).hashIterations, 600_000);
    assert.ok(!realm.includes(salt));
    const key = pbkdf2Sync('changeit', Buffer.from(salt, 'base64'), 600_000, 64, 'sha256');
    assert.equal(value, key.toString('base64'));
    await workbench().editor.hover(value.slice(0, 12), 'Keycloak PBKDF2', 'meets the OWASP minimum');
    await workbench().page.keyboard.press('ControlOrMeta+z');
    await waitFor('the old text', async () => (await workbench().editor.text()) === realm);
  });

  it("rehashes RabbitMQ's record with a new salt", async () => {
    const user = await rehashed('definitions.json', JSON.parse(inConfig('rabbitmq')).password_hash);
    const bytes = Buffer.from(user.password_hash, 'base64');
    const digest = createHash('sha256').update(bytes.subarray(0, 4)).update('changeit').digest();
    assert.deepEqual(bytes.subarray(4), digest);
  });

  it('asks in a masked box when nothing is selected, and escapes for the shell', async () => {
    const { editor, quickInput, page } = workbench();
    await workbench().openFile('typed.sh');
    await editor.click('HASH');
    for (const key of ['End', 'ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key);
    await workbench().runCommand('CredLens: Hash Selection');
    await quickInput.shown(/The password to hash/);
    assert.ok(await quickInput.isMasked());
    await quickInput.answer(/The password to hash/, 'typed');
    assert.ok(
      bcrypt.compareSync('typed', (await written(/(?<=")\\\$2b\\\$12\\\$.{53}(?=")/)).replaceAll('\\', '')),
    );
  });

  it('counts bytes, not characters, and can go on with plain bcrypt', async () => {
    await workbench().openFile('long.txt');
    await workbench().editor.select('é'.repeat(37));
    await workbench().runCommand('CredLens: Hash Selection');
    await workbench().quickInput.shown(/74 bytes/);
    await workbench().quickInput.pick('Go on with plain bcrypt');
    assert.ok(bcrypt.compareSync('é'.repeat(36), await written(/^\$2b\$12\$.{53}/)));
  });

  it('offers the result to copy when the text has changed', async () => {
    const { editor, quickInput, notifications, page } = workbench();
    await workbench().openFile('changed.txt');
    await editor.select('old-text');
    await workbench().runCommand('CredLens: Hash Selection With…');
    await quickInput.pick(/^bcrypt(?!-)/);
    await quickInput.shown(/Options:/);
    // The box stays open while the editor has the focus.
    await editor.root.click({ position: { x: 300, y: 300 } });
    await page.keyboard.type('more');
    await quickInput.answer(/Options:/, '4');
    await notifications.shown(/nothing was overwritten/);
    assert.equal(await editor.text(), 'old-text\nmore');
    await notifications.press('Copy');
  });

  it('rehashes from the quick fix, only with the right password, in the same wrapping', async () => {
    const { editor, quickInput, notifications } = workbench();
    await workbench().openFile('compose.yaml');
    await editor.click('$$2b$$04');
    await workbench().runQuickFix('Rehash…');
    await quickInput.answer(/verified first/, 'wrong');
    await notifications.shown(/^No match/);
    assert.match(await editor.text(), /\$\$04\$\$/);
    await quickInput.answer(/No match\. Try again/, 'hunter2');
    assert.ok(bcrypt.compareSync('hunter2', (await written(/\$\$2b\$\$12\$\$.{53}/)).replaceAll('$$', '$')));
  });

  it('calibrates, says what it measured, and saves the result', async () => {
    const { quickInput, notifications, folder } = workbench();
    await workbench().runCommand('CredLens: Calibrate Cost…');
    await quickInput.pick('Argon2id');
    await quickInput.pick(/^500 ms/);
    await quickInput.pick(/^16 MiB/);
    await notifications.shown(/this machine, in JavaScript: your server is what counts/);
    await notifications.press('Save for Workspace');
    await notifications.shown(/^Saved m=\d+ .* in the workspace settings.* still uses bcrypt/);
    await waitFor('the settings', () => {
      const settings = JSON.parse(readFileSync(join(folder, '.vscode', 'settings.json'), 'utf8'));
      return (
        !('credlens.hash.scheme' in settings) && settings['credlens.hash.parameters'].argon2id.m <= 16_384
      );
    });
  });

  it('warns that the right password still fails where Compose expands the hash', async () => {
    const { editor, quickInput, notifications } = workbench();
    await workbench().openFile('docker-compose.yml');
    await editor.hover(hash, 'Verify');
    await editor.clickHoverLink('Verify');
    await quickInput.answer(/The password/, 'hunter2');
    await notifications.shown(/^Match\. But a login will still fail.* Compose\. Write each one as \$\$\./);
  });
});
