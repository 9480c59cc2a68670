import assert from 'node:assert/strict';
import { appendFileSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import jwt from 'jsonwebtoken';
import { waitFor } from '../../scripts/support/wait';
import { useWorkbench } from './use-workbench';

const SECRET = 'kept in the settings';
const expired = (sub: string) =>
  jwt.sign({ sub, exp: Math.floor(Date.now() / 1000) - 86_400 }, SECRET, { noTimestamp: true });
const [LATIN, MIXED, TYPED, SHARED, BLOCKED, LOCKED] = [
  'latin',
  'mixed',
  'typed',
  'shared',
  'blocked',
  'locked',
].map(expired);
const [INNER, ACCEPTED] = ['inner', 'accepted'].map(expired);
const latin1 = (token: string) => Buffer.from(`# café\nthé = ${token}\n`, 'latin1');
/** UTF-8 but for one byte, and with mixed line ends. */
const mixed = (token: string) => Buffer.concat([Buffer.from(`# über\r\n${token}\n`), Buffer.of(0xe9)]);

describe('a renewal loses nothing', () => {
  const workbench = useWorkbench(() => ({
    files: {
      '.env': `JWT_SECRET=${SECRET}\n`,
      '.vscode/settings.json': JSON.stringify({ 'files.readonlyInclude': { 'locked.txt': true } }),
      'latin.txt': latin1(LATIN),
      'mixed.txt': mixed(MIXED),
      'typed.sh': latin1(TYPED),
      ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`shared-${name}.txt`, SHARED])),
      ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`blocked-${name}.txt`, BLOCKED])),
      'locked.txt': LOCKED,
      'unlocked.txt': LOCKED,
      'outer.txt': INNER,
      'sub/.git': 'gitdir: ../.git/modules/sub\n',
      'sub/inner.txt': INNER,
      'accepted.txt': ACCEPTED,
      'config/list': 'credlens-accepted version 1\n',
    },
  }));
  const pathOf = (path: string) => join(workbench().folder, path);
  const read = (path: string) => readFileSync(pathOf(path), 'latin1');
  const trio = (name: string) => ['a', 'b', 'c'].map((each) => read(`${name}-${each}.txt`));
  const press = (keys: string) => workbench().page.keyboard.press(keys);
  const isAllSaved = () =>
    waitFor('no unsaved tab', async () => !(await workbench().page.locator('.tab.dirty').count()));
  const shows = (token: string) =>
    workbench()
      .page.locator('.view-lines', { hasText: token.slice(-20) })
      .waitFor();
  const copied = () =>
    waitFor('the copy', async () =>
      jwt.verify(await workbench().page.evaluate('navigator.clipboard.readText()'), SECRET),
    );

  async function renew(plan?: string) {
    const { editor, quickInput } = workbench();
    await editor.click('eyJ');
    await workbench().runCommand('CredLens: Renew Test Token…');
    await quickInput.answer(/new lifetime/, '1y');
    if (plan) await quickInput.pick(plan);
  }

  it('keeps the bytes of an open Latin-1 file through a save, an Undo during it and a Redo', async () => {
    const { notifications, editor } = workbench();
    await workbench().openFile('latin.txt');
    await renew();
    await notifications.shown(/^Renewed until/);
    await notifications.shown(/now open as ISO 8859-1/);
    const [renewed] = /eyJ[\w.-]+/.exec(read('latin.txt'));
    assert.equal(jwt.verify(renewed, SECRET).sub, 'latin');
    assert.deepEqual(readFileSync(pathOf('latin.txt')), latin1(renewed));
    await shows(renewed);
    await notifications.endBurst();

    await editor.click('café');
    const { mtimeMs } = statSync(pathOf('latin.txt'));
    await press('ControlOrMeta+s');
    await waitFor('the save to reach the file', () => statSync(pathOf('latin.txt')).mtimeMs > mtimeMs);
    for (const [keys, message, token] of [
      ['ControlOrMeta+z', /undone in 1 file: latin\.txt\.$/, LATIN],
      ['ControlOrMeta+Shift+z', /made again in 1 file/, renewed],
    ]) {
      await press(keys);
      await notifications.shown(message);
      await isAllSaved();
      await shows(token);
      assert.deepEqual(readFileSync(pathOf('latin.txt')), latin1(token));
    }
  });

  it('changes on disk a file that no save could keep, and warns of saving it', async () => {
    const { notifications, editor } = workbench();
    await workbench().openFile('mixed.txt');
    await renew();
    await notifications.shown(/^mixed\.txt has bytes that are not utf8, so do not save it/);
    await notifications.shown(/^Renewed until/);
    const [renewed] = /eyJ[\w.-]+/.exec(read('mixed.txt'));
    assert.notEqual(renewed, MIXED);
    assert.deepEqual(readFileSync(pathOf('mixed.txt')), mixed(renewed));
    await shows(renewed);
    await editor.click('über');
    await press('ControlOrMeta+z');
    await notifications.shown(/undone in 1 file/);
    await isAllSaved();
    assert.deepEqual(readFileSync(pathOf('mixed.txt')), mixed(MIXED));
  });

  it('adds no edit to a Latin-1 file with unsaved changes, and offers the token to copy', async () => {
    const { notifications, editor, page } = workbench();
    await workbench().openFile('typed.sh');
    await editor.click('caf');
    await page.keyboard.type('x');
    await renew();
    await notifications.shown(/wrong encoding.*ready to copy/);
    await notifications.press('Copy');
    assert.equal((await copied()).sub, 'typed');
    await shows(TYPED);
    await workbench().runCommand('File: Revert File');
    await isAllSaved();
  });

  it('writes no comment into a Latin-1 file that is open as UTF-8', async () => {
    await workbench().openFile('typed.sh');
    await workbench().editor.click('eyJ');
    await workbench().runQuickFix('Ignore with a credlens-ignore comment');
    await workbench().notifications.shown(/wrong encoding.*no comment was written/);
    await isAllSaved();
  });

  it('is undone in all files from one that was replaced on disk, and names them', async () => {
    const { notifications, editor } = workbench();
    await workbench().openFile('shared-b.txt');
    await workbench().runCommand('View: Keep Editor');
    await workbench().openFile('shared-a.txt');
    await renew('Renew 3 copies in 3 files');
    await notifications.shown(/^Renewed 3 copies/);
    await workbench().openFile('shared-b.txt');
    await shows(read('shared-b.txt'));
    await editor.click('eyJ');
    await press('ControlOrMeta+z');
    await notifications.shown(/undone in 3 files: shared-a\.txt, shared-b\.txt, shared-c\.txt\.$/);
    await isAllSaved();
    assert.deepEqual(trio('shared'), [SHARED, SHARED, SHARED]);
  });

  it('is undone in no file if one has changed, until the user asks for the others', async () => {
    const { notifications, editor } = workbench();
    await workbench().openFile('blocked-a.txt');
    await renew('Renew 3 copies in 3 files');
    await notifications.shown(/^Renewed 3 copies/);
    await notifications.clear();
    const renewed = read('blocked-a.txt');
    appendFileSync(pathOf('blocked-c.txt'), ' more');
    await editor.click('eyJ');
    await press('ControlOrMeta+z');
    await notifications.shown(/not undone in any file, because of blocked-c\.txt \(changed meanwhile\)/);
    await shows(renewed);
    await isAllSaved();
    assert.deepEqual(trio('blocked'), [renewed, renewed, `${renewed} more`]);

    await notifications.press('Undo the Others');
    await notifications.shown(/undone in 2 files: blocked-a\.txt, blocked-b\.txt\. Left: blocked-c\.txt/);
    assert.deepEqual(trio('blocked'), [BLOCKED, BLOCKED, `${renewed} more`]);
  });

  it('offers a read-only document its token to copy, also when another file holds it', async () => {
    const { notifications } = workbench();
    await workbench().openFile('locked.txt');
    await renew('Renew 1 copy in 1 file');
    await notifications.shown(/read-only.*ready to copy/);
    await notifications.press('Copy');
    await waitFor('the token of the other file', async () => (await copied()).sub === 'locked');
    assert.equal(await workbench().page.evaluate('navigator.clipboard.readText()'), read('unlocked.txt'));
    assert.equal(read('locked.txt'), LOCKED);
  });

  it('writes into a submodule only from a file in it', async () => {
    const { notifications } = workbench();
    await workbench().openFile('outer.txt');
    await renew('Renew 1 copy in 1 file');
    await notifications.shown(/Not renewed: sub\/inner\.txt \(in a submodule/);
    await workbench().runCommand('File: Save');
    await notifications.clear();
    assert.equal(read('sub/inner.txt'), INNER);
    await workbench().openFile('sub/inner.txt');
    await renew();
    await notifications.shown(/^Renewed until/);
    await workbench().runCommand('File: Save');
    await waitFor('the new token', () => read('sub/inner.txt') !== INNER);
  });

  it('accepts through a link to the list', async () => {
    symlinkSync(join('config', 'list'), pathOf('.credlens-accepted'));
    await workbench().openFile('accepted.txt');
    await workbench().editor.click('eyJ');
    await workbench().runCommand('CredLens: Accept');
    await waitFor('the line', () => read('config/list').includes('accepted.txt'));
    assert.ok(lstatSync(pathOf('.credlens-accepted')).isSymbolicLink());
  });
});
