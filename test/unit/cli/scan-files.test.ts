import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, symlinkSync } from 'node:fs';
import { join, sep } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import {
  assertRefused,
  CLI,
  credlens,
  DAY,
  folderWith,
  preload,
  IS_POSIX,
  scanJson,
  settingsFile,
  tokenEndingIn,
} from './support';

const TOKEN = `${tokenEndingIn(-DAY)}\n`;
const withToken = (...paths) => Object.fromEntries(paths.map((path) => [path, TOKEN]));

describe('credlens scan: which files', () => {
  let repository;
  before(() => {
    repository = folderWith({
      ...withToken(
        '.env',
        '.git/config',
        'a.log',
        'build/a',
        'node_modules/p/a',
        'src/a',
        'src/a.log',
        'src/gen/a',
        'src/x/a',
      ),
      '.gitignore': '.env\n*.log\nbuild/\n',
      'src/.gitignore': 'gen\n',
      'image.bin': `\0\0\x01\n${TOKEN}`,
    });
  });

  it('follows .gitignore files, but for .env', () => {
    assert.deepEqual(scanJson(repository).files, ['.env', 'src/a', 'src/x/a']);
  });

  it('follows those above a subfolder, from outside it and from inside', () => {
    assert.deepEqual(scanJson(repository, 'src').files, ['src/a', 'src/x/a']);
    assert.deepEqual(scanJson(join(repository, 'src')).files, ['a', 'x/a']);
  });

  it('follows none above the repository', () => {
    const outer = folderWith({ '.gitignore': 'a', 'inner/.git': '', 'inner/a': TOKEN });
    assert.deepEqual(scanJson(join(outer, 'inner')).files, ['a']);
  });

  it('reads all but .git and binaries with --no-ignore', () => {
    const files = [
      '.env',
      'a.log',
      'build/a',
      'node_modules/p/a',
      'src/a',
      'src/a.log',
      'src/gen/a',
      'src/x/a',
    ];
    assert.deepEqual(scanJson(repository, '--no-ignore').files, files);
  });

  it('always reads a named path, and only once', () => {
    const named = ['node_modules', 'image.bin', 'build', './a.log', join(repository, 'a.log')];
    assert.deepEqual(scanJson(repository, ...named).files, [
      'a.log',
      'build/a',
      'image.bin',
      'node_modules/p/a',
    ]);
    assert.deepEqual(scanJson(repository, 'src', 'src/x', 'src/a').files, ['src/a', 'src/x/a']);
  });

  it('leaves out what is excluded', () => {
    assert.deepEqual(scanJson(repository, '--exclude', 'src/x/**', '--exclude', '.env').files, ['src/a']);
    assert.deepEqual(scanJson(repository, 'src', '--exclude', 'src/x').files, ['src/a']);
  });

  it('takes an absolute --exclude that lies in the working directory', () => {
    const cwd = folderWith({ ...withToken('old/a'), ...withToken('src/old/a') });
    assert.deepEqual(scanJson(cwd, '--exclude', join(cwd, 'old')).files, ['src/old/a']);
  });

  it('takes an absolute --exclude with either slash and in any case, wherever it is run', function () {
    if (IS_POSIX) this.skip();
    const cwd = folderWith({ ...withToken('Old/a'), ...withToken('src/old/a') });
    const old = join(cwd, 'Old');
    for (const glob of [old.replaceAll(sep, '/'), old.toLowerCase(), `${old.toUpperCase()}${sep}*`]) {
      assert.deepEqual(scanJson(cwd, '--exclude', glob).files, ['src/old/a'], glob);
      assert.equal(scanJson(folderWith(), cwd, '--exclude', glob).files.length, 1, glob);
    }
  });

  it('expands wildcards that no shell has expanded', () => {
    const names = ['src/a.txt', 'src/b.txt', 'src/.c.txt', 'src/atxt', 'src/in/d.txt', 'lib/a.txt'];
    const cwd = folderWith(Object.assign({}, ...names.map((name) => withToken(name))));
    assert.deepEqual(scanJson(cwd, join('src', '*.txt')).files, ['src/a.txt', 'src/b.txt']);
    assert.deepEqual(scanJson(cwd, join(cwd, '???', 'a.txt')).files, ['lib/a.txt', 'src/a.txt']);
    assertRefused(credlens(['scan', '*.pem'], { cwd }), /Cannot scan \*\.pem/);
  });

  it('reads an excluded path that is named, and gives it no problems', () => {
    const cwd = folderWith({ ...withToken('old/a'), ...settingsFile({ 'credlens.exclude': ['old/**'] }) });
    for (const path of ['old', 'old/a']) {
      const { status, findings } = scanJson(cwd, path);
      assert.deepEqual([status, findings[0].status, findings[0].problems], [0, 'expired', []]);
      assert.match(credlens(['scan', path], { cwd }).stdout, /Excluded paths get no problems/);
    }
  });

  it('scans a folder elsewhere, with globs relative to it', () => {
    const source = join(repository, 'src');
    assert.deepEqual(scanJson(folderWith(), source, '--exclude', 'x/**').files, [
      `${source.replaceAll(sep, '/')}/a`,
    ]);
    assert.deepEqual(scanJson(join(source, 'x'), '../a').files, ['../a']);
  });

  it('does not follow a link to a folder, so a loop ends', function () {
    const cwd = folderWith(withToken('s/a'));
    try {
      symlinkSync(cwd, join(cwd, 's/loop'), 'junction');
    } catch (error) {
      // Wine has no junctions.
      if (error.code === 'ENOTSUP') this.skip();
      throw error;
    }
    assert.deepEqual(scanJson(cwd).files, ['s/a']);
  });
});

