import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  cleanEach,
  DAY,
  diagnosticsOf,
  eventually,
  hasProblems,
  root,
  run,
  tokenEndingIn,
  write,
} from './support';

const HEADER = 'credlens-accepted version 1';
const list = () => vscode.Uri.joinPath(root(), '.credlens-accepted');
const listText = async () => new TextDecoder().decode(await vscode.workspace.fs.readFile(list()));

async function fingerprint(text: string) {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)));
  return Array.from(digest.slice(0, 8), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Opens a file whose first problem is `expired`, and gives that problem's Accept. */
async function acceptFixIn(path: string, text: string) {
  const uri = await write(path, text);
  await vscode.window.showTextDocument(uri);
  return eventually(async () => {
    const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      uri,
      diagnosticsOf(uri)[0].range,
    );
    assert.ok(actions.length > 0);
    const command = actions.find(({ title }) => title.startsWith('Accept'))?.command;
    return {
      uri,
      accept: command && (() => vscode.commands.executeCommand(command.command, ...command.arguments!)),
    };
  });
}

describe('the accepted list', () => {
  cleanEach();

  it('takes one credential by a quick fix, and keeps the lines and line ends that it had', async () => {
    const [first, second] = [await tokenEndingIn(-DAY), await tokenEndingIn(-2 * DAY)];
    const other = '0000000000000000  gone.json  a reason';
    await write('.credlens-accepted', `\ufeff${HEADER}\r\n${other}\r\n`);
    const { uri, accept } = await acceptFixIn('accept 1/a.json', JSON.stringify([first, second], null, 2));
    await accept!();
    await hasProblems(uri, ['expired']);
    assert.equal(diagnosticsOf(uri)[0].range.start.line, 2);
    assert.equal(
      await listText(),
      `${HEADER}\r\n${other}\r\n${await fingerprint(first)}  "accept 1/a.json"\r\n`,
    );
  });

  it('is followed, in open and in scanned files', async () => {
    const token = await tokenEndingIn(-DAY);
    const files = [await write('accept-2/open.json', token), await write('accept-2/closed.json', token)];
    await vscode.window.showTextDocument(files[0]);
    await run('scanWorkspace');
    for (const uri of files) await hasProblems(uri, ['expired']);

    const id = await fingerprint(token);
    // In the root folder: a new folder is watched only after a moment, and under Wine often never.
    const own = await write(
      '.credlens-accepted',
      `${HEADER}\n${id} accept-2/open.json\n${id} accept-2/closed.json\n`,
    );
    for (const uri of files) await hasProblems(uri, []);
    await vscode.workspace.fs.delete(own);
    for (const uri of files) await hasProblems(uri, ['expired']);
  });

  it('counts in a folder below the root', async () => {
    const [first, second] = [await tokenEndingIn(-DAY), await tokenEndingIn(-2 * DAY)];
    await write('accept-below/.credlens-accepted', `${HEADER}\n${await fingerprint(first)} a.txt\n`);
    const uri = await write('accept-below/a.txt', `${first}\n${second}`);
    await vscode.window.showTextDocument(uri);
    await hasProblems(uri, ['expired']);
    assert.equal(diagnosticsOf(uri)[0].range.start.line, 1);
  });

  it('is never overwritten when it is damaged or newer', async () => {
    const { uri, accept } = await acceptFixIn('accept-3/a.json', `"${await tokenEndingIn(-DAY)}"`);
    for (const text of [`${HEADER}\n<<<<<<< HEAD\n`, 'credlens-accepted version 2\n']) {
      await write('.credlens-accepted', text);
      await accept!();
      assert.equal(await listText(), text);
    }
    await hasProblems(uri, ['expired']);
  });

  it('takes nothing from a git-ignored file', async () => {
    await write('.gitignore', '*.local\n');
    const { uri, accept } = await acceptFixIn('accept-4/token.local', await tokenEndingIn(-DAY));
    assert.equal(accept, undefined);
    await run('accept');
    await assert.rejects(listText());
    await hasProblems(uri, ['expired']);
  });

  it('is not needed in a folder named "expired"', async () => {
    const token = await tokenEndingIn(-DAY);
    const [meant, other] = [await write('expired/a.txt', token), await write('unexpired/a.txt', token)];
    await run('scanWorkspace');
    await hasProblems(other, ['expired']);
    await hasProblems(meant, []);
  });
});
