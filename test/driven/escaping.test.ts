import assert from 'node:assert/strict';
import bcrypt from 'bcrypt';
import { waitFor } from '../../scripts/support/wait';
import { useWorkbench } from './use-workbench';

const hash = bcrypt.hashSync('hunter2', '$2b$10$mgSKvgmUQwKjapYSF/k1S.');
const doubled = hash.replaceAll('$', '$$$$');

describe('a mangled hash, by mouse and keyboard', () => {
  const workbench = useWorkbench(() => ({
    files: {
      '.htpasswd': `ann:${doubled}\n`,
      'stack.yml': `services:\n  app:\n    image: demo\n    environment:\n      - HASH='${doubled}'\n`,
      'setup.sh': `echo 'HASH=${doubled}' >> compose.yaml\n`,
      '.env': `HASH='${hash}'\n`,
      'package.json': '{ "dependencies": { "next": "*" } }',
      'app.log': 'hash is $2b$10/ht7i0u\n',
    },
  }));

  async function run(command: string, file: string, password?: string) {
    await workbench().openFile(file);
    await workbench().editor.click(file === 'app.log' ? 'ht7i0u' : 'mgSKvgm');
    await workbench().runCommand(`CredLens: ${command}…`);
    if (password) await workbench().quickInput.answer(/password/, password);
  }
  const written = (pattern: RegExp) =>
    waitFor(String(pattern), async () => pattern.exec(await workbench().editor.text())?.[1]);

  it('matches with a warning in an htpasswd file, and the quick fix mends it', async () => {
    await run('Verify', '.htpasswd', 'hunter2');
    await workbench().notifications.shown(
      /^Match\. .* reading each \$\$ as \$\. But a login will still fail/,
    );
    await workbench().editor.click('mgSKvgm');
    await workbench().runQuickFix('Write each $$ as $');
    assert.equal(await written(/ann:(\$2\S+)/), hash);
  });

  it('loses the quotes that Compose would keep', async () => {
    await workbench().openFile('stack.yml');
    await workbench().editor.hover('mgSKvgm', /quotes around it are part of the value/);
    await workbench().editor.click('mgSKvgm');
    await workbench().runQuickFix('Remove the quotes around the hash');
    assert.equal(await written(/HASH=(\$\S+)/), doubled);
  });

  it('has a note where a later reader may undo the escapes', async () => {
    await run('Verify', 'setup.sh', 'other');
    await workbench().notifications.shown(/^No match\..*pepper or prehash/);
    await workbench().quickInput.answer(/No match\. Try again/, 'hunter2');
    await workbench().notifications.shown(/^Match\. .* A login works only if a later reader/);
    await workbench().editor.hover('mgSKvgm', /written with \$\$ for \$/);
  });

  it('is rehashed in the form that survives Next.js', async () => {
    await workbench().openFile('.env');
    await workbench().editor.hover('mgSKvgm', /mangled by Next\.js/);
    await run('Rehash', '.env', 'hunter2');
    const escaped = await written(/HASH='(\\\$2b\\\$12\\\$\S{53})'/);
    assert.ok(bcrypt.compareSync('hunter2', escaped.replaceAll('\\', '')));
  });

  it('is explained after it has been expanded', async () => {
    await run('Verify', 'app.log');
    await workbench().notifications.shown(/what is left of a bcrypt hash/);
  });
});
