import assert from 'node:assert/strict';
import { STORE_CASES, producedStore, storeNamed } from '../../support/stores';
import { credlens, DAY, folderWith, preload, scanJson, tokenEndingIn } from './support';

const sorted = (findings) =>
  findings.map(({ file, kind, expiresAt }) => `${file} ${kind} ${expiresAt}`).sort();
const IN_2040 = ['--at', '2040-01-01'];

describe('credlens scan: stores', () => {
  for (const { name, files, expect } of STORE_CASES) {
    it(`answers the case ${name}`, () => {
      assert.deepEqual(sorted(scanJson(folderWith(files)).findings), sorted(expect));
    });
  }

  it('fails on an expired store that is named, or piped in, and tells the container and alias', () => {
    const cwd = folderWith({ 'cert.pfx': storeNamed('jks-trust') });
    const { status, findings } = scanJson(cwd, 'cert.pfx', ...IN_2040);
    assert.equal(status, 1);
    assert.deepEqual(
      findings.map(({ line, column, container, entry }) => `${line}:${column} ${container} ${entry}`).sort(),
      ['1:1 jks entry0', '1:1 jks entry1', '1:1 jks entry2'],
    );
    assert.equal(credlens(['scan', '-', ...IN_2040], { input: storeNamed('pkcs12-3des') }).status, 1);
  });

  it('says how to open a locked store, opens it so, and prints no password', () => {
    const cwd = folderWith({ 'release.p12': producedStore('aes-128') });
    const locked = credlens(['scan', ...IN_2040], { cwd });
    assert.match(locked.stdout, /is locked.*CREDLENS_STORE_PASSWORDS.*locked-store/);
    assert.doesNotMatch(locked.stdout, /No problems/);
    assert.equal(locked.status, 0);

    const env = { ...process.env, CREDLENS_STORE_PASSWORDS: 'Birne-7\r\nQuitte-42\r\n' };
    for (const format of ['text', 'json', 'sarif']) {
      const { status, stdout, stderr } = credlens(['scan', '--format', format, ...IN_2040], { cwd, env });
      assert.equal(status, 1);
      assert.doesNotMatch(stdout + stderr, /Quitte|Birne|is locked/);
    }
  });

  it('passes a key that outlives its signing subkey, and names the subkey once that is due', () => {
    const cwd = folderWith({ 'key.asc': storeNamed('pgp-subkeys') });
    const checkAt = (day) => credlens(['check', '--at', day], { cwd });
    assert.doesNotMatch(checkAt('2030-01-01').stdout, /subkey/);
    assert.match(
      checkAt('2033-03-01').stdout,
      /signing subkey \(8E778DF721657141 of OpenPGP key .* ends 2033-03-08/,
    );
    const { status, stdout } = checkAt('2033-03-09');
    assert.match(stdout, /8E778DF721657141 .* ended 2033-03-08 00:00:00 UTC, at key\.asc:1:1/);
    assert.equal(status, 0);
    assert.deepEqual(scanJson(cwd).findings[0].signingSubkey, {
      keyId: '8E778DF721657141',
      expiresAt: '2033-03-08T00:00:00.000Z',
    });
  });

  it('notes a cut store, and goes on', () => {
    const cwd = folderWith({
      'a.p12': storeNamed('pkcs12-3des').subarray(0, 900),
      'b.cer': storeNamed('der'),
    });
    const { stdout } = credlens(['scan', '--at', '2027-06-01'], { cwd });
    assert.match(stdout, /^Not read at a\.p12:1:1: the PKCS#12 data is cut short\.$/m);
    assert.match(stdout, /^No problems in what was read\. Found 1 credential in 2 files\.$/m);
  });

  it('reads a named binary file as text if it is no store', () => {
    const token = Buffer.from(`\0\x01 ${tokenEndingIn(-DAY)}\n`);
    const files = {
      'dump.bin': token,
      'signed.p7m': Buffer.concat([producedStore('signed-message'), token]),
    };
    assert.deepEqual(scanJson(folderWith(files), ...Object.keys(files)).files, Object.keys(files));
  });

  it('reads only the first 8 KB of any other binary file', () => {
    const counting = `import fs from 'node:fs';
      const { readSync } = fs;
      let total = 0;
      fs.readSync = (...args) => { const count = readSync(...args); total += count; return count; };
      process.on('exit', () => console.error(total));`;
    const cwd = folderWith({ 'clip.mp4': Buffer.alloc(200_000) });
    assert.equal(Number(credlens(['scan'], { cwd, nodeFlags: preload(counting) }).stderr), 8192);
  });

  it('gives each entry its alias in inspect', () => {
    const { stdout } = credlens(['inspect', '-'], { input: storeNamed('jks-trust') });
    assert.deepEqual(stdout.match(/(?<=^Alias +)\S+/gm)?.sort(), ['entry0', 'entry1', 'entry2']);
  });

  it('keeps the order of the files when threads scan them', () => {
    const filler = 'x y\n'.repeat(300_000);
    const names = Array.from({ length: 24 }, (_, index) => `${index + 10}`);
    const files = names.flatMap((name) => [
      [`${name}.jks`, storeNamed('jks-key')],
      [`${name}.txt`, filler + tokenEndingIn(DAY)],
    ]);
    assert.deepEqual(
      scanJson(folderWith(Object.fromEntries(files))).files,
      files.map(([name]) => name),
    );
  });
});
