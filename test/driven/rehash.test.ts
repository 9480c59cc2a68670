import assert from 'node:assert/strict';
import { pbkdf2Sync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import bcrypt from 'bcryptjs';
import { waitFor } from '../../scripts/support/wait';
import { useWorkbench } from './use-workbench';

const PASSWORD = 'hunter2';
const django = (count: number, salt: string) =>
  `pbkdf2_sha256$${count}$${salt}$${pbkdf2Sync(PASSWORD, salt, count, 32, 'sha256').toString('base64')}`;
const hash = (cost: string) => bcrypt.hashSync(PASSWORD, `$2y$${cost}$k1SxQ7mAY1wbe3I0ZYh9Le`);

describe('Rehash, by mouse and keyboard', () => {
  const workbench = useWorkbench(() => ({
    theme: 'light',
    files: {
      '.vscode/settings.json': JSON.stringify({
        'credlens.hash.scheme': 'bcrypt',
        'credlens.hash.parameters': { bcrypt: { cost: 5 } },
      }),
      'users.json': `{"password": "${django(1_000_000, 'k1SxQ7mAY1wbe3I0ZYh9Le')}"}\n`,
      'seed.sql': `insert into users values ('${hash('06')}');\n`,
      'cut.sql': `insert into users values ('${hash('04').slice(0, 50)}');\n`,
      'compose.yaml': 'services:\n  app:\n    environment:\n      LOGIN: $2a$04/ht7i0u\n',
    },
  }));

  async function saved(file: string, pattern: RegExp) {
    const onDisk = () => readFileSync(join(workbench().folder, file), 'utf8');
    const before = onDisk();
    await workbench().runCommand('File: Save');
    await waitFor('the new hash', () => onDisk() !== before && pattern.test(onDisk()));
    return pattern.exec(onDisk());
  }

  async function rehash(file: string, text: string) {
    await workbench().openFile(file);
    await workbench().editor.click(text);
    await workbench().runCommand('CredLens: Rehash…');
    await workbench().quickInput.answer(/verified first/, PASSWORD);
  }

  it("asks before it leaves Django's format, and keeps its million iterations", async () => {
    const { quickInput, notifications } = workbench();
    await rehash('users.json', 'pbkdf2');
    await quickInput.shown(/Keep django-pbkdf2[^]*Change to bcrypt/);
    await quickInput.pick('Keep django-pbkdf2');
    await notifications.shown(/^Match\. The hash was replaced by a new django-pbkdf2 hash\.$/);
    const [made, salt] = await saved('users.json', /pbkdf2_sha256\$\d+\$(\w+)\$[^"]+/);
    assert.equal(made, django(1_000_000, salt));
  });

  it('keeps the variant, and names a lower cost that the settings ask for', async () => {
    await rehash('seed.sql', '$2y$');
    await workbench().notifications.shown(/It is weaker, .* cost from 6 to 5\.$/);
    assert.ok(bcrypt.compareSync(PASSWORD, (await saved('seed.sql', /\$2y\$05\$[^']+/))[0]));
  });

  it('replaces a cut hash from its quick fix', async () => {
    await workbench().openFile('cut.sql');
    await workbench().editor.click('$2y$');
    await workbench().runQuickFix('Hash the password again…');
    await workbench().quickInput.answer(/cannot check it/, PASSWORD);
    await workbench().notifications.shown(/^The damaged hash was replaced by a new bcrypt hash/);
    assert.ok(bcrypt.compareSync(PASSWORD, (await saved('cut.sql', /\$2y\$05\$[^']+/))[0]));
  });

  it('replaces a mangled hash from its hover, so that Compose leaves it whole', async () => {
    const { editor, quickInput, notifications } = workbench();
    await workbench().openFile('compose.yaml');
    await editor.hover('ht7i0u', 'mangled');
    await editor.clickHoverLink('Hash Again');
    await quickInput.answer(/cannot check it/, PASSWORD);
    await notifications.shown(/^The damaged hash was replaced/);
    const [, made] = await saved('compose.yaml', /LOGIN: (\$\$2a\$\$05\$\$.{53})\n/);
    assert.ok(bcrypt.compareSync(PASSWORD, made.replaceAll('$$', '$')));
  });

  it("says that a calibrated cost is too weak, and that the workspace's overrides it", async () => {
    const { quickInput, notifications } = workbench();
    await workbench().runCommand('CredLens: Calibrate Cost…');
    await quickInput.pick('scrypt');
    await quickInput.pick(/^50 ms/);
    await quickInput.pick(/^16 MiB/);
    await notifications.shown(/That is too weak: .* under OWASP's minimum/);
    await notifications.clear();

    await workbench().runCommand('CredLens: Calibrate Cost…');
    await quickInput.pick('bcrypt');
    await quickInput.pick(/^500 ms/);
    await notifications.press('Save for User');
    await notifications.shown(
      /in the user settings.* The settings of the workspace override it with cost=5\.$/,
    );
  });
});
