import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import corpus from '../fixtures/corpus/stores.jsonl';
import produced from '../fixtures/stores/produced.jsonl';
import renewable from '../fixtures/stores/renewable.json';
import {
  accepting,
  cleanEach,
  eventually,
  hasProblems,
  hintsOf,
  hoverOn,
  open,
  replace,
  run,
  write,
} from './support';

const casesOf = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const bytesOf = (content) =>
  typeof content === 'string' ? content : Uint8Array.from(atob(content.base64), (each) => each.charCodeAt(0));
const CASES = casesOf(corpus);
const fileOf = (name: string) => bytesOf(Object.values(CASES.find((each) => each.name === name).files)[0]);
/** Its password is Quitte-42. */
const LOCKED = casesOf(produced).find(({ name }) => name === 'aes-192');
const AFTER_ALL = '2045-01-01';

const activeInput = () => vscode.window.tabGroups.activeTabGroup.activeTab?.input;

describe('stores in the editor', () => {
  cleanEach();

  it('renews a store with the key inside it, in a worker', async () => {
    const uri = await write('self.p12', bytesOf({ base64: renewable.base64['self.p12'] }));
    await write('app.properties', 'ssl.password=Quitte-42\nssl.store=self.p12\n');
    await run('scanWorkspace');
    await hasProblems(uri, ['expired']);
    await accepting(run('renewCertificate', uri));
    await run('scanWorkspace');
    await hasProblems(uri, []);
  });

  it('gives every case of the corpus its problems in a scan', async () => {
    const expected: [vscode.Uri, string[]][] = [];
    for (const { name, files, expect } of CASES) {
      for (const [path, content] of Object.entries(files)) {
        const own = expect.filter(
          ({ file, kind, expiresAt }) => file === path && (expiresAt || kind === 'keystore'),
        );
        const codes = own.map(({ expiresAt }) => (expiresAt ? 'expired' : 'locked-store'));
        expected.push([await write(`${name}/${path}`, bytesOf(content)), codes]);
      }
    }
    await write('cut.p12', fileOf('pkcs12-3des').slice(0, 500));
    await run('viewAsOf', AFTER_ALL);
    const groups = await run('scanWorkspace');
    for (const [uri, codes] of expected) await hasProblems(uri, codes);
    const { rows } = groups.find(({ title }) => title === 'Skipped');
    assert.deepEqual(
      rows.map(({ message }) => message),
      ['the PKCS#12 data is cut short'],
    );
  });

  it('reads a store in an open text, and again once its password stands beside it', async () => {
    const start = LOCKED.base64.slice(0, 40);
    const { document } = await open('ci.env', `PFX=${LOCKED.base64}\nPFX_PASSWORD=wrong\n`);
    const locked = await hoverOn(document, start);
    assert.match(locked.words, /Keystore.*locked/);
    assert.match(locked.markdown, /command:credlens\.unlock/);
    await hasProblems(document.uri, ['locked-store']);

    await run('viewAsOf', AFTER_ALL);
    await replace(document, 'wrong', 'Quitte-42');
    await hasProblems(document.uri, ['expired', 'expired']);
    assert.match((await hoverOn(document, start)).words, /leaf\.store\.test/);
    assert.match(await hintsOf(document), /expired/);
  });

  it('has problems for a store while its view is open', async () => {
    await run('viewAsOf', AFTER_ALL);
    // Outside what a scan follows.
    const uri = await write('node_modules/a.pfx', fileOf('pkcs12-rc2-stock'));
    await vscode.commands.executeCommand('vscode.open', uri);
    await hasProblems(uri, ['expired', 'expired']);
    await vscode.commands.executeCommand('workbench.action.closeActiveEditor');
    await hasProblems(uri, []);
  });

  it('opens by content, whatever the name promises', async () => {
    const opened = async (name, content, type) => {
      const uri = await write(name, content);
      await vscode.commands.executeCommand('vscode.open', uri);
      await eventually(() => {
        assert.ok(activeInput() instanceof type && activeInput().uri.path === uri.path, name);
        const { tabs } = vscode.window.tabGroups.activeTabGroup;
        assert.equal(tabs.filter(({ input }) => input?.uri?.path === uri.path).length, 1);
      });
    };
    await opened('text.p12', LOCKED.base64, vscode.TabInputText);
    await opened('binary.cer', fileOf('der'), vscode.TabInputCustom);
    await opened('text.p7b', fileOf('pkcs7-pem'), vscode.TabInputText);
  });
});
