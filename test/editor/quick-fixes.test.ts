import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { notebookWith } from './notebooks';
import { provideFiles } from './provided-files';
import {
  BCRYPT,
  cleanEach,
  DAY,
  diagnosticsOf,
  eventually,
  hasProblems,
  open,
  tokenEndingIn,
  write,
} from './support';

async function fixesOf(document: vscode.TextDocument, code: string) {
  await hasProblems(document.uri, [code]);
  const [{ range }] = diagnosticsOf(document.uri);
  return eventually(async () => {
    const all = await vscode.commands.executeCommand(
      'vscode.executeCodeActionProvider',
      document.uri,
      range,
      'quickfix',
    );
    assert.ok(all.length > 0);
    return all;
  });
}

async function applyFix(document: vscode.TextDocument, code: string, title: RegExp) {
  const { command } = (await fixesOf(document, code)).find((fix) => title.test(fix.title));
  await vscode.commands.executeCommand(command.command, ...command.arguments);
  await hasProblems(document.uri, []);
}

/** A file of one line gets the platform's line ends. */
const inLineEndsOf = (document: vscode.TextDocument, text: string) =>
  text.replace(/\r?\n/g, document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n');

const titlesOf = async (document: vscode.TextDocument, code: string) =>
  (await fixesOf(document, code))
    .map(({ title }) => title)
    .filter((title) => /^(Ignore|Accept|Exclude)/.test(title));

describe('quick fixes', () => {
  cleanEach();

  for (const [name, template, dollar] of [
    ['compose.yaml', 'a:\n  - B=§\n', '$$'],
    ['a.sh', 'B="§"\n', '\\$'],
    ['a.php', '<?php $b = "§";\n', '\\$'],
    ['Makefile', 'B = §\n', '$$'],
  ]) {
    it(`escape the dollars in ${name}`, async () => {
      const { document } = await open(
        name,
        template.replace('§', () => BCRYPT),
      );
      await applyFix(document, 'dollar-expansion', /^Escape/);
      assert.equal(
        document.getText(),
        template.replace('§', () => BCRYPT.split('$').join(dollar)),
      );
    });
  }

  for (const [name, before, after] of [
    ['a.go', 'func a() {\n\tb :=\n\t\t`§`\n}', 'func a() {\n\t// credlens-ignore\n\tb :=\n\t\t`§`\n}'],
    ['a.yaml', 'a:\r\n  b: |\r\n    §\r\n', 'a:\r\n  # credlens-ignore\r\n  b: |\r\n    §\r\n'],
    ['a.sh', 'curl \\\n  -H "§"', '# credlens-ignore\ncurl \\\n  -H "§"'],
    ['a.xml', '<a>§</a>', '<!-- credlens-ignore -->\n<a>§</a>'],
    ['a.sql', "SELECT '§';", "-- credlens-ignore\nSELECT '§';"],
    ['a.js', 'a(`b\r\nc §`);\r\n', 'a(`b\r\nc §`); // credlens-ignore\r\n'],
    ['.env', 'A=§', '# credlens-ignore\nA=§'],
  ]) {
    it(`write credlens-ignore as ${name} needs it`, async () => {
      const token = await tokenEndingIn(-DAY);
      const { document } = await open(name, before.replace('§', token));
      await applyFix(document, 'expired', /^Ignore/);
      assert.equal(document.getText(), inLineEndsOf(document, after.replace('§', token)));
    });
  }

  it('exclude a file that can have no comment', async () => {
    const { document } = await open('[id].json', `["${await tokenEndingIn(-DAY)}"]`);
    await applyFix(document, 'expired', /^Exclude/);
    assert.match(
      vscode.workspace.getConfiguration('credlens', document.uri).get('exclude').join(),
      /\/\[\[\]id\]\.json$/,
    );
  });

  for (const [name, template] of [
    ['a.js', 'a(`b\nc §\n`);\n'],
    ['a.md', '```sh\ncurl\n-H §\n```\n'],
  ]) {
    it(`offer to exclude ${name} where a comment would change a value`, async () => {
      const { document } = await open(name, template.replace('§', await tokenEndingIn(-DAY)));
      assert.deepEqual(await titlesOf(document, 'expired'), [
        'Accept in .credlens-accepted',
        'Exclude this file from CredLens problems',
      ]);
    });
  }

  it('write nothing into a document that is read-only for the session', async () => {
    const text = `a:\n  - B=${BCRYPT}\n`;
    const { document } = await open('compose.yaml', text);
    const fixes = (await fixesOf(document, 'dollar-expansion')).filter(({ title }) =>
      /^(Escape|Ignore)/.test(title),
    );
    assert.equal(fixes.length, 2);
    await vscode.commands.executeCommand('workbench.action.files.setActiveEditorReadonlyInSession');
    for (const { command } of fixes)
      await vscode.commands.executeCommand(command.command, ...command.arguments);
    assert.equal(document.getText(), text);
  });

  it('offer no comment in a file that the settings make read-only', async () => {
    const files = vscode.workspace.getConfiguration('files');
    await files.update('readonlyInclude', { 'case-*/locked*.py': true });
    await files.update('readonlyExclude', { '**/locked-not.py': true });
    const text = `a = '${await tokenEndingIn(-DAY)}'`;
    try {
      assert.match(
        String(await titlesOf((await open('locked.py', text)).document, 'expired')),
        /^Accept[^,]*,Exclude[^,]*$/,
      );
      assert.match(
        String(await titlesOf((await open('locked-not.py', text)).document, 'expired')),
        /^Ignore/,
      );
    } finally {
      for (const key of ['readonlyInclude', 'readonlyExclude']) await files.update(key, undefined);
    }
  });

  it("write a notebook's comment on the credential's line, where a scan finds it too", async () => {
    const token = await tokenEndingIn(-DAY);
    const notebook = await vscode.workspace.openNotebookDocument(
      await write('fixed.ipynb', notebookWith(token)),
    );
    await vscode.window.showNotebookDocument(notebook);
    const { document } = notebook.cellAt(0);
    await applyFix(document, 'expired', /^Ignore/);
    assert.equal(document.getText(), `a = "${token}" # credlens-ignore`);
  });

  it("exclude a file outside every folder in the user's settings", async () => {
    const text = `["${await tokenEndingIn(-DAY)}"]`;
    const provider = provideFiles('elsewhere', text);
    try {
      const { document } = await vscode.window.showTextDocument(vscode.Uri.parse('elsewhere:/far/a.json'));
      await applyFix(document, 'expired', /^Exclude/);
      assert.deepEqual(vscode.workspace.getConfiguration('credlens').inspect('exclude').globalValue, [
        '/far/a.json',
      ]);
    } finally {
      await vscode.workspace.getConfiguration('credlens').update('exclude', undefined, true);
      provider.dispose();
    }
  });

  it('offer to renew a token and to rehash a weak hash', async () => {
    const first = async (text: string, code: string) =>
      (await fixesOf((await open('a.py', `a = '${text}'`)).document, code))[0].title;
    assert.equal(
      await first(await tokenEndingIn(DAY, { iat: 1_700_000_000 }), 'expiring'),
      'Renew Test Token…',
    );
    assert.equal(await first(BCRYPT.replace('$10$', '$04$'), 'weak-hash'), 'Rehash…');
  });
});
