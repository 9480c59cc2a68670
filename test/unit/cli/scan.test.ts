import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import bcrypt from 'bcrypt';
import { readCases } from '../../support/cases';
import {
  credlens,
  DAY,
  ENCODERS,
  folderWith,
  IS_POSIX,
  scanJson,
  TERMINAL_CONTROL,
  tokenEndingIn,
} from './support';

const codesOf = (findings) => findings.flatMap(({ problems }) => problems.map(({ code }) => code));

describe('credlens scan', () => {
  it('gives every recorded answer of problems.jsonl', () => {
    const cases = readCases('corpus/problems.jsonl');
    const folder = folderWith(
      Object.fromEntries(cases.map(({ file, text }, index) => [`${index}/${file}`, text])),
    );
    const [at, ...others] = new Set(cases.map((entry) => entry.at));
    assert.deepEqual(others, []);
    const { findings } = scanJson(folder, '--at', at);
    const answers = cases.map(({ name }, index) => {
      const own = findings.filter(({ file }) => file.startsWith(`${index}/`));
      return [name, own.length, codesOf(own).sort()];
    });
    assert.deepEqual(
      answers,
      cases.map((entry) => [entry.name, entry.findings, [...entry.problems].sort()]),
    );
  });

  it('writes JSON in the documented shape', () => {
    const token = tokenEndingIn(0, { exp: Date.UTC(2024, 5, 30, 12) / 1000 });
    const hash = bcrypt.hashSync('x', 10);
    const idOf = (text) => createHash('sha256').update(text).digest('hex').slice(0, 16);
    const cwd = folderWith({
      'users.json': `{\n  "passwordHash": "${hash}"\n}\n`,
      'test/api.test.ts': `\n\n\nconst token = '${token}';\n`,
    });
    const { status, stdout, stderr } = credlens(['scan', '--format', 'json', '--at', '2026-07-01'], { cwd });
    const report = JSON.parse(stdout);
    const { message } = report.findings[0].problems[0];
    assert.match(message, /^JWT expired 2 years ago/);
    assert.deepEqual(report, {
      version: 1,
      findings: [
        {
          file: 'test/api.test.ts',
          line: 4,
          column: 16,
          id: idOf(token),
          kind: 'jwt',
          status: 'expired',
          notBefore: null,
          expiresAt: '2024-06-30T12:00:00.000Z',
          problems: [{ code: 'expired', failing: true, severity: 'warning', message }],
        },
        {
          file: 'users.json',
          line: 2,
          column: 20,
          id: idOf(hash),
          kind: 'password-hash',
          scheme: 'bcrypt',
          problems: [],
        },
      ],
      skipped: [],
    });
    assert.deepEqual([status, stderr], [1, '']);
  });

  it('writes text grouped by file, and with --all what has no problem', () => {
    const cwd = folderWith({
      a: `${tokenEndingIn(-DAY)}\n ${tokenEndingIn(DAY)}`,
      b: tokenEndingIn(99 * DAY),
    });
    const { stdout } = credlens(['scan'], { cwd });
    assert.match(
      stdout,
      /^a\n {2}1:1 +warning +JWT expired .* expired\n {2}2:2 +information .* expiring\n\n2 problems, 2 failing.* 3 credentials in 2 files\.\n$/,
    );
    assert.match(credlens(['scan', '--all'], { cwd }).stdout, /\nb\n {2}1:1 .*jwt, active/);
  });

  it('is clean in an empty folder', () => {
    assert.deepEqual(scanJson(folderWith()), { status: 0, findings: [], skipped: [], files: [] });
  });

  it('exits by --at, --within, --skew and --fail-on', () => {
    const cwd = folderWith({ a: tokenEndingIn(40 * DAY) });
    const runs: [string, number][] = [
      ['', 0],
      ['--within 41d', 1],
      ['--at +11d', 1],
      ['--at -1d', 0],
      ['--at +11d --fail-on expired', 0],
      ['--at +41d --fail-on weak-hash,expired', 1],
      ['--at +41d --fail-on expired --skew 2d', 0],
      ['--at +41d --fail-on none', 0],
    ];
    for (const [flags, status] of runs) {
      assert.equal(scanJson(cwd, ...flags.split(' ').filter(Boolean)).status, status, flags);
    }
  });

  it('gives the same report in every encoding and with every line end', () => {
    const lines = ['# Größe', `clé: "${tokenEndingIn(-DAY)}"`, '', `señal: '${bcrypt.hashSync('x', 4)}'`, ''];
    const encoders = [
      ...Object.values(ENCODERS),
      ...['utf8', 'latin1', 'utf16le'].map((encoding) => (text) => Buffer.from(text, encoding)),
      (text) => Buffer.from(text, 'utf16le').swap16(),
    ];
    const contents = encoders.flatMap((encode) => ['\n', '\r\n', '\r'].map((end) => encode(lines.join(end))));
    const { findings } = scanJson(
      folderWith(Object.fromEntries(contents.map((bytes, index) => [`${index}.yaml`, bytes]))),
    );
    assert.deepEqual(
      findings.map(({ line, column, problems }) => `${line}:${column} ${problems[0].code}`),
      contents.flatMap(() => ['2:7 expired', '4:9 weak-hash']),
    );
  });

  it('reads standard input', () => {
    const input = ENCODERS['UTF-16LE with a mark'](`\r\n${tokenEndingIn(-DAY)}`);
    const [{ file, line }] = JSON.parse(
      credlens(['scan', '-', '--format', 'json'], { input }).stdout,
    ).findings;
    assert.deepEqual([file, line], ['-', 2]);
  });

  for (const format of ['text', 'json', 'sarif']) {
    it(`prints no credential, claim or terminal control as ${format}`, () => {
      const token = tokenEndingIn(-DAY, { sub: 'private-subject' });
      const hash = bcrypt.hashSync('x', 4);
      const name = IS_POSIX ? 'a\x1b[2J\x9b\r\n\u202eb' : 'a\x9b\u202eb';
      const cwd = folderWith({ [name]: `${token}\n'${hash}'\n'${hash.slice(0, 50)}'` });
      const { status, stdout, stderr } = credlens(['scan', '--all', '--format', format], { cwd });
      assert.equal(status, 1);
      for (const secret of [...token.split('.'), 'private-subject', hash.slice(7, 20)]) {
        assert.ok(!(stdout + stderr).includes(secret));
      }
      assert.doesNotMatch(stdout + stderr, TERMINAL_CONTROL);
      if (format === 'json') assert.equal(JSON.parse(stdout).findings[0].file, name);
    });
  }

  it('shows a missing name inertly', () => {
    const { stderr } = credlens(['scan', 'a\x1b[2J\nb']);
    assert.match(stderr, /^[^\n]+\n$/);
    assert.doesNotMatch(stderr, TERMINAL_CONTROL);
  });
});
