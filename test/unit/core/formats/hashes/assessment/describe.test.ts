import assert from 'node:assert/strict';
import { buildSync } from 'esbuild';
import { describeHash } from '../../../../../../src/core/formats/hashes/assessment/describe';
import { readCases } from '../../../../../support/cases';
import { credentialOf, NO_POLICY, sample, shaped, UNVERIFIABLE, VECTORS } from '../samples';

const card = (text, policy = NO_POLICY) => describeHash(credentialOf(text), policy);
const row = (text, label) => card(text).rows.find((each) => each.label === label)?.value;
const notes = (text) =>
  card(text)
    .notes.map((note) => note.text)
    .join('\n');

describe('describeHash', () => {
  it('explains bcrypt', () => {
    const hash = shaped('bcrypt', { cost: 10 });
    const { title, subtitle, headline, tone, segments, actions } = card(hash);
    assert.deepEqual(
      [title, subtitle, headline, tone],
      ['bcrypt', 'cost 10', 'meets the OWASP minimum', 'good'],
    );
    assert.deepEqual(
      segments.map(({ role, text }) => `${role} ${text.length}`),
      ['scheme 4', 'parameters 3', 'salt 22', 'digest 31'],
    );
    assert.equal(row(hash, 'Work'), '2^10 = 1,024 rounds');
    assert.match(row(hash, 'Digest'), /^23 bytes.*verified, never decoded/);
    assert.match(notes(hash), /first 72 bytes/);
    assert.ok(card(hash).notes.find(({ text }) => text.includes('Crystal')).detail);
    assert.deepEqual(actions, ['verify', 'rehash']);
  });

  it("gives Ruby scrypt's hex parameters in decimal, with the memory", () => {
    const hash = sample('ruby-scrypt').replace('400$8$1$', '400$8$36$');
    assert.equal(row(hash, 'Work'), 'N = 1,024 (2^10), r = 8, p = 54');
    assert.match(row(hash, 'Memory'), /^1 MiB/);
    assert.equal(row(hash, 'Salt'), '32 bytes');
  });

  it('notes what other libraries refuse', () => {
    assert.match(notes(sample('bcrypt', /^\$2y/)), /npm bcrypt refuses \$2y\$/);
    assert.match(notes(sample('argon2id', /\$t=/)), /order t,m,p/);
    assert.doesNotMatch(notes(sample('argon2id')), /order/);
    const quirk = readCases('corpus/hashes-quirks.jsonl').find(
      ({ variant }) => variant === 'noncanonical-salt',
    );
    assert.match(notes(quirk.hash), /salt has non-canonical spare bits/);
    assert.match(notes(sample('bcrypt-sha256-v2', /t=2b,r=04/)), /passlib refuses the leading zero/);
    assert.match(notes(shaped('phc-scrypt')), /maxmem/);
  });

  it('adds the headline of the settings', () => {
    const policy = { scheme: 'bcrypt', parameters: {} };
    assert.match(card(shaped('bcrypt'), policy).headline, /matches your settings/);
    const { headline, tone } = card(shaped('bcrypt', { cost: 13 }), policy);
    assert.deepEqual([headline, tone], ['meets the OWASP minimum, differs from your settings', 'caution']);
  });

  it('explains an absurd cost', () => {
    assert.equal(row(shaped('bcrypt', { cost: 31 }), 'Work'), '2^31 = 2,147,483,648 rounds');
    const terabyte = shaped('phc-scrypt', { ln: 30 });
    assert.match(row(terabyte, 'Memory'), /^1 TiB /);
    assert.match(notes(terabyte), /more than the 2 GiB/);
    assert.match(row(terabyte.replace('ln=30', 'ln=200'), 'Memory'), /^[\d.e+]+ EiB /);
    assert.match(row(sample('django-pbkdf2').replace('1000', '9000000000'), 'Work'), /^9,000,000,000 /);
  });

  it('names damage and offers no action', () => {
    const cut = sample('bcrypt').slice(0, 50);
    assert.deepEqual([card(cut).headline, card(cut).actions], ['damaged', []]);
    assert.match(notes(cut), /cut to 50/);
  });

  it('says why a hash cannot be verified', () => {
    for (const { hash } of UNVERIFIABLE) {
      assert.match(notes(hash), /cannot be verified here\. \w/);
      assert.deepEqual(card(hash).actions, []);
    }
  });

  it('splits an unknown PHC string into its fields', () => {
    const values = ['Id', 'Version', 'Parameters', 'Salt'].map((label) => row(sample('phc'), label));
    assert.deepEqual(values, ['newhash', '2', 'm = 4096, t = 3', '16 bytes']);
  });

  it('fits a hover', () => {
    for (const { hash } of VECTORS) {
      const { rows, notes } = card(hash);
      const shown = rows.filter(({ detail, below }) => !detail && !below);
      assert.ok(shown.length + notes.filter(({ detail }) => !detail).length <= 8, hash);
      for (const { value } of shown) assert.ok(value.length <= 60, value);
    }
  });

  it('loads no algorithm, and neither do finding, assessing and planning', () => {
    const entryPoints = ['assessment/describe', 'index', 'assessment/faults', 'plan'].map((name) =>
      require.resolve(`../../../../../../src/core/formats/hashes/${name}`),
    );
    const { metafile } = buildSync({
      entryPoints,
      bundle: true,
      write: false,
      metafile: true,
      outdir: 'unused',
    });
    const inputs = Object.keys(metafile.inputs);
    assert.ok(inputs.some((path) => path.endsWith('schemes/index.ts')));
    assert.deepEqual(
      inputs.filter((path) => /node_modules|\/(algorithms|jobs)\//.test(path)),
      [],
    );
  });
});
