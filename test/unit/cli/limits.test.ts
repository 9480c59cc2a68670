import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import bcrypt from 'bcrypt';
import jwt from 'jsonwebtoken';
import { HOSTILE_STORES } from '../../support/stores';
import { assertRefused, CLI, credlens, DAY, folderWith, preload, scanJson, tokenEndingIn } from './support';

const MB = 2 ** 20;
const REPORT_PEAK = `import { writeSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(2, 'peak ' + process.resourceUsage().maxRSS));`;

/** Runs with a small heap. Buffers and WebAssembly lie outside it, so the peak of the whole process is checked too. */
function capped(args, options = {}) {
  const result = credlens(args, {
    nodeFlags: ['--max-old-space-size=128', ...preload(REPORT_PEAK)],
    input: 'x',
    ...options,
  });
  const [, stderr, peakKb] = /^([^]*)peak (\d+)$/.exec(result.stderr) ?? assert.fail(result.stderr);
  assert.ok(Number(peakKb) < 300 * 1024, `peak memory of ${peakKb} KB`);
  return { ...result, stderr };
}

describe('credlens: limits', () => {
  const [salt, digest] = ['A'.repeat(22), 'A'.repeat(43)];
  const TOO_COSTLY: [string, string[], RegExp][] = [
    [
      'bcrypt at cost 31',
      ['verify', bcrypt.hashSync('x', 4).replace('$04$', '$31$')],
      /would take about .*--allow-slow/,
    ],
    ['two billion iterations', ['verify', `pbkdf2_sha256$2000000000$salt$${digest}=`], /--allow-slow/],
    [
      'a terabyte of scrypt',
      ['verify', `$scrypt$ln=30,r=8,p=1$${salt}$${digest}`, '--allow-slow'],
      /memory.*2 GiB/,
    ],
    [
      '4 GiB of Argon2',
      ['verify', `$argon2id$v=19$m=4194304,t=1,p=1$${salt}$${digest}`, '--allow-slow'],
      /memory.*2 GiB/,
    ],
    ['a new hash at cost 31', ['hash', '--param', 'cost=31'], /--allow-slow/],
    [
      'a new hash of 4 GiB',
      ['hash', '--scheme', 'argon2id', '--param', 'm=4194304', '--allow-slow'],
      /2 GiB|2,?097,?152/,
    ],
  ];
  for (const [name, args, message] of TOO_COSTLY) {
    it(`refuses ${name}`, () => assertRefused(capped(args), message));
  }

  it('says so when the system will not give the memory that a hash needs', function () {
    if (process.platform !== 'linux') this.skip();
    const hash = `$argon2id$v=19$m=1900000,t=1,p=1$${salt}$${digest}`;
    const args = ['-c', 'ulimit -d 500000 && exec "$@"', 'sh', process.execPath, CLI, 'verify', hash];
    assertRefused(spawnSync('sh', args, { input: 'x', encoding: 'utf8' }), /ran out of memory/);
  });

  for (const parameters of ['$argon2id$v=19$m=2097152,t=1,p=1', '$scrypt$ln=21,r=8,p=1']) {
    it(`names the limit on one piece of memory when ${parameters} cannot have it`, function () {
      if (process.platform !== 'linux') this.skip();
      const hash = `${parameters}$${salt}$${digest}`;
      const args = ['-c', 'ulimit -d 500000 && exec "$@"', 'sh', process.execPath, CLI, 'verify', hash];
      assertRefused(spawnSync('sh', args, { input: 'x', encoding: 'utf8' }), /at most 2,046 MiB/);
    });
  }

  it('starts a slow hash with --allow-slow', () => {
    const { status, stderr } = credlens(['hash', '--param', 'cost=31', '--allow-slow'], {
      input: 'x',
      timeout: 1500,
    });
    assert.deepEqual([status, stderr], [null, '']);
  });

  it('takes a password of 64 KB, and refuses a longer one', () => {
    const hash = bcrypt.hashSync('a'.repeat(72), 4);
    assert.equal(capped(['verify', hash], { input: `${'a'.repeat(65_536)}\r\n` }).status, 0);
    for (const length of [65_537, 10 * MB]) {
      assertRefused(capped(['verify', hash], { input: 'a'.repeat(length) }), /password is larger than 64 KB/);
    }
  });

  it('skips a file over 50 MB and names it, with exit 2 if it was named', () => {
    const token = tokenEndingIn(99 * DAY);
    const cwd = folderWith({ 'dump.sql': 'text', 'full.sql': token.padStart(50 * MB, '\n') });
    truncateSync(join(cwd, 'dump.sql'), 50 * MB + 1);
    const { status, files, skipped } = scanJson(cwd);
    assert.deepEqual(
      [status, files, skipped],
      [0, ['full.sql'], [{ file: 'dump.sql', reason: 'larger than 50 MB' }]],
    );
    assertRefused(capped(['scan', 'dump.sql'], { cwd }), /dump\.sql: larger than 50 MB/);
  });

  it('does not inflate a SAML message past 1 MB', () => {
    const xml = `<samlp:Response xmlns:samlp="urn:oasis:names:tc:SAML:2.0:protocol">${' '.repeat(200 * MB)}`;
    const input = `https://example.com/acs?SAMLResponse=${encodeURIComponent(deflateRawSync(xml).toString('base64'))}`;
    assert.match(capped(['inspect', '-'], { input }).stdout, /1 MB/);
  });

  it('notes each credential that a limit kept from being decoded', () => {
    const message = deflateRawSync(`<samlp:Response>${' '.repeat(2 * MB)}`).toString('base64');
    const cwd = folderWith({
      a: jwt.sign(`{"exp":1,"a":${'['.repeat(100)}${']'.repeat(100)}}`, 'key'),
      b: jwt.sign({ exp: 1, a: 'x'.repeat(MB) }, 'key'),
      c: jwt.sign({ exp: 1, a: 'x'.repeat(8 * MB) }, 'key'),
      d: `SAMLResponse=${encodeURIComponent(message)}`,
    });
    const { findings, notes } = JSON.parse(capped(['scan', '--format', 'json'], { cwd }).stdout);
    assert.deepEqual(
      findings.map(({ kind, status }) => `${kind} ${status}`),
      ['jwt unknown', 'jwt unknown', 'jwt unknown', 'saml unknown'],
    );
    assert.deepEqual(
      notes.map(({ file, column, reason }) => `${file}:${column} ${reason}`),
      [
        'a:1 JSON nested more than 100 deep',
        'b:1 a token of more than 1 MB',
        'c:1 a token of more than 1 MB',
        'd:14 a SAML message that inflates to more than 1 MB',
      ],
    );
  });

  it('notes wrappings that lie too deep, in place of a finding', () => {
    let text = tokenEndingIn(-DAY);
    for (let depth = 0; depth < 5; depth++) text = btoa(text);
    const cwd = folderWith({ a: `\n${text}` });
    const { findings, notes } = JSON.parse(credlens(['scan', '--format', 'json'], { cwd }).stdout);
    assert.deepEqual([findings, notes[0].file, notes[0].line], [[], 'a', 2]);
    assert.ok(credlens(['scan'], { cwd }).stdout.includes(`a:2:1: ${notes[0].reason}`));
    assert.equal(credlens(['inspect', text]).stdout, `Not read: ${notes[0].reason}.\n`);
  });

  it('reports 50,000 findings of one file', () => {
    const row = `INSERT INTO users VALUES ('${bcrypt.hashSync('x', 4)}');\n`;
    const { stdout } = capped(['scan', '--format', 'json'], {
      cwd: folderWith({ 'dump.sql': row.repeat(50_000) }),
    });
    const { findings } = JSON.parse(stdout);
    assert.deepEqual([findings.length, findings.at(-1).line], [50_000, 50_000]);
  });

  it('keeps file order in a scan large enough for threads', () => {
    const content = `${'const value = compute(argument);\n'.repeat(1500)}${tokenEndingIn(-DAY)}\n`;
    const names = Array.from({ length: 2000 }, (_, index) => `${index % 7}/${index}.js`);
    const cwd = folderWith(Object.fromEntries(names.map((name) => [name, content])));
    const { findings } = JSON.parse(capped(['scan', '--format', 'json'], { cwd }).stdout);
    assert.deepEqual(
      findings.map(({ file, line, problems }) => `${file}:${line} ${problems[0].code}`),
      names.sort().map((name) => `${name}:1501 expired`),
    );
  });
});

describe('credlens scan: limits of stores', () => {
  for (const [name, make, note] of HOSTILE_STORES) {
    it(`refuses ${name}, and goes on`, () => {
      const cwd = folderWith({ 'a.store': make(), 'b.txt': tokenEndingIn(-DAY) });
      const { status, stdout } = capped(['scan'], { cwd });
      assert.match(/^Not read at a\.store:1:1: .*/m.exec(stdout)?.[0] ?? stdout, note);
      assert.equal(status, 1);
    });
  }
});
