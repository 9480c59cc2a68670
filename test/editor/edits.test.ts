import assert from 'node:assert/strict';
import bcrypt from 'bcryptjs';
import * as vscode from 'vscode';
import { provideFiles } from './provided-files';
import { cleanEach, eventually, configure, open, run, select } from './support';

const TEXT = 'a = "hunter2"\n';

describe('an edit', () => {
  cleanEach();
  let undo: vscode.Disposable | undefined;
  beforeEach(() => configure('hash.parameters', { bcrypt: { cost: 4 } }));
  afterEach(async () => {
    await undo?.dispose();
    undo = undefined;
  });

  const show = (scheme: string) => vscode.window.showTextDocument(vscode.Uri.parse(`${scheme}:/a.py`));
  const readOnly = {
    async 'files.readonlyInclude'() {
      const set = (globs) => vscode.workspace.getConfiguration('files').update('readonlyInclude', globs);
      await set({ '**/*.py': true });
      undo = new vscode.Disposable(() => set(undefined));
      return open('a.py', TEXT);
    },
    async 'the session'() {
      const editor = await open('a.py', TEXT);
      await vscode.commands.executeCommand('workbench.action.files.setActiveEditorReadonlyInSession');
      return editor;
    },
    'a content provider'() {
      undo = vscode.workspace.registerTextDocumentContentProvider('provided', {
        provideTextDocumentContent: () => TEXT,
      });
      return show('provided');
    },
    'its file system'() {
      undo = provideFiles('archive', TEXT, { isReadonly: true });
      return show('archive');
    },
    'its permissions'() {
      undo = provideFiles('share', TEXT, { permissions: vscode.FilePermission.Readonly });
      return show('share');
    },
  };
  for (const [cause, opened] of Object.entries(readOnly)) {
    it(`leaves a document alone that is read-only by ${cause}`, async () => {
      const editor = await opened();
      select(editor, 'hunter2');
      await run('hash');
      assert.equal(editor.document.getText(), TEXT);
    });
  }

  it('leaves each whole hash selected, and nothing else', async () => {
    const editor = await open('a.py', 'a = "b2", "$2b"\r\nc = hunter2\r\n');
    select(editor, 'hunter2', '"b2"', '$2b');
    await run('hash');
    const selected = editor.selections.map((each) => editor.document.getText(each));
    assert.deepEqual(selected, editor.document.getText().match(/\$2b\$04\$.{53}/g));
    assert.deepEqual(
      ['b2', '$2b', 'hunter2'].map((text, index) => bcrypt.compareSync(text, selected[index])),
      [true, true, true],
    );
  });
});

describe('a wrong password', () => {
  cleanEach();

  it('leaves Verify with false once its second question is dismissed', async () => {
    const editor = await open('a.txt', bcrypt.hashSync('secret', 4));
    editor.selection = new vscode.Selection(0, 5, 0, 5);
    // No API tells when a box is up, so a try that dismisses the first question is repeated.
    await eventually(async () => {
      let done = false;
      const verdict = Promise.resolve(run('verify')).finally(() => (done = true));
      for (let presses = 0; presses < 20; presses++) {
        await vscode.commands.executeCommand('workbench.action.acceptSelectedQuickOpenItem');
      }
      await eventually(async () => {
        await vscode.commands.executeCommand('workbench.action.closeQuickOpen');
        assert.ok(done);
      });
      assert.equal(await verdict, false);
    });
  });
});
