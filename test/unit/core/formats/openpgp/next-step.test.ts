import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findCredentials } from '../../../../../src/core/engine/find/whole-text';
import { nextStepOf } from '../../../../../src/core/formats/expiry/abilities';

describe('the next step for an OpenPGP key', () => {
  it('is commands with which GnuPG extends the key and its subkey', function () {
    if (process.platform === 'win32' || spawnSync('gpg', ['--version']).status !== 0) this.skip();
    const env = { ...process.env, GNUPGHOME: mkdtempSync(join(tmpdir(), 'gpg-')) };
    function gpg(...args: string[]) {
      const flags = ['--batch', '--pinentry-mode', 'loopback', '--passphrase', ''];
      const { status, stdout, stderr } = spawnSync('gpg', [...flags, ...args], { env, encoding: 'utf8' });
      assert.equal(status, 0, stderr);
      return stdout;
    }
    const fields = (type, index) =>
      gpg('--list-keys', '--with-colons')
        .split('\n')
        .filter((line) => type.test(line))
        .map((line) => line.split(':')[index]);
    try {
      const past = ['--faked-system-time', '20200101T000000!'];
      gpg(...past, '--quick-generate-key', 'Test <test@example.com>', 'ed25519', 'sign', '1y');
      gpg(...past, '--quick-add-key', fields(/^fpr/, 9)[0], 'cv25519', 'encrypt', '1y');
      const [{ credential }] = findCredentials(gpg('--armor', '--export-secret-keys'), 'key.asc');
      assert.deepEqual(fields(/^[ps]ub/, 1), ['e', 'e']);
      const outputs = nextStepOf(credential).commands.map((command) => gpg(...command.split(' ').slice(1)));
      assert.deepEqual(fields(/^[ps]ub/, 1), ['u', 'u']);
      assert.match(outputs.at(-1), /^-----BEGIN PGP PRIVATE KEY/);
    } finally {
      spawnSync('gpgconf', ['--kill', 'gpg-agent'], { env });
      rmSync(env.GNUPGHOME, { recursive: true, force: true });
    }
  });
});
