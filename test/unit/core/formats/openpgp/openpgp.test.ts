import assert from 'node:assert/strict';
import fc from 'fast-check';
import { problemsOf } from '../../../../../src/core/engine/assess';
import { scanBinary } from '../../../../../src/core/engine/find/binary';
import { findCredentials, scanText } from '../../../../../src/core/engine/find/whole-text';
import { openPgpDetector } from '../../../../../src/core/formats/openpgp';
import { DEFAULT_SETTINGS } from '../../../../../src/core/model/settings';
import { readCases } from '../../../../support/cases';
import { assertSurvivesDamage, expiringIn, onlyOneIn } from '../../../../support/expiring';
import { assertShowable, damaged, derIn, pemAround, readFiles, reasonsIn } from '../../../../support/pem';
import { propertyRuns } from '../../../../support/property';

const CASES = readCases('expiry/openpgp.jsonl');
const FILES = readFiles('openpgp-files.json');
const named = (name: string) => CASES.find((each) => each.name === name);
const SAMPLE = named('ed25519');
const PACKETS = derIn(SAMPLE.text);
const armoured = (bytes: Uint8Array) => pemAround('PGP PUBLIC KEY BLOCK', bytes);
const labelsIn = ({ findings }) => findings.map(({ credential }) => credential.label());

