import assert from 'node:assert/strict';
import bcrypt from 'bcryptjs';
import { readCases } from '../../support/cases';
import { assertRefused, credlens, folderWith } from './support';

describe('credlens verify, for a password that a program refuses', () => {
  const cases = readCases('corpus/refusals-passwords.jsonl');
  for (const { name, files, args, input, exit } of cases) {
    it(name, () => {
      const { status, stdout } = credlens([...args, '--format', 'json'], { cwd: folderWith(files), input });
      assert.deepEqual([status, JSON.parse(stdout).scheme], [exit, 'firebase-scrypt']);
    });
  }

  it('asks for the hash_config of a Firebase record', () => {
    assertRefused(credlens(cases[0].args.slice(0, 2)), /hash_config: give it as --key FILE/);
  });

  it('verifies a DES line, and names a bare digest', () => {
    const [{ hash, password }] = readCases('hashes/des-crypt.jsonl');
    for (const given of [hash, `ann:${hash}`])
      assert.equal(credlens(['verify', given], { input: password }).status, 0);
    assertRefused(
      credlens(['verify', 'ann:2ab96390c7dbe3439de74d0c9b0b1767']),
      /bare MD5 digest, which Apache cannot read/,
    );
  });

  it('says beside a match which library refuses the hash', () => {
    const verdict = (label) =>
      credlens(['verify', bcrypt.hashSync('pw', 4).replace('2b', label)], { input: 'pw' });
    assert.deepEqual([verdict('2y').status, verdict('2b').stdout], [0, 'Match\n']);
    assert.match(verdict('2y').stdout, /^Match\nnpm bcrypt refuses \$2y\$/);
  });
});
