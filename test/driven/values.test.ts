import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import bcrypt from 'bcrypt';
import { waitFor } from '../../scripts/support/wait';
import { useWorkbench } from './use-workbench';

const hash = bcrypt.hashSync('hunter2', '$2b$04$mgSKvgmUQwKjapYSF/k1S.');

describe('a value, from the palette', () => {
  const workbench = useWorkbench(() => ({
    files: {
      'compose.yaml': [
        'services:',
        '  app:',
        '    image: demo',
        '    env_file: [.env, config/db.env]',
        '    environment:',
        '      INLINE: pa$$word',
        '',
      ].join('\n'),
      '.env': 'ADMIN_HASH=hunter2\n',
      'config/db.env': `DB_HASH=${hash}\n`,
      'users.yaml': `ann: ${hash}\nbob: "caf\\u00e9"\nbob-hash: ${bcrypt.hashSync('café', 4)}\n`,
      'locked.ps1': '$hash = "hunter2"\n',
    },
    settings: { 'files.readonlyInclude': { '**/locked.ps1': true } },
  }));

  /** Saves the file once it matches. */
  async function saved(file: string, pattern: RegExp) {
    await waitFor(String(pattern), async () => pattern.test(await workbench().editor.text()));
    await workbench().runCommand('File: Save All');
    await waitFor('the saved file', () => pattern.test(readFileSync(join(workbench().folder, file), 'utf8')));
  }

  /** What the container would get. The rest of the test is skipped without Compose. */
  function composed(test: Mocha.Context, name: string): string {
    const options = { cwd: workbench().folder, encoding: 'utf8' } as const;
    const { error, stdout } = spawnSync('docker-compose', ['config', '--format', 'json'], options);
    if (error) test.skip();
    return JSON.parse(stdout).services.app.environment[name].replaceAll('$$', '$');
  }

  it('is hashed in an env file so that Compose passes it on whole', async function () {
    await workbench().openFile('.env');
    await workbench().editor.select('hunter2');
    await workbench().runCommand('CredLens: Hash Selection');
    await saved('.env', /^ADMIN_HASH='\$2b\$\S{56}'$/m);
    assert.ok(bcrypt.compareSync('hunter2', composed(this, 'ADMIN_HASH')));
  });

  it('gets a warning where it was pasted, and the quick fix mends it', async function () {
    await workbench().openFile('config/db.env');
    await workbench().editor.hover('mgSKvgm', /mangled by Compose[^]*single quotes/);
    await workbench().editor.click('mgSKvgm');
    await workbench().runQuickFix('Put the value in single quotes');
    await saved('config/db.env', /^DB_HASH='/);
    assert.equal(composed(this, 'DB_HASH'), hash);
  });

  it('is asked for where $$ makes two passwords', async function () {
    await workbench().openFile('compose.yaml');
    await workbench().editor.select('pa$$word');
    await workbench().runCommand('CredLens: Hash Selection');
    await workbench().quickInput.shown(
      /Which is the password[^]*reads it\s*pa\$word[^]*written\s*pa\$\$word/,
    );
    await workbench().quickInput.pick(/As the program reads it/);
    await saved('compose.yaml', /INLINE: \$\$2b/);
    assert.ok(bcrypt.compareSync('pa$word', composed(this, 'INLINE')));
  });

  it('replaces the whole hash under the cursor', async () => {
    await workbench().openFile('users.yaml');
    await workbench().editor.click('mgSKvgm');
    await workbench().runCommand('CredLens: Hash Selection');
    await workbench().quickInput.answer(/replaces the one under the cursor/, 'new');
    const written = await waitFor(
      'a new hash',
      async () => /ann: (\$2b\$12\S+)/.exec(await workbench().editor.text())?.[1],
    );
    assert.ok(bcrypt.compareSync('new', written));
  });

  it('is verified as the program reads it', async () => {
    await workbench().openFile('users.yaml');
    await workbench().editor.click('$2b$04$');
    await workbench().editor.select('caf\\u00e9', { add: true });
    await workbench().runCommand('CredLens: Verify…');
    await workbench().notifications.shown(/^Match\..* as the program reads it/);
  });

  it('is copied in the form that suits a read-only file', async () => {
    await workbench().openFile('locked.ps1');
    await workbench().editor.select('hunter2');
    await workbench().runCommand('CredLens: Hash Selection');
    await workbench().notifications.shown(/read-only.* ready to copy/);
    await workbench().notifications.press('Copy');
    await workbench().openFile('users.yaml');
    await workbench().editor.select('bob-hash');
    await workbench().page.keyboard.press('ControlOrMeta+V');
    await waitFor('the escaped hash', async () => /`\$2b`\$12`\$/.test(await workbench().editor.text()));
  });
});