describe('OpenPGP keys', () => {
  for (const { name, source, text, ...expected } of CASES) {
    it(`agrees with ${source} on ${name}, armoured, as base64 and binary`, () => {
      for (const found of [onlyOneIn(text), onlyOneIn(`KEY=${derIn(text).toString('base64')}\nNEXT=1`)]) {
        assert.deepEqual(
          [found.kind, found.notBefore, found.expiresAt],
          ['openpgp-key', expected.created, expected.expiresAt],
        );
        assert.equal(found.row('Fingerprint'), expected.fingerprint);
        assert.equal(found.details.subtitle, expected.userId);
        for (const id of expected.subkeyIds) assert.ok(found.row(`Subkey ${id}`));
      }
      const { findings, unread } = scanBinary(derIn(text), 'keyring');
      assert.deepEqual(
        [findings.map(({ credential }) => credential.revoked), unread],
        [[expected.revoked], []],
      );
    });
  }

  it('is read however its lines are laid out', () => {
    const text = SAMPLE.text.replace(
      '\n',
      `\nVersion: 2\nComment: ${SAMPLE.fingerprint} https://example.test/a-b\n`,
    );
    const layouts = [
      ...['    ', '# ', '// ', ' * ', '> '].map((lead) => text.replace(/^/gm, lead)),
      `Signed-By:\n${text.replace('\n\n', '\n.\n').replace(/^/gm, ' ')}`,
      text.replaceAll('\n', '\r\n'),
      text.replaceAll('\n', ' '),
      JSON.stringify(text),
      JSON.stringify(text.split('\n'), null, 2),
      btoa(text),
      `key: |\n${PACKETS.toString('base64').replace(/.{1,76}/g, '  $&\n')}kind: x`,
    ];
    for (const layout of layouts) {
      assert.equal(onlyOneIn(layout).expiresAt, SAMPLE.expiresAt);
      assert.equal(reasonsIn(scanText(layout, '')), '');
    }
  });

  it('gives one finding for each primary key of a keyring, however long', () => {
    const all = Array(20).fill(CASES).flat();
    const keyring = Buffer.concat(all.map(({ text }) => derIn(text)));
    const scans = [
      scanBinary(keyring, 'keyring'),
      scanText(`${' '.repeat(400_000)}${armoured(keyring)}`, ''),
      scanText(all.map(({ text }) => text).join('\npub\n'), 'KEYS'),
    ];
    for (const scan of scans)
      assert.deepEqual([labelsIn(scan), scan.unread], [all.map(({ userId }) => userId), []]);
  });

  it('reads GnuPG’s keybox', () => {
    const scan = scanBinary(Buffer.from(FILES.keybox, 'base64'), 'pubring.kbx');
    assert.deepEqual(
      labelsIn(scan),
      FILES.keyboxHolds.map((name) => named(name).userId),
    );
  });

  it('names the subkey that ends it', () => {
    const { text, subkeyIds } = named('last-signing-subkey');
    assert.match(onlyOneIn(text).notes, new RegExp(`last subkey for signing, ${subkeyIds[1]}`));
    const [problem] = problemsOf(findCredentials(text, '')[0], Date.UTC(2040, 0), DEFAULT_SETTINGS);
    assert.match(problem.message, new RegExp(`with its subkey ${subkeyIds[1]} for signing`));
  });

  it('outlives a signing subkey if the primary key signs, and names the subkey', () => {
    const { text, subkeyIds } = named('primary-still-signs');
    assert.deepEqual(problemsOf(findCredentials(text, '')[0], Date.UTC(2025, 0, 5), DEFAULT_SETTINGS), []);
    assert.match(onlyOneIn(text).notes, new RegExp(`signing subkey ${subkeyIds[0]} ends sooner, 2025-01-01`));
  });

  it('raises nothing for a revoked key, and says that it is', () => {
    const problems = (name: string) =>
      problemsOf(findCredentials(named(name).text, '')[0], Date.UTC(2040, 0), DEFAULT_SETTINGS);
    assert.match(problems('ed25519')[0].message, /^OpenPGP key “ed25519 <ed25519@example.test>” expired/);
    assert.deepEqual(problems('revoked'), []);
    assert.equal(assertShowable(scanText(named('revoked').text, ''))[0].headline, 'revoked');
  });

  it('does not know the end of a key with no self-signature', () => {
    assert.equal(onlyOneIn(armoured(PACKETS.subarray(0, 2 + PACKETS[1]))).window.end, 'unknown');
  });

  it('is silent on a revocation certificate, a shortened example and the bare BEGIN line', () => {
    const texts = [
      FILES.revocationCertificate,
      `${SAMPLE.text.slice(0, 300)}\n...\n`,
      `${SAMPLE.text.slice(0, 36)}";\nconst logo = "${'iVBO'.repeat(50)}";`,
    ];
    for (const text of texts) assert.deepEqual(scanText(text, ''), { findings: [], unread: [] });
  });

  it('keeps the whole keys of a cut or corrupt keyring, and names the cause', () => {
    const ends = [
      [PACKETS.subarray(0, -9), /cut short/],
      [Buffer.concat([PACKETS, Buffer.from('junk')]), /damaged/],
      [Buffer.from(PACKETS).fill(9, 2, 3), /damaged/],
      [Buffer.of(0xc6, 0xff, 0xff, 0xff, 0xff, 0xff), /cut short/],
    ] as const;
    for (const [end, cause] of ends) {
      const bytes = Buffer.concat([PACKETS, end]);
      for (const scan of [scanBinary(bytes, 'keyring'), scanText(armoured(bytes), '')]) {
        assert.deepEqual(labelsIn(scan), [SAMPLE.userId]);
        assert.match(reasonsIn(scan), cause);
      }
    }
    assert.match(reasonsIn(scanText(SAMPLE.text.replace(/-----END.*/, ''), '')), /without its END line/);
  });

  it('stops at its limits', () => {
    const repeated = (piece: Uint8Array, count: number) => Buffer.alloc(piece.length * count, piece);
    const flooded = Buffer.concat([PACKETS, repeated(Buffer.of(0xcd, 0), 5e6)]);
    assert.match(reasonsIn(scanBinary(flooded, '')), /more than 200,000 packets/);
    assert.match(
      reasonsIn(scanBinary(repeated(PACKETS.subarray(0, 2 + PACKETS[1]), 1e5), '')),
      /more than 10,000 keys/,
    );
    assert.match(reasonsIn(scanText(armoured(repeated(PACKETS, 3000)), '')), /more than 1 MB/);
  });

  // In quadratic time these would take hours.
  for (const piece of [
    SAMPLE.text.slice(0, 37),
    SAMPLE.text.slice(0, 103),
    SAMPLE.text.slice(38, 103),
    'm',
    ' ',
  ]) {
    it(`is found after a megabyte of ${JSON.stringify(piece.slice(-12))}`, () => {
      const text = `${piece.repeat(2 ** 20 / piece.length)}\n${SAMPLE.text}`;
      assert.equal(expiringIn(text).at(-1).expiresAt, SAMPLE.expiresAt);
    });
  }

  it('property: survives damage to its bytes and its text', () => {
    const samples = [...CASES.map(({ text }) => derIn(text)), Buffer.from(FILES.keybox, 'base64')];
    fc.assert(
      fc.property(damaged(samples), (bytes) => {
        assertShowable(scanBinary(bytes, 'keyring'));
        assertShowable(scanText(armoured(bytes), ''));
      }),
      propertyRuns(1000),
    );
    assertSurvivesDamage(
      [openPgpDetector],
      CASES.map(({ text }) => text),
    );
  });
});
