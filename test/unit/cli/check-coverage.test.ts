// What check says of the files that it could not read, and of the time around its span.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { rootCertificates } from 'node:tls';
import { producedStore } from '../../support/stores';
import { assertRefused, credlens, DAY, folderWith, IS_POSIX, SECRET, tokenEndingIn } from './support';

const inDays = (days: number, claims = {}) => tokenEndingIn(days * DAY + 3600, claims);
const check = (cwd: string, ...args: string[]) => credlens(['check', ...args], { cwd });
const lastLine = (text: string) => text.trimEnd().split('\n').at(-1);

const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'4d'.repeat(32)}\nsize 1234\n`;
const ZIP = Buffer.from(zipSync({ 'token.txt': strToU8(inDays(3)) }));

describe('credlens check, with a file that it cannot read in full', () => {
  const cases = {
    'a pointer to a certificate': ['tls/server.pem', POINTER, [], /LFS pointer/],
    'a pointer to a keystore': ['conf/keystore', POINTER, [], /LFS pointer/],
    'a pointer to a PKCS#12 file': ['a.p12', POINTER, [], /LFS pointer/],
    'a pointer that is named': ['data.bin', POINTER, ['data.bin'], /LFS pointer/],
    'an archive that is named': ['app.jar', ZIP, ['app.jar'], /an archive/],
    'an archive of certificates': ['certs.tar.gz', gzipSync(rootCertificates[0]), [], /an archive/],
    'a database that is named': ['app.db', Buffer.from('SQLite format 3\0\x10\0'), ['app.db'], /a database/],
    'a cut keystore': ['a.p12', producedStore('aes-128').subarray(0, 300), [], /cut|damaged/],
    'a locked keystore': ['a.p12', producedStore('aes-128'), [], /locked keystore/],
    'a file over the limit': ['big.txt', Buffer.alloc(51 * 2 ** 20, 'a'), [], /larger than 50 MB/],
  };
  for (const [name, [file, content, args, reason]] of Object.entries(cases)) {
    it(`names ${name}, does not say that nothing is due, and fails with --strict`, () => {
      const cwd = folderWith({ [file]: content });
      const { status, stdout } = check(cwd, ...args);
      const unjudged = /^Not judged: .*/m.exec(stdout)[0];
      assert.ok(unjudged.includes(file));
      assert.match(unjudged, reason);
      assert.match(lastLine(stdout), /^Passed in part: 1 file could not be read in full/);
      assert.equal(status, 0);

      const strict = check(cwd, ...args, '--strict');
      assert.match(lastLine(strict.stdout), /^Failed: 1 file/);
      assert.deepEqual([strict.status, check(cwd, ...args, '--strict', '--format', 'json').status], [1, 1]);
    });
  }

  it('is silent on pointers to pictures and on the archives of a build', () => {
    const { status, stdout } = check(folderWith({ 'logo.png': POINTER, 'wrapper.jar': ZIP }), '--strict');
    assert.match(stdout, /^Passed: nothing is due/);
    assert.equal(status, 0);
  });

  it('still finds what an archive holds as plain text', () => {
    const stored = Buffer.from(zipSync({ 'a.txt': strToU8(` ${inDays(3)} `) }, { level: 0 }));
    assert.equal(check(folderWith({ 'a.zip': stored }), 'a.zip').status, 1);
  });
});

describe('credlens check, on other days', () => {
  const cwd = folderWith({ 'soon.txt': inDays(45), 'dead.txt': inDays(-50), 'far.txt': inDays(400) });

  it('fails with --until on all that ends before then, and reaches no further back', () => {
    const { status, stdout } = check(cwd, '--until', '+90d');
    assert.deepEqual(stdout.match(/^ {2}\w+\.txt/gm), ['  soon.txt']);
    assert.equal(status, 1);
    assert.match(lastLine(check(cwd, '--until', '+40d').stdout), /^Passed: nothing is due until 2/);
  });

  it('keeps the usual span when --until is nearer', () => {
    assert.equal(check(folderWith({ 'a.txt': inDays(20) }), '--until', '+1d').status, 1);
  });

  it('fails with --until on what has not started, if it ends before then', () => {
    const later = folderWith({ 'a.txt': inDays(60, { nbf: Math.floor(Date.now() / 1000) + 10 * DAY }) });
    assert.deepEqual(
      [check(later, '--until', '+50d').status, check(later, '--until', '+90d').status],
      [0, 1],
    );
  });

  it('says with --at how many work today and would have ended', () => {
    const { status, stdout } = check(cwd, '--at', '+90d');
    assert.match(stdout, /^1 credential works today and would have ended by then\. .*--until/m);
    assert.equal(status, 0);
  });

  it('names what ended last when it is green', () => {
    const { stdout } = check(
      folderWith({ 'a.txt': inDays(-400), 'b.txt': inDays(-51), 'c.txt': inDays(-90) }),
    );
    assert.match(stdout, /^Last to end: JWT, 50 days[^\n]* ago \(.*\), at b\.txt:1:1\.$/m);
  });
});

describe('the output of the CLI', () => {
  it('never repeats an argument that may be a key', () => {
    const cwd = folderWith({ 'test/a.txt': '' });
    const keys = [
      SECRET,
      'hunter2',
      'c2VjcmV0/c2VjcmV0c2VjcmV0c2VjcmV0+c2VjcmV0',
      '9f86d081884c7d659a2feaa0c55ad015',
      '{"kty":"oct","k":"c2VjcmV0"}',
      '-----BEGIN PRIVATE KEY-----\nMC4CAQAwBQYDK2VwBCIEI/a.pem\n-----END PRIVATE KEY-----',
      'my.secret.Key',
    ];
    for (const key of keys) {
      const result = credlens(['renew', key], { cwd });
      assertRefused(result, /may be a key/);
      assert.ok(!result.stderr.includes(key.slice(0, 7)));
    }
    for (const command of ['check', 'scan', 'accept'])
      assertRefused(credlens([command, SECRET]), /may be a key/);
    for (const path of ['tests', 'test/B2.txt', 'fixtures/server.pem']) {
      assertRefused(check(cwd, path), new RegExp(`Cannot scan ${path}: no such file`));
    }
  });

  it('has no line that a CI runner would take for a command', function () {
    // Windows allows no colon in a name.
    if (!IS_POSIX) this.skip();
    const claims = { sub: '##[error]a', '::notice::b': '##vso[task.complete]' };
    const files = { '::stop-commands::x': inDays(3, claims), ' ::error::y ##[group]z': inDays(4) };
    const cwd = folderWith({ ...files, 'config.js': `const jwtSecret = '${SECRET}';` });
    const runs = [['scan'], ['check'], ['renew'], ['inspect', '::stop-commands::x'], ['accept']];
    for (const args of runs) {
      const { stdout, stderr } = credlens(args, { cwd });
      assert.match(stdout, /JWT/);
      assert.doesNotMatch(stdout + stderr, /^\s*::|##(?:vso)?\[/m, args[0]);
    }
    const { stdout } = credlens(['scan', '--format', 'json'], { cwd });
    assert.doesNotMatch(stdout, /##\[/);
    assert.deepEqual(
      JSON.parse(stdout).findings.map(({ file }) => file),
      Object.keys(files).sort(),
    );
  });
});
