import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { notebookWith, problemsIn } from './notebooks';
import { provideTree } from './provided-files';
import {
  BCRYPT,
  cleanEach,
  configure,
  DAY,
  eventually,
  hasProblems,
  replace,
  root,
  run,
  tokenEndingIn,
  write,
} from './support';

/** The view's rows, by group. */
async function scan() {
  const groups = await run('scanWorkspace');
  const place = ({ uri, range }) => `${uri.path.split('/').at(-1)}:${range.start.line + 1}`;
  return Object.fromEntries(groups.map(({ title, rows }) => [title, rows.map(place)]));
}

const inMemory = (path) => vscode.Uri.from({ scheme: 'memory', path });

async function withSecondRoot(files, use) {
  const { changes, registration } = provideTree('memory', files);
  const roots = (count) => eventually(() => assert.equal(vscode.workspace.workspaceFolders.length, count));
  try {
    await eventually(() => assert.ok(vscode.workspace.updateWorkspaceFolders(1, 0, { uri: inMemory('/') })));
    await roots(2);
    await use(changes);
  } finally {
    await eventually(() => assert.ok(vscode.workspace.updateWorkspaceFolders(1, 1)));
    await roots(1);
    for (const path of Object.keys(files)) await hasProblems(inMemory(path), []);
    registration.dispose();
  }
}

