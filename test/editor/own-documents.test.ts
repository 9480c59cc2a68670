import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { notebookWith, problemsIn } from './notebooks';
import {
  cleanEach,
  DAY,
  diagnosticsOf,
  eventually,
  hasProblems,
  open,
  tokenEndingIn,
  write,
} from './support';

describe('the place of problems', () => {
  cleanEach();

  it('is not a file that only an extension has opened, until it is shown', async () => {
    const token = await tokenEndingIn(-DAY);
    const held = await vscode.workspace.openTextDocument(await write('held.txt', token));
    // Documents are assessed in the order of their opening.
    await hasProblems((await open('shown.txt', token)).document.uri, ['expired']);
    assert.deepEqual(diagnosticsOf(held.uri), []);
    await vscode.window.showTextDocument(held);
    await hasProblems(held.uri, ['expired']);
  });

  it('is the new side of a notebook diff alone', async () => {
    const old = await write('old.ipynb', notebookWith(await tokenEndingIn(-2 * DAY)));
    const current = await write('new.ipynb', notebookWith(await tokenEndingIn(-DAY)));
    await vscode.commands.executeCommand('vscode.diff', old, current);
    await eventually(() => {
      assert.ok(vscode.workspace.textDocuments.some(({ uri }) => uri.path === old.path));
      assert.deepEqual([problemsIn(old), problemsIn(current)], [[], ['cell']]);
    });
  });

  it('is what is in view, where VS Code cannot underline all', async () => {
    const editor = await open('many.txt', `${await tokenEndingIn(-DAY)}\n`.repeat(3000));
    for (const line of [700, 2900, 0]) {
      editor.revealRange(new vscode.Range(line, 0, line, 0), vscode.TextEditorRevealType.InCenter);
      await eventually(() => {
        const underlined = diagnosticsOf(editor.document.uri)
          .slice(0, 500)
          .map(({ range }) => range.start.line);
        const [{ start, end }] = editor.visibleRanges;
        assert.ok([start.line, line, end.line].every((each) => underlined.includes(each)));
      });
    }
    assert.equal(diagnosticsOf(editor.document.uri).length, 800);
  });
});
