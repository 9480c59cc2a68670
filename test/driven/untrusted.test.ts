import assert from 'node:assert/strict';
import { waitFor } from '../../scripts/support/wait';
import { useWorkbench } from './use-workbench';

const BAIT = [
  '[a](command:workbench.action.quit)',
  '![b](https://example.invalid/b.png)',
  '<img src="https://example.invalid/c.png">',
  '$(zap) **d** www.example.invalid e@example.invalid',
  '\n```\n\n[f](command:g) \x1b[31m \u202eh',
];
const encoded = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');
const tokens = BAIT.map(
  (bait) => `${encoded({ alg: bait })}.${encoded({ [bait]: bait, exp: 1 })}.${'A'.repeat(43)}`,
);
const urls = BAIT.map(
  (bait) =>
    `https://example.invalid/${encodeURIComponent(bait).replace(/[()!*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)}?sv=2020-02-10&se=2020-01-01&sp=${encodeURIComponent(bait).replace(/[()!*]/g, '')}&sig=${'aB3x9'.repeat(9)}`,
);
const BAITED_NAME = '$(zap) [a](b) \u202e.txt';

describe('an untrusted workspace', () => {
  const workbench = useWorkbench(() => ({
    trusted: false,
    files: {
      '.vscode/settings.json': JSON.stringify({
        'credlens.hash.scheme': 'md5-crypt',
        'credlens.hash.parameters': { bcrypt: { cost: 4 } },
      }),
      'password.txt': 'hunter2\n',
      'bait.txt': [...tokens, ...urls].join('\n'),
      [BAITED_NAME]: `${encoded({ alg: 'none' })}.${encoded({ sub: BAIT[3], exp: Math.floor(Date.now() / 1000) })}.`,
    },
  }));

  it('cannot choose the scheme or cost of new hashes', async () => {
    await workbench().openFile('password.txt');
    await workbench().editor.select('hunter2');
    await workbench().runCommand('CredLens: Hash Selection');
    assert.match(
      await waitFor('a hash', async () => /^\$.*/.exec(await workbench().editor.text())?.[0]),
      /^\$2b\$12\$/,
    );
  });

  it('gets no link, image, icon or control into a hover', async () => {
    const { editor } = workbench();
    await workbench().openFile('bait.txt');
    for (const text of [...tokens, ...urls]) {
      assert.doesNotMatch(await editor.hover(text, 'Open Decoded'), /\u202e|(?![\t\n])\p{Cc}/u);
      // "Follow link" on a URL is VS Code's own.
      const card = editor.card.locator('.markdown-hover', { hasNotText: 'Follow link' });
      const links = await card.locator('a').evaluateAll((all) => all.map((a) => a.dataset.href));
      const images = await card.locator('img').evaluateAll((all) => all.map((img) => img.src));
      assert.deepEqual(
        links.filter((href) => !href.startsWith('command:credlens.')),
        [],
      );
      assert.deepEqual(
        images.filter((source) => !source.startsWith('data:image/svg+xml')),
        [],
      );
      assert.equal(await card.locator('.codicon-zap, em, strong strong').count(), 0);
    }
    await editor.hover(tokens[0], BAIT[0]);
  });

  it('gets none into a notification or the view', async () => {
    const { editor, notifications, page } = workbench();
    await workbench().openFile('bait.txt');
    await editor.click(tokens[0]);
    await workbench().runCommand('CredLens: Verify…');
    await notifications.shown(/algorithm|alg\b/);
    assert.equal(await page.locator('.notification-list-item-message a').count(), 0);

    await workbench().runCommand('CredLens: Scan Workspace');
    await page.locator('.customview-tree .monaco-list-row', { hasText: '\\u202e.txt:1' }).waitFor();
    assert.equal(await page.locator('.customview-tree .codicon-zap').count(), 0);
  });
});
