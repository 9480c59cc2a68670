import assert from 'node:assert/strict';
import { chmodSync, chownSync, linkSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { git, HAS_GIT } from '../../support/git';
import { read, renew, renewJson } from './renewing';
import { faultIn, repositoryWith } from './running';
import { credlens, DAY, folderWith, SECRET, tokenEndingIn } from './support';

const due = tokenEndingIn(5 * DAY);
const KEY = { 'key.js': `const secret = '${SECRET}';\n` };

describe('credlens renew, by where a file stands', () => {
  it('leaves and names a file with hard links', () => {
    const folder = folderWith({ ...KEY, a: due, b: due });
    const outside = join(folderWith(), 'b');
    linkSync(join(folder, 'b'), outside);
    const { status, stdout } = renew(folder, '--write');
    assert.match(stdout, /b:1 +left: has hard links/);
    assert.deepEqual([status, read(folder, 'b'), statSync(outside).nlink], [1, due, 2]);
    assert.notEqual(read(folder, 'a'), due);
  });

  it("keeps the group of another user's file, or else leaves a file whose group matters", function () {
    // Only the superuser can set this up.
    if (process.getuid?.() !== 0) this.skip();
    const [owner, user, shared, foreign] = [4001, 4002, 4003, 4004];
    const folder = folderWith({ ...KEY, shared: due, foreign: due });
    chmodSync(dirname(folder), 0o755);
    chownSync(folder, user, user);
    chownSync(join(folder, 'shared'), owner, shared);
    chownSync(join(folder, 'foreign'), user, foreign);
    for (const name of ['shared', 'foreign']) chmodSync(join(folder, name), 0o660);
    const becomeUser = `process.setgroups([${shared}]); process.setgid(${user}); process.setuid(${user});`;
    const nodeFlags = faultIn('accessSync', 'calls === 1', becomeUser);
    const { stdout } = credlens(['renew', '--write'], { cwd: folder, nodeFlags });
    assert.deepEqual(
      ['shared', 'foreign'].map((name) => [statSync(join(folder, name)).gid, read(folder, name) === due]),
      [
        [shared, false],
        [foreign, true],
      ],
    );
    assert.match(stdout, /foreign:1 +left: its group cannot be kept/);
  });

  it('writes into a submodule, a worktree or an inner repository only when it is named', function () {
    if (!HAS_GIT) this.skip();
    const folder = repositoryWith({ ...KEY, a: due });
    git(folder, 'submodule', 'add', repositoryWith({ a: due }), 'sub');
    git(folder, 'worktree', 'add', 'other');
    git(folder, 'clone', repositoryWith({ a: due }), 'clone');
    const inside = ['clone/a', 'other/a', 'sub/a'];

    const { status, credentials } = renewJson(folder, '--write');
    assert.deepEqual(
      credentials[0].left.map(({ file, reason }) => [file, reason]),
      [
        ['clone/a', 'in another repository'],
        ['other/a', 'in a submodule or another worktree'],
        ['sub/a', 'in a submodule or another worktree'],
      ],
    );
    assert.deepEqual([status, ...inside.map((path) => read(folder, path))], [1, due, due, due]);

    renew(folder, '--write', '.', 'sub', 'clone/a');
    const renewed = read(folder, 'a');
    assert.notEqual(renewed, due);
    assert.deepEqual(
      inside.map((path) => read(folder, path)),
      [renewed, due, renewed],
    );
  });

  it('writes into clones that stand side by side in a plain folder', function () {
    if (!HAS_GIT) this.skip();
    const folder = folderWith();
    git(folder, 'clone', repositoryWith({ ...KEY, a: due }), 'one');
    assert.equal(renew(folder, '--write').status, 0);
    assert.notEqual(read(folder, 'one/a'), due);
  });
});
