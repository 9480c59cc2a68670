import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { committed, git, HAS_GIT } from '../../support/git';
import { CLI, credlens, DAY, folderWith, scanJson, SECRET, settingsFile, tokenEndingIn } from './support';

const TOKEN = tokenEndingIn(-DAY);

describe('credlens in a Git repository', () => {
  beforeEach(function () {
    if (!HAS_GIT) this.skip();
  });

  it('checks, accepts and renews a file that is ignored but tracked', () => {
    const cwd = committed(folderWith({ '.gitignore': '*.jwt', 'test/a.jwt': TOKEN, 'test/secret': SECRET }));
    writeFileSync(join(cwd, 'test/b.jwt'), tokenEndingIn(-2 * DAY));
    assert.deepEqual(scanJson(cwd).files, ['test/a.jwt']);
    assert.equal(credlens(['check'], { cwd }).status, 1);
    assert.match(credlens(['renew', '--key', 'test/secret'], { cwd }).stdout, /test\/a\.jwt/);
    assert.match(credlens(['accept'], { cwd }).stdout, /Accepted 1 credential/);
    assert.equal(credlens(['check'], { cwd }).status, 0);
  });

  it('runs no command that the repository names', () => {
    const cwd = committed(folderWith({ '.gitignore': 'a', a: TOKEN }));
    git(cwd, 'config', 'core.fsmonitor', 'echo > ran; false');
    assert.deepEqual(scanJson(cwd).files, ['a']);
    assert.ok(!existsSync(join(cwd, 'ran')));
    git(cwd, 'status');
    assert.ok(existsSync(join(cwd, 'ran')), 'Git itself runs it');
  });

  it('gives one answer from the top, a sub-folder and its sibling', () => {
    const top = committed(
      folderWith({
        ...settingsFile({ 'credlens.exclude': ['a/old/**'], 'credlens.expiry.warnWithin': '60d' }),
        'a/.vscode/settings.json':
          '{"credlens.exclude": ["/gen"], "credlens.problems": {"expired": "error"}}',
        'a/accepted': TOKEN,
        'a/ended': TOKEN,
        'a/gen/x': TOKEN,
        'a/old/x': TOKEN,
        'a/soon': tokenEndingIn(45 * DAY),
        'b/.vscode/settings.json': '{"credlens.expiry.warnWithin": "1d", "credlens.exclude": ["ended"]}',
        'b/later': tokenEndingIn(45 * DAY),
      }),
    );
    credlens(['accept', 'a/accepted'], { cwd: top });
    const answer = (cwd, path) =>
      scanJson(join(top, cwd), path).findings.map(({ file, problems }) =>
        [file.split('/').at(-1), ...problems.map(({ code, severity }) => `${code} ${severity}`)].join(' '),
      );
    const inA = ['accepted', 'ended expired error', 'soon expiring information'];
    assert.deepEqual(answer('', '.'), [...inA, 'later']);
    assert.deepEqual(answer('a', '.'), inA);
    assert.deepEqual(answer('b', '../a'), inA);
    assert.deepEqual(answer('b', '..'), [...inA, 'later']);
    assert.deepEqual(answer('a/old', '.'), ['x']);
  });

  it('renews no file from a sub-folder that the top excludes', () => {
    const files = { 'a/old/x': TOKEN, 'a/new': TOKEN, 'a/secret': SECRET };
    const top = committed(folderWith({ ...files, ...settingsFile({ 'credlens.exclude': ['a/old'] }) }));
    credlens(['renew', '--write', '--key', 'secret'], { cwd: join(top, 'a') });
    assert.equal(git(top, 'diff', '--name-only'), 'a/new\n');
  });

  it('takes a file in a submodule alike, whether it is walked or named', () => {
    const cwd = committed(folderWith({ a: '' }));
    git(cwd, 'submodule', 'add', committed(folderWith({ b: TOKEN })), 'sub');
    credlens(['accept'], { cwd });
    assert.ok(existsSync(join(cwd, '.credlens-accepted')));
    for (const path of ['.', 'sub', 'sub/b']) assert.equal(credlens(['check', path], { cwd }).status, 0);
  });

  it('keeps the list of a repository in it when it is named from outside, and heeds an outer list in a walk', () => {
    const cwd = folderWith({ 'clone/a': TOKEN, 'clone/secret': SECRET });
    committed(join(cwd, 'clone'));
    assert.match(credlens(['accept', 'clone'], { cwd }).stdout, /Commit clone\/\.credlens-accepted/);
    git(join(cwd, 'clone'), 'clean', '--force');
    assert.match(credlens(['accept'], { cwd }).stdout, /Commit \.credlens-accepted/);
    credlens(['renew', '--write', '--key', 'clone/secret'], { cwd });
    assert.equal(readFileSync(join(cwd, 'clone/a'), 'utf8'), TOKEN);
  });

  it('reads and accepts a file whose name is not UTF-8', function () {
    // Other systems refuse such a name.
    if (process.platform !== 'linux') this.skip();
    const cwd = folderWith({ '.gitignore': '*.jwt', secret: SECRET });
    const latin1 = (path) => Buffer.from(`${cwd}/${path}`, 'latin1');
    mkdirSync(latin1('données'));
    writeFileSync(latin1('données/clé.jwt'), TOKEN);
    committed(cwd);
    const { files, skipped } = scanJson(cwd);
    assert.deepEqual([files, skipped], [['donn\udce9es/cl\udce9.jwt'], []]);
    const named = execFileSync('sh', ['-c', '"$0" "$1" scan --fail-on none d*/*', process.execPath, CLI], {
      cwd,
    });
    assert.match(String(named), /^donn\\udce9es\/cl\\udce9\.jwt\n.*expired/);

    assert.equal(credlens(['accept'], { cwd }).status, 0);
    assert.equal(credlens(['accept', '--prune'], { cwd }).stdout, 'Nothing to remove.\n');
    assert.equal(credlens(['check'], { cwd }).status, 0);
    git(cwd, 'clean', '--force');
    assert.match(credlens(['renew', '--write', '--key', 'secret'], { cwd }).stdout, /its name is not UTF-8/);
  });
});
