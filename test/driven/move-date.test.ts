import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { waitFor } from '../../scripts/support/wait';
import { useWorkbench } from './use-workbench';

const cookies = (first: string, second: string) =>
  `Set-Cookie: a=1; Expires=${first} 18:33:35 GMT\nSet-Cookie: b=2; Expires=${second} 18:33:35 GMT\n`;
const OLD_COOKIES = cookies('Tue, 08-Sep-2020', 'Wed, 08-Sep-2060');
const flag = (day: string) => `{ "expires_at": "${day}T23:30:00-05:00" }\n`;

describe('Move Date', () => {
  const workbench = useWorkbench(() => ({
    theme: 'light',
    files: { 'test/cookies.txt': OLD_COOKIES, 'flag.json': flag('2020-01-15') },
  }));
  const holds = (path: string, text: string) =>
    waitFor(path, () => {
      assert.equal(readFileSync(join(workbench().folder, path), 'utf8'), text);
      return true;
    });

  it('moves a deadline to a typed day from its quick fix, though it has no problem', async () => {
    const { editor, quickInput, notifications, page } = workbench();
    await workbench().openFile('flag.json');
    await editor.hover('expires_at', 'Move Date…');
    await editor.click('expires_at');
    await workbench().runQuickFix('Move Date…');
    await quickInput.answer(/new day/, '2061-03-01');
    await notifications.shown(/until 2061-03-02 04:30:00 UTC/);
    await page.keyboard.press('ControlOrMeta+s');
    await holds('flag.json', flag('2061-03-01'));
    await notifications.clear();
  });

  it('shows the later date that moves too, and undoes both in one step', async () => {
    const { editor, quickInput, notifications, page } = workbench();
    await workbench().openFile('test/cookies.txt');
    await editor.hover('a=1', /Cookie/);
    await editor.clickHoverLink('Move Date…');
    await quickInput.answer(/new day/, '2061-09-08');
    await quickInput.shown(/cookies\.txt:2.*must stay after/s);
    await page.keyboard.press('Enter');
    await notifications.shown(/2 copies in 1 file/);
    await page.keyboard.press('ControlOrMeta+s');
    await holds('test/cookies.txt', cookies('Thu, 08-Sep-2061', 'Fri, 09-Sep-2101'));

    await page.keyboard.press('ControlOrMeta+z');
    await page.keyboard.press('ControlOrMeta+s');
    await holds('test/cookies.txt', OLD_COOKIES);
  });
});
