import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, linkSync, lstatSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { git, HAS_GIT } from '../../support/git';
import { read } from './renewing';
import { faultIn, repositoryWith, sleep, start } from './running';
import { assertRefused, credlens, DAY, folderWith, IS_POSIX, tokenEndingIn } from './support';

const LIST = '.credlens-accepted';
const SOON = tokenEndingIn(9 * DAY);
const ID = createHash('sha256').update(SOON).digest('hex').slice(0, 16);
const listOf = (...paths: string[]) =>
  ['credlens-accepted version 1\n', ...paths.sort().map((path) => `${ID}  ${path}\n`)].join('');
const accept = (cwd: string, ...args: string[]) => credlens(['accept', ...args], { cwd });
const pausing = (ms: number) => faultIn('renameSync', 'true', `fs.writeSync(2, '.'); ${sleep(ms)}`);

describe('credlens accept loses nothing', () => {
  it('keeps the line of each of eight runs at once, and of a ninth that prunes', async () => {
    const names = [...'abcdefgh'];
    const cwd = folderWith({
      [LIST]: listOf('gone'),
      ...Object.fromEntries(names.map((name) => [name, SOON])),
    });
    const runs = [...names, '--prune'].map((name) => start(cwd, ['accept', name], pausing(200)));
    for (const { ended } of runs) assert.equal((await ended).status, 0);
    assert.equal(read(cwd, LIST), listOf(...names));
    assert.deepEqual(readdirSync(cwd), [LIST, ...names]);
  });

  it('leaves nothing that Git sees after a kill, and no lock that stops the next run', async function () {
    if (!HAS_GIT) this.skip();
    const cwd = repositoryWith({ a: SOON });
    const { child, ended } = start(cwd, ['accept'], pausing(60_000));
    await once(child.stderr, 'data');
    child.kill('SIGKILL');
    await ended;
    assert.equal(git(cwd, 'status', '--porcelain'), '');
    assert.equal(accept(cwd).status, 0);
    assert.deepEqual(readdirSync(cwd), [LIST, '.git', 'a']);
  });

  it('writes through a link to the list and keeps its mode, and makes no file behind a broken link', function () {
    if (!IS_POSIX) this.skip();
    const cwd = folderWith({ a: SOON, b: SOON, 'config/list': listOf() });
    chmodSync(join(cwd, 'config/list'), 0o660);
    symlinkSync('config/list', join(cwd, LIST));
    assert.equal(accept(cwd, 'a').status, 0);
    assert.ok(lstatSync(join(cwd, LIST)).isSymbolicLink());
    assert.deepEqual(
      [read(cwd, 'config/list'), statSync(join(cwd, LIST)).mode & 0o777],
      [listOf('a'), 0o660],
    );
    rmSync(join(cwd, 'config/list'));
    assertRefused(accept(cwd, 'b'), /a link to a file that is missing/);
  });

  it('names a list with hard links', () => {
    const cwd = folderWith({ a: SOON, [LIST]: listOf() });
    linkSync(join(cwd, LIST), join(folderWith(), LIST));
    assert.match(accept(cwd).stderr, /had hard links/);
    assert.equal(read(cwd, LIST), listOf('a'));
  });

  it('writes the list of a submodule or a worktree only when it is named', function () {
    if (!HAS_GIT) this.skip();
    const cwd = repositoryWith({ [LIST]: listOf() });
    git(cwd, 'submodule', 'add', repositoryWith({ a: SOON, b: SOON, [LIST]: listOf('gone') }), 'sub');
    git(cwd, 'clone', join(cwd, 'sub'), 'clone');
    git(join(cwd, 'clone'), 'worktree', 'add', join(cwd, 'other'));
    accept(cwd, 'sub/a');
    accept(cwd);
    assert.match(
      accept(cwd, '--prune').stderr,
      /Left sub\/\.credlens-accepted, which is in another checkout/,
    );
    assert.deepEqual(
      ['.', 'sub', 'other', 'clone'].map((folder) => read(cwd, join(folder, LIST))),
      [
        listOf('sub/b', 'other/a', 'other/b', 'clone/a', 'clone/b'),
        listOf('a', 'gone'),
        listOf('gone'),
        listOf('gone'),
      ],
    );
    accept(cwd, '--prune', 'sub');
    assert.equal(read(cwd, `sub/${LIST}`), listOf('a'));
  });
});

describe('credlens accept --prune keeps the lines', () => {
  function assertKeeps(cwd: string, kept: string[], reason: RegExp) {
    assert.match(accept(cwd, '--prune').stderr, reason);
    assert.equal(read(cwd, LIST), listOf(...kept));
  }

  it('of a file that LFS or git-crypt stands in for, whatever its name', () => {
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 9\n`;
    const files = { 'a.har': pointer, 'b.p12': pointer, 'c.json': '\0GITCRYPT\0abc' };
    const cwd = folderWith({ ...files, 'd.json': '{}', [LIST]: listOf(...Object.keys(files), 'd.json') });
    assertKeeps(cwd, Object.keys(files), /a\.har, which is a Git LFS pointer/);
  });

  for (const flag of ['--no-cone', '--no-sparse-index', '--sparse-index']) {
    it(`of a file that a sparse checkout with ${flag} leaves out`, function () {
      if (!HAS_GIT) this.skip();
      const cwd = repositoryWith({
        'in/a': SOON,
        'out/deep/a': SOON,
        [LIST]: listOf('in/a', 'in/gone', 'out/deep/a'),
      });
      git(cwd, 'sparse-checkout', 'set', flag, 'in', ...(flag === '--no-cone' ? [LIST] : []));
      assertKeeps(cwd, ['in/a', 'out/deep/a'], /out\/deep\/a, which the sparse checkout leaves out/);
    });
  }

  it('of a submodule until it is checked out', function () {
    if (!HAS_GIT) this.skip();
    const origin = repositoryWith({ [LIST]: listOf('gone', 'sub/a', 'sub/gone') });
    git(origin, 'submodule', 'add', repositoryWith({ a: SOON }), 'sub');
    git(origin, 'commit', '-m', 'Add a submodule');
    const cwd = folderWith();
    git(origin, 'clone', origin, cwd);
    assertKeeps(cwd, ['sub/a', 'sub/gone'], /submodule that is not checked out/);
    git(cwd, 'submodule', 'update', '--init');
    assertKeeps(cwd, ['sub/a'], /^$/);
  });
});
