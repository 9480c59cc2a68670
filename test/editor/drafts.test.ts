import assert from 'node:assert/strict';
import { jwtVerify } from 'jose';
import * as vscode from 'vscode';
import { cleanEach, DAY, eventually, open, rangeOf, replace, run, tokenEndingIn } from './support';

const KEY_LINE = 'jwt_secret: "secret"\n';
const subjectOf = async (token: string) =>
  (await jwtVerify(token, new TextEncoder().encode('secret'))).payload.sub;
const tokensIn = (text: string) => text.match(/eyJ[\w.-]+/g) ?? [];

describe('a token that is open as JSON', () => {
  cleanEach();

  /** Opens the draft from a cursor at `at`, in a file that holds the secret. */
  async function begin(name: string, text: string, at: string, command = 'editToken') {
    const editor = await open(name, KEY_LINE + text);
    const { start } = rangeOf(editor.document, at);
    editor.selection = new vscode.Selection(start, start);
    await run(command);
    const draft = await eventually(() => {
      assert.equal(vscode.window.activeTextEditor?.document.uri.scheme, 'credlens-token');
      return vscode.window.activeTextEditor.document;
    });
    const sign = async (from: string, to: string) => {
      await replace(draft, from, to);
      await run('signDraft', draft.uri);
    };
    return { source: editor.document, draft, sign };
  }

  it('replaces the token in its base64, save after save, as text is added above it', async () => {
    const encoded = btoa(`Bearer ${await tokenEndingIn(DAY)}`);
    const { source, sign } = await begin('secret.yaml', `header: ${encoded}\nend: 1\n`, encoded.slice(30));
    for (const [from, to] of [
      ['demo', 'a much longer subject'],
      ['a much longer subject', 'b'],
    ]) {
      await replace(source, 'header:', '# more\nheader:');
      await sign(from, to);
      const [word, token] = atob(/header: (.*)\nend: 1\n$/.exec(source.getText())[1]).split(' ');
      assert.deepEqual([word, await subjectOf(token)], ['Bearer', to]);
    }
  });

  it('as a new token, replaces the whole token under the cursor', async () => {
    const old = await tokenEndingIn(DAY);
    const { source, sign } = await begin('a.txt', `t = ${old};\n`, old.slice(40), 'newToken');
    await sign('test-user', 'ada');
    assert.equal(await subjectOf(/t = (.*);\n$/.exec(source.getText())[1]), 'ada');
  });

  it('as a new token, gets quotes in code, and only once', async () => {
    const { source, sign } = await begin(
      'a.js',
      `a = '${await tokenEndingIn(DAY)}'\nb = ;\n`,
      ';',
      'newToken',
    );
    await sign('test-user', 'ada');
    await sign('ada', 'grace');
    assert.equal(await subjectOf(/b = '([^']*)';\n$/.exec(source.getText())[1]), 'grace');
  });

  it('keeps a split literal split', async () => {
    const token = await tokenEndingIn(DAY);
    const { source, sign } = await begin(
      'a.js',
      `t = '${token.slice(0, 50)}' +\n  '${token.slice(50)}';\n`,
      'eyJ',
    );
    await sign('demo', 'ada');
    const [, first, second] = /t = '(.{50})' \+\n {2}'(.*)';\n$/.exec(source.getText());
    assert.equal(await subjectOf(first + second), 'ada');
  });

  it('is one undo step, and signs again after the undo', async () => {
    const { source, sign } = await begin('a.txt', `${await tokenEndingIn(DAY)}\n`, 'eyJ');
    const before = source.getText();
    await sign('demo', 'grace hopper');
    assert.notEqual(source.getText(), before);
    await vscode.window.showTextDocument(source, vscode.ViewColumn.One);
    await vscode.commands.executeCommand('undo');
    await eventually(() => assert.equal(source.getText(), before));
    await sign('grace hopper', 'ada');
    assert.deepEqual(await Promise.all(tokensIn(source.getText()).map(subjectOf)), ['ada']);
  });

  it('overwrites neither a token that changed meanwhile nor its copy', async () => {
    const token = await tokenEndingIn(DAY);
    const { source, draft, sign } = await begin('a.txt', `${token}\n${token}\n`, 'eyJ');
    await sign('demo', 'ada');
    await replace(source, tokensIn(source.getText())[0], await tokenEndingIn(2 * DAY));
    const changed = source.getText();
    await sign('ada', 'grace');
    assert.equal(source.getText(), changed);
    assert.match(draft.getText(), /grace/);
  });

  it('inserts a new token once, and then replaces it', async () => {
    const { source, sign } = await begin(
      'a.txt',
      `${await tokenEndingIn(DAY)}\nnew = "";\n`,
      '";',
      'newToken',
    );
    await sign('test-user', 'ada');
    await sign('ada', 'grace');
    assert.deepEqual(await Promise.all(tokensIn(source.getText()).map(subjectOf)), ['demo', 'grace']);
    assert.match(source.getText(), /\nnew = "eyJ[\w.-]+";\n$/);
  });
});
