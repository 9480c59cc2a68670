import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { problemsOf } from '../../../../../src/core/engine/assess';
import { describe as cardOf } from '../../../../../src/core/engine/describe';
import { storeDetector } from '../../../../../src/core/formats/stores/detector';
import { DEFAULT_SETTINGS } from '../../../../../src/core/model/settings';
import { assertSurvivesDamage } from '../../../../support/expiring';
import { propertyRuns } from '../../../../support/property';
import { PRODUCED, producedStore, scanned, storeNamed } from '../../../../support/stores';

const VIEW = { now: Date.UTC(2045, 0), settings: DEFAULT_SETTINGS };
const problemsIn = (findings) => findings.flatMap((each) => problemsOf(each, VIEW.now, VIEW.settings));

describe('stores', () => {
  for (const { name, container, password, expect, source } of PRODUCED.filter(({ name }) => name !== 'rc4')) {
    it(`reads ${name} as ${source.split(' ')[0]} does`, async () => {
      const { findings, ends, notes } = await scanned({ store: producedStore(name) }, 'store', {
        passwords: [password],
      });
      assert.deepEqual(notes, []);
      const read = findings.map(({ credential: { bytes, stored, label } }, index) => ({
        name: label(),
        expiresAt: ends[index],
        sha256: createHash('sha256').update(bytes).digest('hex'),
        ...stored,
      }));
      const ordered = (entries) =>
        entries.toSorted((a, b) => `${a.entry}${a.name}`.localeCompare(`${b.entry}${b.name}`));
      assert.deepEqual(ordered(read), ordered(expect.map((each) => ({ ...each, container }))));
    });
  }

  it('names an encryption that it lacks', async () => {
    const { findings, kinds } = await scanned({ 'a.p12': producedStore('rc4') }, 'a.p12', {
      passwords: ['Quitte-42'],
    });
    assert.deepEqual(kinds, ['keystore']);
    assert.match(problemsIn(findings)[0].message, /unsupported algorithm \(1\.2\.840\.113549\.1\.12\.1\.1\)/);
  });

  it('reads certificates that lie end to end', async () => {
    const { ends } = await scanned({
      chain: Buffer.concat([storeNamed('der'), storeNamed('der-no-extension')]),
    });
    assert.deepEqual(ends, ['2033-08-23T16:16:32.000Z', '2028-03-10T16:16:32.000Z']);
  });

  it('leaves alone what its file or its alias calls expired', async () => {
    const jks = storeNamed('jks-trust');
    const renamed = Buffer.from(jks.toString('latin1').replace('\0\x06entry1', '\0\x07expired'), 'latin1');
    const count = async (files) => problemsIn((await scanned(files)).findings).length;
    assert.deepEqual(
      [await count({ a: jks }), await count({ a: renamed }), await count({ 'expired.jks': jks })],
      [3, 2, 0],
    );
  });
});

describe('a store in base64', () => {
  const lines = (encoded, width, joint) => encoded.match(new RegExp(`.{1,${width}}`, 'g')).join(joint);
  const SPELLINGS: Record<string, (encoded: string) => string> = {
    'a.env': (encoded) => `STORE=${encoded}\nNEXT=1\n`,
    'url-safe.txt': (encoded) => `${Buffer.from(encoded, 'base64').toString('base64url')}\nnext\n`,
    'slashes.json': (encoded) => `{"store": "${encoded.replaceAll('/', '\\/').replaceAll('+', '\\u002B')}"}`,
    'query.txt': (encoded) => `https://example.test/?store=${encodeURIComponent(encoded)}&a=1`,
    'block.yaml': (encoded) => `data:\n  store: |\n    ${lines(encoded, 76, '\n    ')}\n  next: a\n`,
    'crlf.b64': (encoded) => `${lines(encoded, 64, '\r\n')}\r\n`,
    'escapes.json': (encoded) => `["${lines(encoded, 64, '\\n')}\\n"]`,
    'Joined.java': (encoded) => `String store = "${lines(encoded, 70, '"\n    + "')}";`,
    'twice.yaml': (encoded) => `data:\n  store: ${Buffer.from(encoded).toString('base64')}\n`,
  };
  for (const name of [
    'jks-trust',
    'jceks-with-secret-keys',
    'pkcs12-rc2-stock',
    'pkcs7-der',
    'apple-profile',
  ]) {
    it(`gives the entries of ${name} however it is wrapped`, async () => {
      const { ends } = await scanned({ store: storeNamed(name) });
      for (const [path, spell] of Object.entries(SPELLINGS)) {
        const read = await scanned({ [path]: spell(storeNamed(name).toString('base64')) });
        assert.deepEqual([read.ends, read.notes], [ends, []], path);
      }
    });
  }

  it('gives each certificate once, wherever the lines break', async () => {
    const jks = storeNamed('jks-trust').toString('latin1');
    for (let length = 0; length < 48; length++) {
      const alias = `\0${String.fromCharCode(length)}${'a'.repeat(length)}`;
      const encoded = Buffer.from(jks.replace('\0\x06entry2', alias), 'latin1').toString('base64');
      assert.equal((await scanned({ 'a.b64': lines(encoded, 64, '\n') })).findings.length, 3, `${length}`);
    }
  });

  it('is noted when it is too large', async () => {
    const encoded = Buffer.concat([storeNamed('jks-trust'), Buffer.alloc(2 ** 20)]).toString('base64');
    assert.deepEqual((await scanned({ a: encoded })).notes, ['a store in base64 of more than 1 MB']);
  });

  it('is noted when cut, but not when it was shortened for a manual', async () => {
    const start = storeNamed('pkcs12-3des').toString('base64').slice(0, 401);
    assert.deepEqual((await scanned({ a: `PFX=${start}\n` })).notes, ['the PKCS#12 data is cut short']);
    for (const sample of [`${start}...`, start.slice(0, 60)]) {
      const { kinds, notes } = await scanned({ a: `PFX=${sample}\n` });
      assert.deepEqual([...kinds, ...notes], []);
    }
  });
});

