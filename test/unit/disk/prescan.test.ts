import assert from 'node:assert/strict';
import { join } from 'node:path';
import { prescan } from '../../../src/disk/prescan';
import { DAY, folderWith, tokenEndingIn } from '../cli/support';

const BUNDLE = join(__dirname, '../../../dist/extension.js');
const TOKEN = tokenEndingIn(-DAY);
const PLAIN = Array.from({ length: 700 }, (_, index) => `a/plain/${index}`);

describe('the prescan of a folder', () => {
  let request;
  before(() => {
    const top = folderWith({
      ...Object.fromEntries(PLAIN.map((path) => [path, 'words'])),
      ...Object.fromEntries(['a/token', 'a/x.log', 'a/old', 'a/gen', 'b'].map((path) => [path, TOKEN])),
      '.gitignore': '*.log',
      '.vscode/settings.json': '{"credlens.exclude": ["a/old"]}',
    });
    const settingsByFolder = new Map([['a', { exclude: ['/gen'] }]]);
    request = { top, start: 'a', settingsByFolder, namePrefix: '', listsOnly: false };
  });

  for (const threads of [1, 3]) {
    it(`gives each file once, and the bytes of one that holds something, with ${threads} threads`, async () => {
      const files = [];
      await prescan(
        BUNDLE,
        request,
        async (file) => void files.push(file),
        new AbortController().signal,
        threads,
      );
      assert.deepEqual(files.map(({ path }) => path).sort(), [...PLAIN, 'a/token'].sort());
      const held = files.flatMap(({ path, bytes }) => (bytes ? [path, Buffer.from(bytes).toString()] : []));
      assert.deepEqual(held, ['a/token', TOKEN]);
    });
  }

  it('ends when it is aborted, with the reason', async () => {
    const controller = new AbortController();
    let count = 0;
    const take = async () => (count++, controller.abort('cancelled'));
    await assert.rejects(
      prescan(BUNDLE, request, take, controller.signal, 1),
      (reason) => reason === 'cancelled',
    );
    assert.ok(count < PLAIN.length);
  });

  for (const code of ['throw new Error()', 'process.exit()']) {
    it(`fails if a thread ends by ${code}, so that a part does not pass for the whole`, async () => {
      const bundle = join(folderWith({ 'a.js': code }), 'a.js');
      await assert.rejects(prescan(bundle, request, async () => {}, new AbortController().signal));
    });
  }
});
