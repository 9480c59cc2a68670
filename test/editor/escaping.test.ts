import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import cases from '../fixtures/corpus/escaping.jsonl';
import readerCases from '../fixtures/corpus/readers.jsonl';
import {
  BCRYPT,
  cleanEach,
  diagnosticsOf,
  eventually,
  hasProblems,
  hoverOn,
  open,
  run,
  select,
  write,
} from './support';

const manifest = (name: string) => JSON.stringify({ dependencies: { [name]: '*' } });

describe('a mangled hash', () => {
  cleanEach();

  for (const { name, files, expect } of (cases + readerCases)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))) {
    const [{ file, problems }] = expect;
    const [salt] = /[A-Za-z]{7}/.exec(files[file].split('2b')[1]);
    it(`is judged, and mended by its quick fix, in ${name}`, async () => {
      const uris = {};
      for (const [path, text] of Object.entries(files)) uris[path] = await write(`${name}/${path}`, text);
      const { document } = await vscode.window.showTextDocument(uris[file]);
      const { words } = await hoverOn(document, salt);
      assert.equal(/As written/.test(words) || diagnosticsOf(document.uri).length > 0, problems.length > 0);
      await hasProblems(document.uri, problems);
      if (problems.length === 0) return;

      const [{ range }] = diagnosticsOf(document.uri);
      const { command } = await eventually(async () => {
        const fixes = await vscode.commands.executeCommand(
          'vscode.executeCodeActionProvider',
          document.uri,
          range,
        );
        const preferred = fixes.find(({ isPreferred }) => isPreferred);
        assert.ok(preferred);
        return preferred;
      });
      await vscode.commands.executeCommand(command.command, ...command.arguments);
      await hasProblems(document.uri, []);
      assert.match((await hoverOn(document, salt)).words, /bcrypt/);
    });
  }

  it('follows compose.yaml while the .env file is open', async () => {
    const { document } = await vscode.window.showTextDocument(await write('app.env', `H=${BCRYPT}\n`));
    assert.match((await hoverOn(document, BCRYPT)).words, /Some \\?\.env loaders/);
    await write('compose.yaml', 'services:\n  app:\n    env_file: app.env\n');
    await hasProblems(document.uri, ['dollar-expansion']);
    await write('compose.yaml', 'services:\n  app:\n    image: demo\n');
    await hasProblems(document.uri, []);
  });

  // In the root folder: a new folder is watched only after a moment, and under Wine often never.
  it('follows package.json while the .env file is open', async () => {
    const { document } = await vscode.window.showTextDocument(await write('.env.local', `H='${BCRYPT}'\n`));
    assert.match((await hoverOn(document, BCRYPT)).words, /Some \\?\.env loaders/);
    await write('package.json', manifest('next'));
    await hasProblems(document.uri, ['dollar-expansion']);
    await write('package.json', manifest('dotenv'));
    await hasProblems(document.uri, []);
  });

  it('follows package.json after a scan, with the .env file closed', async () => {
    const uri = await write('.env.test', `H=${BCRYPT}\n`);
    await write('package.json', manifest('vite'));
    await run('scanWorkspace');
    await hasProblems(uri, ['dollar-expansion']);
    await write('package.json', manifest('dotenv'));
    await hasProblems(uri, []);
  });

  it('is flagged as soon as an edit makes the file Compose', async () => {
    const editor = await open('stack.yml', `services:\n  app:\n    user: ${BCRYPT}\n`);
    await hoverOn(editor.document, BCRYPT);
    await editor.edit((edit) => edit.insert(new vscode.Position(2, 0), '    image: demo\n'));
    await hasProblems(editor.document.uri, ['dollar-expansion']);
  });

  for (const [name, before, after] of [
    ['.env', "H='secret'", /^H='\\\$2b\\\$12\\\$[./\w]{53}'$/],
    ['a.yml', "services:\n  a:\n    environment:\n      - H='secret'", /- H=\$\$2b\$\$12\$\$[./\w]{53}$/],
    ['a.md', '```sh\necho "secret"\n```', /echo "\\\$2b\\\$12\\\$[./\w]{53}"/],
  ]) {
    it(`is not what Hash Selection writes in ${name}`, async () => {
      await write('package.json', manifest('next'));
      const editor = await open(name, before);
      select(editor, 'secret');
      await run('hash');
      assert.match(editor.document.getText(), after);
    });
  }
});