describe('a damaged store', () => {
  const NAMES = ['der', 'pkcs7-der', 'apple-profile', 'jks-trust', 'jks-key', 'jceks-with-secret-keys'];
  const SAMPLES = [...NAMES, 'pkcs12-certificates-in-clear', 'pkcs12-rc2-empty', 'pkcs12-aes-empty'].map(
    storeNamed,
  );
  const BER = storeNamed('pkcs12-ber');

  it('is called cut, wherever it is cut', async () => {
    for (const whole of [...SAMPLES, BER]) {
      for (let length = whole.length - 1; length > 32; length -= 7) {
        const { notes } = await scanned({ a: whole.subarray(0, length) });
        assert.match(notes.join(), /is cut short$/, `${length} of ${whole.length}`);
      }
    }
  });

  it('is noted by its name if its start is lost', async () => {
    const headless = storeNamed('pkcs12-3des').subarray(2);
    assert.match((await scanned({ 'a.PFX': headless })).notes.join(), /name promises a store/);
    assert.deepEqual((await scanned({ 'a.bin': headless })).notes, []);
  });

  it('is noted by its name if it is empty, or was left in Git LFS', async () => {
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'5c'.repeat(32)}\nsize 2531\n`;
    assert.match((await scanned({ 'a.jks': pointer })).notes.join(), /Git LFS pointer/);
    assert.match((await scanned({ 'a.p12': '' })).notes.join(), /is empty/);
    for (const files of [{ 'a.png': pointer }, { 'a.txt': '' }, { 'a.p12': 'a stand-in' }])
      assert.deepEqual((await scanned(files)).notes, []);
  });

  it('keeps the entries before the cut', async () => {
    const { ends } = await scanned({ a: storeNamed('jks-trust').subarray(0, 600) });
    assert.deepEqual(ends, ['2028-03-10T16:16:32.000Z']);
  });

  it('property: never throws, and what is read has a card', async () => {
    const edit = fc.tuple(fc.oneof(fc.nat(160), fc.nat(3000)), fc.nat(2), fc.uint8Array({ maxLength: 3 }));
    const survives = fc.asyncProperty(
      fc.constantFrom(...SAMPLES, BER),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      async (sample, edits) => {
        let bytes = sample;
        for (const [at, removed, added] of edits) {
          // Most edits keep the length, or they would all end at the outermost header.
          bytes = Buffer.concat([
            bytes.subarray(0, at),
            added,
            bytes.subarray(at + (removed ? added.length : 0)),
          ]);
        }
        // Each look at this clock costs a tenth of a second, and for the slow sample all the time there is.
        let now = 0;
        const { findings } = await scanned({ a: bytes }, 'a', {
          clock: () => (now += sample === BER ? 1e5 : 100),
        });
        for (const finding of findings)
          assert.ok(!finding.credential.unopened && cardOf(finding, VIEW).headline);
      },
    );
    await fc.assert(survives, propertyRuns(600));
  });

  it('property: its base64 never breaks the detector', () => {
    assertSurvivesDamage(
      [storeDetector],
      [...SAMPLES.map((each) => each.toString('base64')), String(storeNamed('pkcs7-pem'))],
    );
  });
});
