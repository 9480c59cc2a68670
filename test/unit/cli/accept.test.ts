import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import bcrypt from 'bcryptjs';
import { assertRefused, credlens, DAY, folderWith, scanJson, tokenEndingIn } from './support';

const LIST = '.credlens-accepted';
const HEADER = 'credlens-accepted version 1\n';
const [SOON, ENDED, DEAD] = [9, -9, -400].map((days) => tokenEndingIn(days * DAY));
const id = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 16);
const listOf = (...lines: string[]) =>
  HEADER +
  lines
    .map((line) => `${line}\n`)
    .sort()
    .join('');
const listIn = (folder: string) => readFileSync(join(folder, LIST), 'utf8');
const accept = (cwd: string, ...args: string[]) => credlens(['accept', ...args], { cwd });
const statusOf = (cwd: string, ...args: string[]) => credlens(['check', ...args], { cwd }).status;

describe('credlens accept', () => {
  it('records what check fails on under the paths, which then stays quiet there', () => {
    const cwd = folderWith({
      'test/a.json': `["${SOON}", "${SOON}", "${DEAD}", "${btoa(ENDED)}"]`,
      'b.txt': SOON,
    });
    assert.equal(accept(cwd, 'test', '--reason', 'frozen\nclock').status, 0);
    const expected = listOf(...[SOON, ENDED].map((token) => `${id(token)}  test/a.json  frozen clock`));
    assert.equal(listIn(cwd), expected);
    assert.deepEqual(
      [statusOf(cwd, 'test'), statusOf(cwd, 'test', '--at', '+10d'), statusOf(cwd)],
      [0, 0, 1],
    );
    assert.deepEqual(
      scanJson(cwd, 'test/a.json').findings.map(({ problems }) => problems.length),
      [0, 0, 1, 0],
    );

    assert.match(accept(cwd, 'test').stdout, /^Nothing to accept/);
    assert.equal(listIn(cwd), expected);
  });

  it('holds from any folder of the repository, and from outside it', () => {
    const top = folderWith({ '.git/HEAD': '', 'app/a.txt': SOON, 'lib/a.txt': SOON });
    accept(join(top, 'app'));
    assert.equal(listIn(join(top, 'app')), listOf(`${id(SOON)}  a.txt`));
    accept(top);
    assert.equal(listIn(top), listOf(`${id(SOON)}  lib/a.txt`));
    assert.deepEqual([statusOf(top), statusOf(join(top, 'lib')), statusOf(folderWith(), top)], [0, 0, 0]);
  });

  it('writes nothing from a git-ignored file, even one that is named', () => {
    const ignored = { '.env': SOON, 'build/a.txt': SOON, 'mine.txt': SOON };
    const cwd = folderWith({ '.gitignore': '.env\nbuild/\n', '.git/info/exclude': 'mine.txt\n', ...ignored });
    assert.equal(accept(cwd, '.', 'build/a.txt', 'mine.txt').stderr.match(/is git-ignored/g).length, 3);
    assert.ok(!existsSync(join(cwd, LIST)));
    assert.doesNotMatch(credlens(['check'], { cwd }).stdout, /credlens accept/);
  });

  it('prunes only what is gone, and adds nothing', () => {
    const hash = bcrypt.hashSync('sample', '$2b$04$uxx3FDofYGeqorx75N6HYe');
    const kept = [
      `${id(DEAD)}  dead.txt  still there`,
      `${id(SOON)}  big.txt`,
      `${id(SOON)}  skip/a.txt`,
      `${id(hash)}  seed.sql`,
    ];
    const [replaced, deleted] = [`${id(ENDED)}  dead.txt`, `${id(SOON)}  gone/a.txt`];
    const cwd = folderWith({
      [LIST]: listOf(...kept, replaced, deleted),
      '.vscode/settings.json': '{"credlens.exclude": ["skip"]}',
      'dead.txt': DEAD,
      'big.txt': Buffer.alloc(51 * 2 ** 20, 'a'),
      'skip/a.txt': SOON,
      'seed.sql': `'${hash}'`,
      'new.txt': SOON,
    });
    assert.equal(statusOf(cwd, 'dead.txt'), 0);
    accept(cwd, '--prune', 'gone');
    assert.equal(listIn(cwd), listOf(...kept, replaced));
    assert.match(accept(cwd, '--prune').stderr, /Kept the lines of big\.txt/);
    assert.equal(listIn(cwd), listOf(...kept));
  });

  for (const [text, message] of [
    [`${HEADER}\nnot a line\n`, /\.credlens-accepted:3: /],
    ['credlens-accepted version 2\n', /version 2/],
  ]) {
    it(`refuses, and leaves as it is, the list ${JSON.stringify(text)}`, () => {
      const cwd = folderWith({ [LIST]: text, 'a.txt': SOON });
      for (const args of [['accept'], ['accept', '--prune'], ['check'], ['scan', '--format', 'json']]) {
        const result = credlens(args, { cwd });
        assertRefused(result, message);
        assert.equal(result.stdout, '');
      }
      assert.equal(listIn(cwd), text);
    });
  }

  it('reads the list after Git has merged two branches that each began one', function () {
    const cwd = folderWith({ '.gitattributes': `${LIST} merge=union\n`, 'a.txt': SOON, 'b.txt': ENDED });
    const git = (...args) =>
      spawnSync(
        'git',
        ['-c', 'user.name=t', '-c', 'user.email=t@example.test', '-c', 'commit.gpgsign=false', ...args],
        { cwd },
      );
    if (git('init', '-b', 'one').status !== 0) this.skip();
    const commit = () => [git('add', '.'), git('commit', '-m', 'step')];
    commit();
    git('branch', 'two');
    accept(cwd, 'a.txt');
    commit();
    git('checkout', 'two');
    accept(cwd, 'b.txt');
    commit();
    assert.equal(statusOf(cwd), 1);
    assert.equal(git('merge', 'one', '-m', 'merge').status, 0);
    assert.equal(statusOf(cwd), 0);
  });
});
