import assert from 'node:assert/strict';
import jwt from 'jsonwebtoken';
import { useWorkbench } from './use-workbench';

const DUMP = `${jwt.sign({ exp: 1_600_000_000 }, 'key')}\n`.repeat(60_000);
const FILES = Object.fromEntries(Array.from({ length: 8 }, (_, index) => [`dump-${index}.txt`, DUMP]));

describe('Scan Workspace, on a folder that takes long', () => {
  const workbench = useWorkbench(() => ({ files: FILES }));

  it('ends at Cancel, and says that it did not read all', async () => {
    const { page } = workbench();
    await workbench().runCommand('CredLens: Scan Workspace');
    await workbench().notifications.shown(/Scanning the workspace/);
    await workbench().notifications.press('Cancel');
    await workbench().runCommand('CredLens: Focus on CredLens View');
    const message = await page.getByText(/^Read \d+ files?, cancelled/).innerText();
    assert.ok(Number(/\d+/.exec(message)?.[0]) < Object.keys(FILES).length, message);
  });
});
