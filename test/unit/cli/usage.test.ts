import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { version } from '../../../package.json';
import { COMMANDS } from '../../../src/cli/commands';
import { assertRefused, credlens, tokenEndingIn } from './support';

describe('credlens: usage', () => {
  it('prints its version', () => {
    assert.deepEqual(credlens(['--version']), { status: 0, stdout: `${version}\n`, stderr: '' });
  });

  it('lists the commands', () => {
    const { status, stdout } = credlens(['--help']);
    assert.match(stdout, /scan .*\n {2}inspect .*\n {2}verify .*\n {2}hash /);
    assert.equal(status, 0);
  });

  for (const { name, flags } of COMMANDS) {
    it(`has help with examples for ${name}, and the manual has its flags`, () => {
      const { status, stdout } = credlens([name, '--help']);
      assert.match(stdout, new RegExp(`Examples:\n  credlens ${name}`));
      assert.equal(status, 0);
      assert.equal(credlens([name, '-h']).stdout, stdout);
      const manual = readFileSync(resolve(__dirname, '../../../docs/cli.md'), 'utf8');
      for (const flag of flags) assert.ok(manual.includes(`--${flag.name}`), flag.name);
    });
  }

  const MISTAKES: [string[], RegExp][] = [
    [[], /scan, inspect, verify, hash/],
    [['scna'], /Did you mean scan\? The commands are check, accept, renew, scan, inspect, verify, hash/],
    [['scan', '--fromat', 'json'], /--fromat\. Did you mean --format\?.*--fail-on/],
    [['scan', '--format', 'xml'], /text, json, sarif/],
    [['scan', '--format'], /needs a value/],
    [['scan', '--at', '--all'], /--at needs a value/],
    [['scan', '--all=yes'], /takes no value/],
    [['scan', '--at', 'tomorrow'], /a date.*\+90d/],
    [['scan', '--within', '30'], /--within must be a number with a unit/],
    [['scan', '--skew', '5'], /--skew must be a number with a unit/],
    [['scan', '--fail-on', 'expird'], /expired, expiring, not-yet-valid.*Did you mean expired/],
    [['scan', '--fail-on', 'none,expired'], /must be none, or a list/],
    [['scan', 'missing.txt'], /missing\.txt: no such file/],
    [['verify'], /needs a hash/],
    [['verify', 'x', '--format', 'sarif'], /text, json\./],
    [['verify', '-'], /give the hash as an argument/],
    [['inspect'], /needs a text/],
    [['hash', '--param', 'cost'], /NAME=VALUE/],
    [['hash', '--scheme', 'bcrpyt'], /bcrypt/],
    [['hash', '--scheme', 'constructor'], /bcrypt/],
    [['hash', '--param', 'cots=4'], /cost/],
    [['hash', '--param', 'cost=3'], /4.*31/],
  ];
  for (const [args, message] of MISTAKES) {
    it(`says what is valid after: credlens ${args.join(' ')}`, () => {
      const result = credlens(args);
      assertRefused(result, message);
      assert.equal(result.stdout, '');
    });
  }

  it('never repeats a secret that was put in the wrong place', () => {
    const token = tokenEndingIn(60);
    const word = 'hunter2hunter2';
    for (const args of [
      [word],
      [token],
      ['hash', word],
      ['hash', `--password=${word}`],
      ['hash', `--${word}`],
      ['hash', `-p${word}`],
      ['hash', '--param', word],
      ['verify', word],
      ['verify', 'hash', word],
      ['verify', token],
      ['verify', token, '--key', word],
      ['inspect', word],
      ['scan', token],
    ]) {
      const { status, stdout, stderr } = credlens(args);
      assert.equal(status, 2);
      assert.ok(![word, token.slice(-20)].some((secret) => (stdout + stderr).includes(secret)), stderr);
    }
  });
});
