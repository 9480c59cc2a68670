import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import pemFiles from '../fixtures/expiry/pem-files.json';
import {
  BCRYPT,
  cleanEach,
  DAY,
  hasProblems,
  hoverOn,
  open,
  openUntitled,
  replace,
  run,
  tokenEndingIn,
  write,
} from './support';

describe('hover', () => {
  cleanEach();

  it('explains a bcrypt hash in an untitled document, over its whole range', async () => {
    const { document } = await openUntitled(`hash = "${BCRYPT}";`);
    const { words, covers } = await hoverOn(document, BCRYPT);
    assert.equal(covers, BCRYPT);
    for (const fact of [/^bcrypt · cost 10/, /1,024 rounds/, /72 bytes/, /Verify/]) assert.match(words, fact);
  });

  it('counts down a JWT, and never calls it valid', async () => {
    const token = await tokenEndingIn(3 * 3600 + 14 * 60 + 55);
    const { words, covers } = await hoverOn((await open('a.ts', `const a = '${token}';`)).document, token);
    assert.equal(covers, token);
    for (const fact of [/^JWT · HS256 · expires in 3 h 1[34] min/, /"sub": "demo"/, /Signature not checked/])
      assert.match(words, fact);
    assert.doesNotMatch(words, /valid/);
  });

  it('tells the type of a private key, and that the certificate beside it is another’s', async () => {
    const pair = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-384' }, true, ['sign']);
    const key = btoa(
      String.fromCharCode(...new Uint8Array(await crypto.subtle.exportKey('pkcs8', pair.privateKey))),
    );
    const pem = `-----BEGIN PRIVATE KEY-----\n${key}\n-----END PRIVATE KEY-----\n`;
    const { document } = await open('server.pem', pem + pemFiles.withFulcioExtension);
    assert.match((await hoverOn(document, key)).words, /^Private key · EC P-384 · not encrypted/);
    await hasProblems(document.uri, ['key-mismatch']);
  });

  it('counts down an exp field, and leaves other exps alone', async () => {
    const exp = Math.floor(Date.now() / 1000) + 10 * DAY + 600;
    const { document } = await open(
      'a.txt',
      `a = { iat: 1700000000, exp: ${exp} };\nMath.exp(2);\nb = { exp: 3 };`,
    );
    assert.match((await hoverOn(document, `exp: ${exp}`)).words, /expires in 10 days/);
    assert.deepEqual(
      [await hoverOn(document, 'exp(2)'), await hoverOn(document, 'exp: 3')],
      [undefined, undefined],
    );
  });

  it('covers a split literal, and follows edits and a change of line ends', async () => {
    const split = `${BCRYPT.slice(0, 30)}" +\n  "${BCRYPT.slice(30)}`;
    const editor = await open('a.js', `// one\n\nconst a = "${split}";`);
    assert.equal((await hoverOn(editor.document, '$2b')).covers, split);
    await replace(editor.document, '// one', '// one\n// two');
    await editor.edit((edit) => edit.setEndOfLine(vscode.EndOfLine.CRLF));
    assert.equal((await hoverOn(editor.document, '$2b')).covers, split.replace('\n', '\r\n'));
  });

  it('finds every hash of a file of many pages with CRLF', async () => {
    const { document } = await open(
      'a.sql',
      `${`\r\n`.repeat(40_000)}x${`\r\n`.repeat(40_000)}'${BCRYPT}'\r\n`,
    );
    assert.equal((await hoverOn(document, BCRYPT)).covers, BCRYPT);
  });

  it('puts no part of the credential in a link, and the link works on it', async () => {
    const token = await tokenEndingIn(-DAY);
    const { document } = await open('a (1) é%41.txt', `first\n${token}`);
    const links = [
      ...(await hoverOn(document, token)).markdown.matchAll(/\(command:credlens\.(\w+)\?([^)]+)\)/g),
    ];
    assert.deepEqual(links.map(([, name]) => name).sort(), ['editToken', 'openDecoded', 'renew', 'verify']);
    assert.doesNotMatch(links.join(), /eyJ/);
    await run('openDecoded', ...JSON.parse(decodeURIComponent(links[0][2])));
    assert.match(vscode.window.activeTextEditor.document.getText(), /"sub": "demo"/);
  });

  it('notes what lies too deep', async () => {
    const deep = [1, 2, 3, 4, 5].reduce((text) => btoa(text), BCRYPT);
    assert.match(
      (await hoverOn((await openUntitled(deep)).document, deep)).words,
      /wrapped more than 4 times/,
    );
  });

  it('works in a notebook cell, which gets problems too', async () => {
    const token = await tokenEndingIn(-DAY);
    const cell = new vscode.NotebookCellData(vscode.NotebookCellKind.Code, `token = "${token}"`, 'python');
    const notebook = await vscode.workspace.openNotebookDocument(
      'jupyter-notebook',
      new vscode.NotebookData([cell]),
    );
    await vscode.window.showNotebookDocument(notebook);
    const { document } = notebook.cellAt(0);
    assert.match((await hoverOn(document, token)).words, /expired 1 day ago/);
    await hasProblems(document.uri, ['expired']);
  });

  it('works on both sides of a diff, of which only the new one gets problems', async () => {
    const token = await tokenEndingIn(-DAY);
    const [old, current] = [await write('old.txt', token), await write('new.txt', `${token}\n`)];
    await vscode.commands.executeCommand('vscode.diff', old, current);
    await hasProblems(current, ['expired']);
    await hasProblems(old, []);
    for (const uri of [old, current])
      assert.ok(await hoverOn(await vscode.workspace.openTextDocument(uri), token));
  });
});