describe('Scan Workspace', () => {
  cleanEach();

  it('lists what has expired, ends soon and is damaged, soonest first, from the files that the CLI picks', async () => {
    const [older, old, sooner, soon, far] = await Promise.all(
      [-9, -2, 2, 9, 99].map((days) => tokenEndingIn(days * DAY)),
    );
    const utf16 = new Uint8Array(new Uint16Array([...`\ufeff\n${older}`].map((c) => c.charCodeAt(0))).buffer);
    const closed = await write('a.txt', `${far}\n${soon}\n${old}\n${sooner}`);
    await write('z/wide.txt', utf16);
    await write('seed.sql', `'${BCRYPT.slice(0, 50)}'`);
    await write('.gitignore', 'build\n.env\n');
    for (const path of ['build/a.txt', 'node_modules/a/a.txt', 'fixtures/a.txt', '.env'])
      await write(path, `\n\n\n\n${old}`);
    await write('binary.bin', `\0\x01\0\x02${old}`);
    await configure('exclude', ['fixtures/**']);
    await hasProblems(closed, []);

    assert.deepEqual(await scan(), {
      Expired: ['wide.txt:2', '.env:5', 'a.txt:3'],
      'Ends soon': ['a.txt:4', 'a.txt:2'],
      Damaged: ['seed.sql:1'],
    });
    await hasProblems(closed, ['expiring', 'expired', 'expiring']);
  });

  it('lists each problem of an open notebook once, those of its outputs included', async () => {
    const [inCell, inOutput] = [await tokenEndingIn(-DAY), await tokenEndingIn(-2 * DAY)];
    const uri = await write('scanned.ipynb', notebookWith(inCell, inOutput));
    await vscode.window.showNotebookDocument(await vscode.workspace.openNotebookDocument(uri));
    await run('scanWorkspace');
    await eventually(() => assert.deepEqual(problemsIn(uri), ['cell', 'file']));
    await vscode.commands.executeCommand('workbench.action.closeAllEditors');
    await eventually(() => assert.deepEqual(problemsIn(uri), ['file', 'file']));
  });

  it('names a file with a token past a limit, and places a finding far down a long file', async () => {
    const token = await tokenEndingIn(-DAY);
    const deep = btoa(`{"a":${'['.repeat(200)}${']'.repeat(200)}}`).replaceAll('=', '');
    await write('deep.txt', `\n${token.split('.').with(1, deep).join('.')}`);
    await write('long.txt', `${token}\n${'é plain words\n'.repeat(80_000)}${token}`);
    const groups = await run('scanWorkspace');
    const rowsOf = (name) => groups.find(({ title }) => title === name).rows;
    assert.deepEqual(
      rowsOf('Skipped').map(({ message }) => message),
      ['line 2: JSON nested more than 100 deep'],
    );
    const long = rowsOf('Expired').filter(({ uri }) => uri.path.endsWith('long.txt'));
    assert.deepEqual(
      long.map(({ range }) => range.start.line),
      [0, 80_001],
    );
  });

  it('starts over when the settings change during a scan', async () => {
    const token = await tokenEndingIn(-DAY);
    await write('kept.txt', token);
    await write('left/dump.txt', `${token}\n`.repeat(40_000));
    const [rows] = await Promise.all([scan(), configure('exclude', ['left/**'])]);
    assert.ok(rows.Expired.includes('kept.txt:1'));
    await hasProblems(vscode.Uri.joinPath(root(), 'left/dump.txt'), []);
  });

  it('follows unsaved edits, saves, renames, deletions and View As Of', async () => {
    const [old, far] = await Promise.all([-DAY, 99 * DAY].map((seconds) => tokenEndingIn(seconds)));
    const uri = await write('follow/a.txt', old);
    await scan();
    await hasProblems(uri, ['expired']);

    const close = () => vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await replace((await vscode.window.showTextDocument(uri)).document, old, far);
    await hasProblems(uri, []);
    await close();
    await hasProblems(uri, ['expired']);

    const { document } = await vscode.window.showTextDocument(uri);
    await replace(document, old, far);
    await document.save();
    await close();
    await run('viewAsOf', '+90d');
    await hasProblems(uri, ['expiring']);

    const [from, to] = ['follow', 'moved'].map((name) => vscode.Uri.joinPath(root(), name));
    const rename = new vscode.WorkspaceEdit();
    rename.renameFile(from, to);
    await vscode.workspace.applyEdit(rename);
    await hasProblems(uri, []);
    await hasProblems(vscode.Uri.joinPath(to, 'a.txt'), ['expiring']);

    const deletion = new vscode.WorkspaceEdit();
    deletion.deleteFile(to, { recursive: true });
    await vscode.workspace.applyEdit(deletion);
    await hasProblems(vscode.Uri.joinPath(to, 'a.txt'), []);
  });

  it('follows the passing of time in a closed file', async () => {
    const uri = await write('ticking.txt', await tokenEndingIn(12));
    assert.deepEqual(await scan(), { 'Ends soon': ['ticking.txt:1'] });
    await hasProblems(uri, ['expired']);
  });

  it('reads a second root, on a virtual file system and with settings of its own', async () => {
    const token = await tokenEndingIn(-DAY);
    const files = {
      '/a.txt': token,
      '/b.txt': token,
      '/.vscode/settings.json': '{"credlens.exclude": ["b.txt"]}',
    };
    await write('first.txt', token);
    await withSecondRoot(files, () =>
      eventually(async () => assert.deepEqual((await scan()).Expired.sort(), ['a.txt:1', 'first.txt:1'])),
    );
  });

  it('keeps the problems of a folder whose name changes only in case', async () => {
    const files = { '/Src/a.txt': await tokenEndingIn(-DAY) };
    function rename(from, to) {
      files[`${to}/a.txt`] = files[`${from}/a.txt`];
      Reflect.deleteProperty(files, `${from}/a.txt`);
    }
    // `diagnosticsOf` ignores case here, and so cannot tell the names apart.
    const pathsWithProblems = () =>
      vscode.languages
        .getDiagnostics()
        .flatMap(([uri, all]) => all.filter(({ source }) => source === 'CredLens').map(() => uri.path));

    await withSecondRoot(files, async (changes) => {
      await eventually(async () => assert.deepEqual(await scan(), { Expired: ['a.txt:1'] }));
      rename('/Src', '/src');
      const groups = await run('scanWorkspace');
      assert.deepEqual(
        groups.flatMap(({ rows }) => rows.map(({ uri }) => uri.path)),
        ['/src/a.txt'],
      );
      await eventually(() => assert.deepEqual(pathsWithProblems(), ['/src/a.txt']));
      await hasProblems(inMemory('/src/a.txt'), ['expired']);

      rename('/src', '/SRC');
      changes.fire([
        { type: vscode.FileChangeType.Deleted, uri: inMemory('/src') },
        { type: vscode.FileChangeType.Created, uri: inMemory('/SRC') },
      ]);
      await eventually(() => assert.deepEqual(pathsWithProblems(), ['/SRC/a.txt']));

      // Had the old name been kept, its problem would outlast the mending.
      files['/SRC/a.txt'] = await tokenEndingIn(99 * DAY);
      changes.fire([{ type: vscode.FileChangeType.Changed, uri: inMemory('/SRC/a.txt') }]);
      await eventually(() => assert.deepEqual(pathsWithProblems(), []));
    });
  });
});
