import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createHash, X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { spawnSync } from 'node:child_process';
import bcrypt from 'bcryptjs';
import {
  assertRefused,
  CLI,
  credlens,
  DAY,
  folderWith,
  IS_POSIX,
  scanJson,
  SECRET,
  TERMINAL_CONTROL,
  tokenEndingIn,
} from './support';

const inDays = (days: number, claims = {}) => tokenEndingIn(days * DAY + 3600, claims);
const epoch = (days: number) => Math.floor(Date.now() / 1000) + days * DAY;
const CUT_HASH = `'${bcrypt.hashSync('sample', '$2b$04$uxx3FDofYGeqorx75N6HYe').slice(0, 50)}'`;
const [SOON, SOONER, ENDED, DEAD] = [20, 9, -9, -400].map((days) => inDays(days));
const check = (cwd: string, ...args: string[]) => credlens(['check', ...args], { cwd });

describe('credlens check', () => {
  it('is green among the long dead, counts them, and names the next to end', () => {
    const cwd = folderWith({
      'dead.txt': `${DEAD}\n${DEAD}\n${inDays(-40)}`,
      'recorded.txt': inDays(-2, { nbf: epoch(-2) }),
      'later.txt': `${inDays(900)}\n${inDays(45)}`,
      'oauth.json': '{"access_token": "a", "expires_in": 3600}',
    });
    const { status, stdout } = check(cwd);
    assert.deepEqual(stdout.replace(/\(.* UTC\)/g, '(DATE)').split('\n'), [
      'Not failing: 2 ended over 30 days ago, 1 is a recording that lived under a day, 2 end later.',
      'Not judged: 1 whose end is encrypted or not stated.',
      'Last to end: JWT, 39 days ago (DATE), at dead.txt:3:1.',
      'Next to end: JWT in 45 days (DATE), at later.txt:2:1.',
      'Passed: nothing is due within 30 days. Checked 7 credentials in 4 files.',
      '',
    ]);
    assert.equal(status, 0);
    assert.equal(check(cwd, '--within', '50d').status, 1);
  });

  it('lists each distinct credential once, the soonest first, and prints none', () => {
    const cwd = folderWith({
      'a.txt': `${SOON}\n${SOONER}`,
      'b.sql': CUT_HASH,
      'c.txt': `${ENDED}\n${btoa(SOON)}`,
    });
    const { status, stdout } = check(cwd);
    const entries = stdout.split('\n\n').slice(0, -1);
    assert.deepEqual(
      entries.map((entry) => entry.match(/\w\.\w+:\d/g)),
      [['c.txt:1'], ['a.txt:2'], ['a.txt:1', 'c.txt:2'], ['b.sql:1']],
    );
    assert.match(entries[2], / id (\w{8})\n[^]*credlens renew --only \1$/);
    assert.match(stdout, /Failed: 4 credentials need attention/);
    assert.ok(!stdout.includes(SOON.slice(40, 60)));
    assert.equal(status, 1);
    assert.equal(check(cwd, '--fail-on', 'none').status, 0);
  });

  it('prints the command that renews a token, after which it is green', () => {
    const cwd = folderWith({ 'a.txt': SOON, 'b.txt': SOON, 'config.js': `const jwtSecret = '${SECRET}';` });
    const command = /credlens (renew .*)/.exec(check(cwd).stdout)[1].split(' ');
    assert.deepEqual([credlens(command, { cwd }).status, check(cwd).status], [0, 1]);
    assert.deepEqual([credlens([...command, '--write'], { cwd }).status, check(cwd).status], [0, 0]);
  });

  it('prints a command that takes one entry alone, on whichever day it is due', () => {
    const cwd = folderWith({
      'a.txt': `${inDays(60)}\n${inDays(70)}`,
      'config.js': `const jwtSecret = '${SECRET}';`,
      'test/login.json': `{"expires_at": ${epoch(80)}}`,
    });
    const commands = () => check(cwd, '--until', '+90d').stdout.match(/(?<=credlens )renew .*/g) ?? [];
    for (const left of [2, 1, 0]) {
      assert.equal(credlens([...commands()[0].split(' '), '--write'], { cwd }).status, 0);
      assert.equal(commands().length, left);
    }
  });

  it('offers accept once, at the end, and says that it fixes nothing', () => {
    const cwd = folderWith({ 'a.txt': `${SOON}\n${SOONER}`, 'b.txt': SOON });
    const { stdout } = check(cwd);
    assert.match(stdout, /fixes nothing:\n {2}credlens accept --only ID\nFailed: 2 [^\n]*\n$/);
    assert.equal(stdout.match(/credlens accept|--write/g).length, 1);

    const [, id] = / id (\w+)\n {2}a\.txt:1:1/.exec(stdout);
    assert.match(credlens(['accept', '--only', id], { cwd }).stdout, /Accepted 2 credentials/);
    assert.deepEqual(check(cwd).stdout.match(/\w\.txt:\d/g), ['a.txt:2']);
    assertRefused(credlens(['accept', '--only', SOON], { cwd }), /^credlens: --only takes an id[^.]*\.\n$/);
  });

  it('says a next step that several entries share once', () => {
    const url = (name) =>
      `https://cdn.example/${name}?Expires=${epoch(5)}&Signature=${'aB3~'.repeat(20)}&Key-Pair-Id=K2JCJMDEHXQW5F`;
    const { stdout } = check(folderWith({ 'a.txt': url('a'), 'b.txt': url('b') }));
    assert.equal(stdout.match(/Only its issuer/g).length, 1);
    assert.match(stdout, / id (\w+)\n[^]*Next step: as for \1\./);
    assert.doesNotMatch(stdout, /credlens renew/);
  });

  it('gives every finding in JSON the start of its SHA-256 as its id, as scan does', () => {
    const hash = bcrypt.hashSync('sample', 4);
    const cwd = folderWith({ 'a.txt': `${SOON}\n${DEAD}\n${hash}`, 'b.txt': btoa(SOON) });
    const ids = [SOON, DEAD, hash, SOON].map((text) =>
      createHash('sha256').update(text).digest('hex').slice(0, 16),
    );
    for (const { findings } of [scanJson(cwd), JSON.parse(check(cwd, '--format', 'json').stdout)]) {
      assert.deepEqual(
        findings.map(({ id }) => id),
        ids,
      );
    }
  });

  it('takes the PEM and the DER of a certificate as copies', () => {
    const { raw, validTo } = new X509Certificate(rootCertificates[0]);
    const cwd = folderWith({ 'a.pem': rootCertificates[0].replaceAll('\n', '\r\n'), 'b.der': raw });
    const { stdout } = check(cwd, '--at', new Date(Date.parse(validTo) - DAY * 1000).toISOString());
    assert.match(stdout, /\n {2}a\.pem:1:1\n {2}b\.der:1:1\n[^]*Failed: 1 credential needs/);
  });

  it('folds the like cookies of one recording, unless all is asked for', () => {
    const expires = new Date(epoch(5) * 1000).toUTCString();
    const cookies = Array.from(
      { length: 30 },
      (_, index) => `Set-Cookie: id=v${index}; Expires=${expires}\n\n`,
    );
    const cwd = folderWith({ 'traffic.http': cookies.join('') });
    const { stdout } = check(cwd);
    assert.equal(stdout.match(/^Cookie/gm).length, 1);
    assert.match(stdout, /29 more like it[^]*Failed: 30 credentials/);
    assert.equal(check(cwd, '--all').stdout.match(/^Cookie/gm).length, 30);
  });

  it('says in JSON which problems fail, as scan does', () => {
    const cwd = folderWith({ 'a.json': `{"expires_at": ${epoch(-2)}}`, 'b.txt': DEAD, 'c.sql': CUT_HASH });
    const failing = (findings) =>
      findings.map(({ problems }) => problems.map((each) => `${each.code} ${each.failing}`).join());
    assert.deepEqual(failing(JSON.parse(check(cwd, '--format', 'json').stdout).findings), [
      'expired true',
      'expired false',
      'damaged-hash true',
    ]);
    assert.deepEqual(failing(scanJson(cwd).findings), ['', 'expired true', 'damaged-hash false']);
  });

  it('takes "expired" in the name of a folder as meant, but only inside the project', () => {
    const top = folderWith({ 'expired/app/live/a.txt': ENDED, 'expired/app/expired-certs/old/a.txt': ENDED });
    const app = join(top, 'expired/app');
    assert.deepEqual(check(app).stdout.match(/\S+:1:1/g), ['live/a.txt:1:1']);
    assert.equal(check(app, 'expired-certs/old/a.txt').status, 0);
    assert.equal(check(folderWith(), app).status, 1);
  });

  it('never says that it passed when a named file was not read', () => {
    const result = check(folderWith({ 'big.txt': Buffer.alloc(51 * 2 ** 20, 'a') }), 'big.txt');
    assertRefused(result, /larger than 50 MB/);
    assert.match(result.stdout, /Not judged: 1 skipped file \(big\.txt.*\nIncomplete/);
  });

  it('prints a command that a shell can run, whatever the name of the file', function () {
    if (!IS_POSIX) this.skip();
    const name = "-it's $(touch x) *.json";
    const top = folderWith({ [name]: `{"expires_at": ${epoch(80)}}`, 'app/b\x1b[2J.sql': CUT_HASH });
    const cwd = join(top, 'app');
    assert.doesNotMatch(check(cwd).stdout, TERMINAL_CONTROL);
    const outside = () => check(cwd, `../${name}`, '--at', '+70d').stdout;
    const command = /credlens (accept .*)/.exec(outside())[1];
    spawnSync('sh', ['-c', `"$0" "$1" ${command}`, process.execPath, CLI], { cwd });
    assert.match(outside(), /1 is accepted.*\nPassed/);
    assert.ok(!existsSync(join(cwd, 'x')));
  });
});

describe('--format github and sarif', () => {
  function onGithub(cwd: string, command: string) {
    const path = join(folderWith({ summary: 'An earlier step\n' }), 'summary');
    const { status, stdout } = credlens([command, '--format', 'github'], {
      cwd,
      env: { ...process.env, GITHUB_STEP_SUMMARY: path },
    });
    return { status, annotations: stdout.match(/^::.*/gm), summary: readFileSync(path, 'utf8') };
  }
  const inRepository = (files) => join(folderWith({ '.git/HEAD': '', ...files }), 'app');

  it("annotates with GitHub's escaping, and with paths from the repository's root", () => {
    const cwd = inRepository({ 'app/a,100%.txt': `\n ${SOON}`, 'app/dead.txt': DEAD });
    const { status, annotations } = onGithub(cwd, 'check');
    const head = `::error file=app/a%2C100%25.txt,line=2,col=2,endColumn=${SOON.length + 2},title=CredLens%3A expiring::app/a,100%25.txt:2: JWT expires in 20 days`;
    assert.deepEqual(
      annotations.map((line) => line.slice(0, head.length)),
      [head],
    );
    assert.match(annotations[0], /%0A.*credlens /);
    assert.equal(status, 1);
    assert.deepEqual(
      onGithub(cwd, 'scan').annotations.map((line) => line.split(',')[0]),
      ['::error file=app/a%2C100%25.txt', '::error file=app/dead.txt'],
    );
  });

  it('adds all to the job summary, where a name stays text', () => {
    const files = Array.from({ length: 12 }, (_, day) => [`app/[${day}](x).txt`, inDays(day + 1)]);
    for (const command of ['check', 'scan']) {
      const { summary } = onGithub(inRepository(Object.fromEntries(files)), command);
      assert.match(summary, /^An earlier step\n### CredLens\n/);
      for (const [name] of files) assert.ok(summary.includes(`\`${name}:1`), name);
    }
  });

  it('gives SARIF the same paths, whole rules, and from check only what matters', () => {
    const cwd = inRepository({ 'app/a b.txt': SOON, 'app/dead.txt': DEAD });
    const run = (command) => JSON.parse(credlens([command, '--format', 'sarif'], { cwd }).stdout).runs[0];
    const uris = ({ results }) =>
      results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri);
    const scanned = run('scan');
    assert.deepEqual(uris(scanned), ['app/a%20b.txt', 'app/dead.txt']);
    assert.deepEqual(uris(run('check')), ['app/a%20b.txt']);
    for (const { id, fullDescription, help } of scanned.tool.driver.rules)
      assert.ok(fullDescription.text && help.text, id);
  });
});
