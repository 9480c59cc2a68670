import assert from 'node:assert/strict';
import { jwtVerify } from 'jose';
import * as vscode from 'vscode';
import { provideSlowFile } from './provided-files';
import {
  accepting,
  cleanEach,
  DAY,
  eventually,
  open,
  openUntitled,
  replace,
  run,
  select,
  tokenEndingIn,
  write,
} from './support';

const ENV = 'JWT_SECRET=secret\n';
const read = async (uri: vscode.Uri) => new TextDecoder().decode(await vscode.workspace.fs.readFile(uri));
const tokenIn = (text: string) => /eyJ[\w.-]+/.exec(text)[0];

describe('Renew', () => {
  cleanEach();
  // In a browser, VS Code saves by itself.
  const autoSave = (value?: string) =>
    vscode.workspace.getConfiguration('files').update('autoSave', value, true);
  before(() => autoSave('off'));
  after(() => autoSave(undefined));

  it('changes unsaved text in its editor, saves none of it, and is undone from there', async () => {
    const old = await tokenEndingIn(-DAY);
    await write('.env', ENV);
    const closed = await write('closed.txt', `${old}\n`);
    const { document: edited } = await open('edited.txt', `before ${old}`);
    await replace(edited, 'before', 'typed');
    const editor = await openUntitled(`t = ${old}`);
    select(editor, old);
    await accepting(run('renew'));

    const renewed = tokenIn(editor.document.getText());
    await jwtVerify(renewed, new TextEncoder().encode('secret'));
    const texts = async () => [await read(closed), edited.getText(), await read(edited.uri)];
    assert.deepEqual(await texts(), [`${renewed}\n`, `typed ${renewed}`, `before ${old}`]);

    await eventually(() => assert.equal(vscode.window.activeTextEditor?.document, editor.document));
    await vscode.commands.executeCommand('undo');
    await eventually(async () =>
      assert.deepEqual(await texts(), [`${old}\n`, `typed ${old}`, `before ${old}`]),
    );
  });

  it('carries an Undo that is pressed during a save to the file, once that save has ended', async () => {
    const old = await tokenEndingIn(-DAY);
    await write('.env', ENV);
    // It is opened as UTF-8, so the renewal replaces it on disk.
    const text = `café ${old}\n`;
    const { file, registration } = provideSlowFile('slow', text);
    try {
      const editor = await vscode.window.showTextDocument(vscode.Uri.parse('slow:/latin.txt'));
      select(editor, old);
      await accepting(run('renew'));
      await eventually(() => assert.notEqual(tokenIn(editor.document.getText()), old));
      assert.equal(file.text, text.replace(old, tokenIn(editor.document.getText())));

      let finishWriting;
      file.writing = new Promise((resolve) => (finishWriting = resolve));
      const saving = vscode.commands.executeCommand('workbench.action.files.save');
      await eventually(() => assert.equal(file.text, ''));
      await vscode.commands.executeCommand('undo');
      await eventually(() => assert.equal(tokenIn(editor.document.getText()), old));
      // Time for an Undo that does not wait to meet the empty file.
      await new Promise((resolve) => setTimeout(resolve, 300));
      finishWriting();
      await saving;

      await eventually(() => assert.equal(file.text, text));
    } finally {
      registration.dispose();
    }
  });

  it('takes the copy at the cursor whatever its name, and no other that is meant', async () => {
    const old = await tokenEndingIn(-DAY);
    const meant = await write('expired.txt', old);
    const editor = await open('a.js', `const key = 'secret';\nconst expiredToken = '${old}';`);
    select(editor, old);
    await accepting(run('renew'));
    assert.notEqual(tokenIn(editor.document.getText()), old);
    assert.equal(await read(meant), old);
  });

  it('has Verify find the key with no question', async () => {
    const token = await tokenEndingIn(DAY);
    await write('config/app.env', ENV);
    select(await open('a.txt', token), token);
    assert.equal(await run('verify'), true);
  });
});
