import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { readCases } from '../support/cases';
import { useWorkbench } from './use-workbench';

const [first, second] = readCases('hashes/firebase.jsonl');
const [des] = readCases('hashes/des-crypt.jsonl');
const exportOf = ({ hash, salt }) =>
  JSON.stringify({ users: [{ localId: 'u1', passwordHash: hash, salt }] }, null, 2);
const configOf = ({ config }) =>
  `hash_config {\n  base64_signer_key: ${config.signerKey},\n  base64_salt_separator: ${config.saltSeparator},\n` +
  `  rounds: ${config.rounds},\n  mem_cost: ${config.memCost},\n}\n`;

describe('passwords of other programs, by mouse and keyboard', () => {
  const workbench = useWorkbench(() => ({
    files: {
      'users.json': exportOf(first),
      'other.json': exportOf(second),
      'hash_config.txt': configOf(first),
      '.htpasswd': `ann:${des.hash}\nbob:2ab96390c7dbe3439de74d0c9b0b1767\n`,
    },
  }));

  async function verify(file: string, text: string) {
    await workbench().openFile(file);
    await workbench().editor.hover(text, 'Verify');
    await workbench().editor.clickHoverLink('Verify');
  }

  it("verifies a Firebase record with the project's hash_config, and names that after a mismatch", async () => {
    const { quickInput, notifications } = workbench();
    await verify('users.json', first.hash.slice(0, 12));
    await quickInput.answer(/The password/, 'wrong');
    await notifications.shown(/^No match\. The hash_config in hash_config\.txt:2 must be/);
    await quickInput.answer(/Try again/, first.password);
    await notifications.shown(/^Match\. This is the password of this firebase-scrypt hash/);
  });

  it('asks for the hash_config where the project has none', async () => {
    const { quickInput, notifications, page, folder } = workbench();
    rmSync(join(folder, 'hash_config.txt'));
    await page.evaluate(`navigator.clipboard.writeText(${JSON.stringify(configOf(second))})`);
    await verify('other.json', second.hash.slice(0, 12));
    await quickInput.pick('on the clipboard');
    await quickInput.answer(/The password/, second.password);
    await notifications.shown(/^Match/);
  });

  it('verifies a DES line, and names a bare digest', async () => {
    await verify('.htpasswd', des.hash);
    await workbench().quickInput.answer(/The password/, des.password);
    await workbench().notifications.shown(/^Match\. This is the password of this des-crypt hash/);
    await workbench().editor.hover('2ab96390', 'bare MD5 digest, which Apache cannot read', 'Hash Again');
  });
});