describe('credlens scan: pipes', () => {
  const start = () =>
    spawn(process.execPath, [CLI, 'scan', '--format', 'json'], {
      cwd: folderWith({ a: TOKEN.repeat(5000) }),
    });

  it('gives a slow reader the whole output', async () => {
    const child = start();
    await once(child.stdout, 'readable');
    await setTimeout(200);
    assert.equal(JSON.parse(Buffer.concat(await child.stdout.toArray()).toString()).findings.length, 5000);
  });

  it('ends quietly, with its true exit code, when the reader leaves', async () => {
    const child = start();
    child.stdout.once('data', () => child.stdout.destroy());
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    assert.deepEqual([errors.join(''), status], ['', 1]);
  });
});

describe('credlens scan: special files', () => {
  before(function () {
    if (!IS_POSIX) this.skip();
  });

  it('reads a link to a file, and passes over broken links and pipes', () => {
    const cwd = folderWith(withToken('a'));
    for (const [name, target] of Object.entries({ b: 'a', broken: 'none', self: 'self', toPipe: 'pipe' })) {
      symlinkSync(target, join(cwd, name));
    }
    execFileSync('mkfifo', ['pipe'], { cwd });
    assert.deepEqual(scanJson(cwd).files, ['a', 'b']);
    assertRefused(credlens(['scan', 'pipe'], { cwd }), /pipe with nothing in it/);
    assertRefused(credlens(['scan', 'self'], { cwd }), /symbolic links/);
  });

  it('names what it may not read, and exits 2 only if that was named', () => {
    const cwd = folderWith({ ...withToken('a', 'locked/a'), fine: '' });
    // Root may read anything, so it gives up its rights once the CLI is loaded.
    const dropRoot = `import fs from 'node:fs'; const stat = fs.statSync;
        fs.statSync = (...a) => { if (process.geteuid() === 0) process.seteuid(65534); return stat(...a); };`;
    const options = { cwd, nodeFlags: preload(dropRoot) };
    for (const folder of [cwd, join(cwd, '..')]) chmodSync(folder, 0o755);
    for (const path of ['a', 'locked']) chmodSync(join(cwd, path), 0);
    try {
      const { status, stdout } = credlens(['scan', '--format', 'json'], options);
      assert.deepEqual(
        JSON.parse(stdout).skipped,
        ['a', 'locked'].map((file) => ({ file, reason: 'permission denied' })),
      );
      assert.equal(status, 0);
      for (const path of ['a', 'locked'])
        assertRefused(credlens(['scan', path], options), /permission denied/);
    } finally {
      chmodSync(join(cwd, 'locked'), 0o755);
    }
  });
});
